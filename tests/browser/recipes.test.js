// The manual's recipes, as printed, where only a browser shows what they do: in a form, and on plain HTTP.
import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'
import { extractExample, markupOf, sectionOf } from '../support/manual.js'
import { useBlankPage } from './blank.js'

const LAN_HOST = 'laptop.test'

const config = () => ({
  cacheDir: resolve('.tmp/vite-recipes'),
  // Vite reloads the page if it first meets a package in mid-test.
  optimizeDeps: { include: ['lodash-es', 'vee-validate', 'zod'] },
  server: { host: '127.0.0.1', allowedHosts: [LAN_HOST] },
})
const open = useBlankPage([vue(), { name: 'recipes', config }])

const shown = (page) => page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value))

describe.each(['zod', 'vee-validate'])('the form with %s', (heading) => {
  async function mountForms(file) {
    // As text, since the test runner would rewrite an `import()`.
    const Guests = (await window.eval(`import('/@fs${file}')`)).default
    const lists = reactive(['ab', 'xy'].map((names) => [...names].map((name) => ({ email: `${name}@example.com` }))))
    window.submits = []
    window.addEventListener('submit', () => window.submits.push(true), true)
    const template = '<Guests v-for="(_, at) in lists" v-model="lists[at]" />'
    show({ components: { Guests }, template, setup: () => ({ lists }) })
  }

  test.each([
    ['a click', (page) => page.getByText('Check').first().click()],
    ['Enter', (page) => page.locator('input').first().press('Enter')],
  ])('is submitted by %s, which neither leaves the page nor removes a guest', async (_, submit) => {
    const page = await open(mountForms, extractExample('forms', heading))
    const address = page.url()
    await submit(page)
    await page.locator('input').nth(1).fill('wrong')
    await submit(page)
    await page.getByText('Enter an email address').waitFor()
    expect([page.url(), await page.evaluate(() => window.submits?.length)]).toEqual([address, 2])
    expect(await shown(page)).toEqual(['a@example.com', 'wrong', 'x@example.com', 'y@example.com'])
  })
})

async function mountDuplicating({ file, button }) {
  const { copyOf } = await window.eval(`import('/@fs${file}')`)
  window.list = ref([{ id: 1, title: 'a' }])
  const template = `<form><p v-for="row in rows" :key="row.key"><input v-model="row.title" />${button}</p></form>`
  show({ template, setup: () => ({ rows: useElementBindings(window.list), copyOf }) })
}

test('Duplicate gives new ids on plain HTTP, and does not submit its form', async () => {
  const { port } = new URL((await open(() => {})).url())
  const browser = await launchChromium([`--host-resolver-rules=MAP ${LAN_HOST} 127.0.0.1`, '--no-proxy-server'])
  onTestFinished(() => browser.close())
  const { page, printed } = await openPage(browser, `http://${LAN_HOST}:${port}/`)
  await page.waitForFunction(() => window.show)
  expect(await page.evaluate(() => [isSecureContext, 'randomUUID' in crypto])).toEqual([false, false])

  const recipe = ['recipes', 'Duplicating']
  await page.evaluate(mountDuplicating, { file: extractExample(...recipe), button: markupOf(...recipe) })
  await page.getByText('Duplicate').first().click()
  await page.getByText('Duplicate').first().click()
  expect([printed, await shown(page)]).toEqual([[], [...'aaa']])
  expect(await page.evaluate(() => new Set(window.list.value.map(({ id }) => id)).size)).toBe(3)
})

/** Two editors on one page, each under a parent of its own. */
async function mountEditors({ file, initial, parent }) {
  const Editor = (await window.eval(`import('/@fs${file}')`)).default
  const copy = (value) => JSON.parse(JSON.stringify(value))
  window.models = [ref(copy(initial)), ref(copy(initial))]
  window.emitted = []
  function handlerOf(model) {
    let timer
    const store = (next) => (model.value = parent === 'stores at once' ? next : copy(next))
    return (next) => {
      window.emitted.push(next)
      if (parent === 'debounces') clearTimeout(timer)
      if (/late|debounces/.test(parent)) timer = setTimeout(store, 150, next)
      else store(next)
    }
  }
  const handlers = window.models.map(handlerOf)
  const editorOf = (model, at) => h('form', h(Editor, { modelValue: model.value, 'onUpdate:modelValue': handlers[at] }))
  show(() => window.models.map(editorOf))
}

