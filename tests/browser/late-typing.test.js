// The README's editors, as printed, take real typing under a parent that stores the list late.
import { readFileSync, writeFileSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { describe, expect, test } from 'vitest'
import { extractExample } from '../support/manual.js'
import { useBlankPage } from './blank.js'

const open = useBlankPage([vue()])

/** The editor under `heading`, with another type of field in its rows. */
function editorWith(heading, type) {
  const printed = extractExample('../README', heading)
  const file = printed.replace('.vue', `-${type}.vue`)
  writeFileSync(file, readFileSync(printed, 'utf8').replace('v-model="row.', `type="${type}" $&`))
  return file
}

async function showUnderParent({ file, parent, initial }) {
  const { default: Editor } = await window.eval(`import('/@fs${file}')`)
  const list = ref(initial)
  const store = (next) => (list.value = JSON.parse(JSON.stringify(next)))
  let timer
  const parents = {
    awaits: async (next) => (list.value = await next),
    'sets a timer': (next) => setTimeout(store, 60, next),
    debounces: (next) => (clearTimeout(timer), (timer = setTimeout(store, 200, next))),
  }
  window.readSaved = () => list.value.map((element) => element.name ?? element)
  show(() => h(Editor, { modelValue: list.value, 'onUpdate:modelValue': parents[parent] }))
}

describe.each([
  ["A parent's strings", (text) => text],
  ['A search that holds still', (name) => ({ name })],
])('"%s"', (heading, create) => {
  describe.each(['awaits', 'sets a timer', 'debounces'])('under a parent that %s', (parent) => {
    async function start(type, text) {
      const setting = { file: editorWith(heading, type), parent, initial: [text, text].map(create) }
      const page = await open(showUnderParent, setting)
      const field = page.locator(`input[type=${type}]`).last()
      await field.click()
      async function press(...keys) {
        for (const key of keys) await page.keyboard.press(key, { delay: 25 })
      }
      async function expectSaved(value) {
        await page.waitForTimeout(300)
        expect([await page.evaluate('readSaved()'), await field.inputValue()]).toEqual([[text, value], `${value}`])
      }
      return { page, press, expectSaved }
    }

    test.each([
      ['text', '', 'hello', 'hello'],
      ['text', 'ad', 'bc', 'abcd'],
      ['number', '13', '29', 1293],
      ['email', 'a@b.org', 'da', 'ada@b.org'],
    ])('saves what is typed in the middle of a %s field that holds "%s"', async (type, text, keys, expected) => {
      const { press, expectSaved } = await start(type, text)
      await press('Home', 'ArrowRight', ...keys)
      await expectSaved(expected)
    })

    test("keeps the browser's undo", async () => {
      const { press, expectSaved } = await start('text', 'a')
      await press('End', 'b', 'c')
      await expectSaved('abc')
      await press('Control+z')
      await expectSaved('a')
    })

    test('lets a composition run on', async () => {
      const { page, expectSaved } = await start('text', '')
      const session = await page.context().newCDPSession(page)
      for (const steps of ['ㅎ하한', 'ㄱ그글']) {
        for (const text of steps) {
          await session.send('Input.imeSetComposition', { text, selectionStart: 1, selectionEnd: 1 })
          await page.waitForTimeout(80)
        }
        await session.send('Input.insertText', { text: steps.at(-1) })
      }
      await expectSaved('한글')
    })
  })
})
