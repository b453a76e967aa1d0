// The manual's recipe for the URL, as printed, with the browser's own history and a limit like WebKit's.
import { expect, test } from 'vitest'
import { extractExample } from '../support/manual.js'
import { useBlankPage } from './blank.js'

const open = useBlankPage()

const recipe = extractExample('recipes', 'In the URL')

async function mountEditors({ recipe, url }) {
  history.replaceState(null, '', url)
  // WebKit throws after 100 calls in 10 seconds, or in 30 in older versions.
  window.calls = []
  for (const name of ['pushState', 'replaceState']) {
    const change = history[name].bind(history)
    history[name] = (...args) => {
      if (window.calls.filter((time) => time > Date.now() - 30_000).length >= 100)
        throw new DOMException('Too many calls', 'SecurityError')
      window.calls.push(Date.now())
      change(...args)
    }
  }

  // As text, since the test runner would rewrite an `import()`.
  const { throttled, useTagsInUrl } = await window.eval(`import('/@fs${recipe}')`)
  const TagEditor = {
    template: '<input v-for="row in rows" :key="row.key" v-model="row.element" @keydown.enter="search" />',
    setup: () => ({ rows: useTagsInUrl(), search }),
  }
  const Home = { components: { TagEditor }, template: '<p><TagEditor /></p><p><TagEditor /></p>' }
  const loadResults = () => new Promise((resolve) => setTimeout(resolve, 100, { template: '<h1>Results</h1>' }))
  const routes = [
    { path: '/', component: Home },
    { path: '/results', component: loadResults },
  ]
  const router = (window.router = createRouter({ history: throttled(createWebHistory()), routes }))
  const search = () => router.push({ path: '/results', query: router.currentRoute.value.query })
  show({ template: '<RouterView />' }, router)
}

async function openAt(url) {
  const page = await open(mountEditors, { recipe, url })
  await page.locator('input').first().press('End')
  return page
}

const addressOf = (page) => page.evaluate(() => location.href.slice(location.origin.length))
const shown = (page) => page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value))
const outwaitThrottle = (page) => page.waitForTimeout(1000)

test('a held Backspace stays under the limit, and both editors and the address follow', async () => {
  const page = await openAt(`/?tag=a${'x'.repeat(120)}&tag=b&page=2#part`)
  for (let repeat = 0; repeat < 120; repeat++) await page.keyboard.down('Backspace')
  await page.keyboard.up('Backspace')
  expect(await shown(page)).toEqual([...'abab'])
  await expect.poll(() => addressOf(page)).toBe('/?tag=a&tag=b&page=2#part')
  const calls = await page.evaluate(() => window.calls)
  // The router makes two as it starts. The rest must be slow enough for a key that is held for 30 seconds.
  expect(calls.length - 2).toBeLessThanOrEqual((calls.at(-1) - calls[0]) / 300)
})

test('leaving right after typing takes the text along, and Back returns to it', async () => {
  const page = await openAt('/?tag=a')
  await page.keyboard.type('bcd\n')
  await page.getByText('Results').waitFor()
  await outwaitThrottle(page)
  expect(await addressOf(page)).toBe('/results?tag=abcd')
  await page.goBack()
  await expect.poll(() => shown(page)).toEqual(['abcd', 'abcd'])
  expect(await addressOf(page)).toBe('/?tag=abcd')
})

test('going back right after typing leaves the earlier address alone', async () => {
  const page = await openAt('/?tag=earlier')
  await page.evaluate(() => window.router.push('/?tag=a'))
  await page.locator('input').first().press('End')
  await page.keyboard.type('bcd')
  await page.goBack()
  await outwaitThrottle(page)
  expect([await addressOf(page), await shown(page)]).toEqual(['/?tag=earlier', ['earlier', 'earlier']])
})
