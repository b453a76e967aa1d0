// The README's editors, as printed, take real typing under a parent that is prompt, late, or refuses some edits.
import { readFileSync, writeFileSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { describe, expect, test } from 'vitest'
import { extractExample } from '../support/manual.js'
import { useBlankPage } from './blank.js'

const open = useBlankPage([vue()])

/** The editor under `heading`, with another type of field in its rows, or a component of a kit. */
function editorWith(heading, type) {
  const printed = extractExample('../README', heading)
  const file = printed.replace('.vue', `-${type}.vue`)
  const field = /^[A-Z]/.test(type) ? `<${type}$1` : `<input type="${type}"$1`
  writeFileSync(file, readFileSync(printed, 'utf8').replace(/<input([^>]* v-model="row\.)/, field))
  return file
}

async function showUnderParent({ file, parent, initial, hasKits }) {
  const { PrimeVue, ...fields } = hasKits ? await loadKits() : {}
  const { default: Editor } = await window.eval(`import('/@fs${file}')`)
  const list = ref(initial)
  const store = (next) => (list.value = JSON.parse(JSON.stringify(next)))
  let timer
  const namesOf = (all) => all.map((element) => element.name ?? element)
  const parents = {
    'stores at once': store,
    'refuses duplicates': (next) => new Set(namesOf(next)).size === next.length && store(next),
    awaits: async (next) => (list.value = await next),
    'sets a timer': (next) => setTimeout(store, 60, next),
    debounces: (next) => (clearTimeout(timer), (timer = setTimeout(store, 200, next))),
  }
  window.readSaved = () => namesOf(list.value)
  const install = (app) => Object.entries(fields).forEach((entry) => app.component(...entry))
  const page = () => h(Editor, { modelValue: list.value, 'onUpdate:modelValue': parents[parent] })
  show(page, install, ...(PrimeVue ? [PrimeVue] : []))
}

describe.each([
  ["A parent's strings", (text) => text],
  ['A search that holds still', (name) => ({ name })],
])('"%s"', (heading, create) => {
  describe.each(['text', 'ElInput', 'InputText'])('with the field %s', (type) => {
    test.each([
      ['stores at once', 'Al'],
      ['debounces', 'Al'],
      ['refuses duplicates', 'A'],
    ])('nothing valid is lost under a parent that %s', async (parent, second) => {
      const initial = ['Al', '', 'x'].map(create)
      const page = await open(showUnderParent, { file: editorWith(heading, type), parent, initial, hasKits: true })
      const fields = page.locator('input:not([type=search])')
      await fields.nth(1).click()
      await page.keyboard.type('Al', { delay: 25 })
      await fields.nth(2).press('End')
      await page.keyboard.type(' and a long sentence', { delay: 25 })
      const expected = ['Al', second, 'x and a long sentence']
      await expect.poll(() => page.evaluate('readSaved()')).toEqual(expected)
      expect(await fields.evaluateAll((all) => all.map(({ value }) => value))).toEqual(expected)
    })
  })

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

describe.each(['stores at once', 'debounces'])("a kit's own fields, under a parent that %s", (parent) => {
  async function showFields(parent) {
    const { PrimeVue, ...components } = await loadKits()
    window.list = ref([{ count: 1, amount: 1, picks: [] }])
    let timer
    const store = (next) => (window.list.value = JSON.parse(JSON.stringify(next)))
    const save =
      parent === 'debounces' ? (next) => (clearTimeout(timer), (timer = setTimeout(store, 300, next))) : store
    const template = `<ForEach :model-value="list" @update:model-value="save" v-slot="{ row }">
      <ElInputNumber v-model="row.count" /><InputNumber v-model="row.amount" />
      <MultiSelect v-model="row.picks" :options="['red', 'green', 'blue']" placeholder="Pick" />
    </ForEach>`
    show({ template, components, setup: () => ({ list: window.list, save }) }, PrimeVue)
  }

  test('keep quick clicks, digits and picks', async () => {
    const page = await open(showFields, parent)
    await page.locator('.el-input-number__increase').click({ clickCount: 3 })
    await page.getByRole('spinbutton').last().press('ArrowRight')
    await page.keyboard.type('23', { delay: 25 })
    await page.getByText('Pick').click()
    for (const name of ['red', 'blue']) await page.getByRole('option', { name }).click()
    await expect.poll(() => page.evaluate('list.value')).toEqual([{ count: 4, amount: 123, picks: ['red', 'blue'] }])
  })
})
