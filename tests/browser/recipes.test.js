// The manual's recipes, as printed, where only a browser shows what they do: in a form, and on plain HTTP.
import { resolve } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'
import { extractExample, markupOf } from '../support/manual.js'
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