describe.each(['stores at once', 'clones', 'is late', 'debounces'])('under a parent that %s', (parent) => {
  async function start(heading, initial) {
    const page = await open(mountEditors, { file: extractExample('recipes', heading), initial, parent })
    const form = page.locator('form').first()
    const expectSaved = (saved) =>
      expect.poll(() => page.evaluate(() => window.models.map(({ value }) => value))).toEqual([saved, initial])
    async function retype(at, text) {
      await form.locator('input').nth(at).press('Control+a')
      await page.keyboard.type(text, { delay: 40 })
    }
    return { page, form, retype, expectSaved }
  }

  const expectTakenBack = (page) =>
    expect(page.printed.splice(0)).toEqual(/late|debounces/.test(parent) ? [expect.stringContaining('taken back')] : [])

  describe('the dictionary', () => {
    const startDictionary = () => start('A dictionary', { host: 'a', port: 'b' })

    test.each(['2', 'hosts', '__proto__'])(
      'keeps the focus, the order and both values as "%s" is typed',
      async (key) => {
        const { form, retype, expectSaved } = await startDictionary()
        await retype(2, key)
        await retype(3, 'new')
        await expect
          .poll(() => form.evaluate(() => JSON.stringify(window.models[0].value)))
          .toBe(JSON.stringify({ host: 'a', [key]: 'new' }))
        expect([await shown(form), await form.locator('small').count()]).toEqual([['host', 'a', key, 'new'], 0])
        await retype(2, 'port')
        await expectSaved({ host: 'a', port: 'new' })
      },
    )

    test('flags a repeated or blank key, which overwrites nothing', async () => {
      const { page, form, retype, expectSaved } = await startDictionary()
      for (const [at, key] of [
        [2, ' '],
        [0, 'port'],
      ]) {
        await retype(at, key)
        expect([(await shown(form))[at], await form.locator('small').count()]).toEqual([key, 1])
      }
      await expectSaved({ por: 'a', port: 'b' })
      await page.keyboard.type('s')
      await expectSaved({ ports: 'a', port: 'b' })
      expect([await shown(form), await form.locator('small').count()]).toEqual([['ports', 'a', 'port', 'b'], 0])
    })

    test('adds and removes', async () => {
      const { page, form, retype, expectSaved } = await startDictionary()
      await form.getByText('Add').click()
      await retype(5, 'c')
      await expectSaved({ host: 'a', port: 'b', key1: 'c' })
      await form.getByText('×').first().click()
      await expectSaved({ port: 'b', key1: 'c' })
      expectTakenBack(page)
    })

    test('shows a change from the parent, and keeps the focus', async () => {
      const { page, form, retype, expectSaved } = await startDictionary()
      await retype(1, 'x')
      await expectSaved({ host: 'x', port: 'b' })
      await page.evaluate(() => (window.models[0].value.port = 'set'))
      await page.keyboard.type('y')
      expect(await shown(form)).toEqual(['host', 'xy', 'port', 'set'])
      await expectSaved({ host: 'xy', port: 'set' })
      await page.evaluate(() => (window.models[0].value = { port: '1', host: '2' }))
      expect(await shown(form)).toEqual(['port', '1', 'host', '2'])
    })
  })

  test('each edit of a list inside an object emits a new object', async () => {
    const initial = { title: 'a', questions: [{ text: 'b' }, { text: 'b' }] }
    const { page, form, retype, expectSaved } = await start('A list inside an object', initial)
    await page.evaluate(() => void (window.first = window.models[0].value))
    await retype(0, 'Title')
    await retype(2, 'Why')
    await expectSaved({ title: 'Title', questions: [{ text: 'b' }, { text: 'Why' }] })
    await form.getByText('×').first().click()
    await expectSaved({ title: 'Title', questions: [{ text: 'Why' }] })
    await form.getByText('Add').click()
    await retype(2, 'How')
    await expectSaved({ title: 'Title', questions: [{ text: 'Why' }, { text: 'How' }] })
    expect(await page.evaluate(() => [window.first, new Set(window.emitted).size >= 13])).toEqual([initial, true])
    expectTakenBack(page)
  })
})

test.each(['ref', 'shallowRef'])('Escape cancels the typing in a row over a %s', async (hold) => {
  const [, listeners] = sectionOf('writing', 'By copy').match(/`(@focus=.*?)`/)
  function mount({ hold, listeners }) {
    const template = `<input v-for="row in rows" :key="row.key" v-model="row.name" ${listeners} />`
    show({ template, setup: () => ({ rows: useElementBindings(window[hold]([{ name: 'a' }])), before: ref(), toRaw }) })
  }
  const page = await open(mount, { hold, listeners })
  await page.locator('input').press('End')
  for (const key of ['b', 'c', 'Escape', 'End', 'd']) await page.keyboard.press(key)
  expect(await shown(page)).toEqual(['ad'])
  await page.keyboard.press('Escape')
  expect(await shown(page)).toEqual(['a'])
})
