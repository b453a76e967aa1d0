// The manual, as pages of the playground. What is expected comes from the Markdown files, so their wording is free.
import { readdirSync, readFileSync } from 'node:fs'
import { posix, resolve } from 'node:path'
import { createServer, preview } from 'vite'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'
import { run } from '../../scripts/run.js'

const DOCS = readdirSync('docs').map((name) => `docs/${name}`)
const PAGES = ['README.md', 'CHANGELOG.md', ...DOCS.filter((path) => path.endsWith('.md'))]
const FENCED_CODE = /^```(\w*)\n(.*?)^```/gms

const read = (path) => readFileSync(path, 'utf8')
const proseOf = (path) => read(path).replaceAll(FENCED_CODE, '')
const headingsOf = (path) => [...proseOf(path).matchAll(/^#+ (.*)/gm)].map(([, text]) => text.replaceAll('`', ''))

function linksOf(path) {
  const prose = proseOf(path).replaceAll(/`[^`]*`/g, 'code')
  return [...prose.matchAll(/(?<!!)\[[^\]]*\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, file, anchor]) => ({
    target: file ? posix.join(posix.dirname(path), file) : path,
    anchor,
  }))
}

async function serveSources() {
  return (await createServer({ root: 'examples', logLevel: 'error' })).listen()
}

function serveBuildFromFolder() {
  const outDir = resolve('.tmp/playground')
  run('.', 'npx', 'vite', 'build', 'examples', '--outDir', outDir, '--emptyOutDir')
  return preview({ configFile: false, appType: 'mpa', base: '/some/folder/', build: { outDir }, logLevel: 'error' })
}

let browser
beforeAll(async () => void (browser = await launchChromium()))
afterAll(() => browser?.close())

describe.each([
  ['in development', serveSources],
  ['in a build', serveBuildFromFolder],
])('%s', (_, serve) => {
  let server, page, printed
  beforeAll(async () => void (server = await serve()))
  afterAll(() => server?.close())

  const addressOf = (path) => `${server.resolvedUrls.local[0]}manual/?page=${path}`
  beforeEach(async () => {
    ;({ page, printed } = await openPage(browser, addressOf('README.md'), { viewport: { width: 320, height: 640 } }))
  })
  afterEach(async () => {
    await page.close()
    expect(printed).toEqual([])
  })

  const shownHeadings = () => page.locator('main :is(h1, h2, h3, h4, h5, h6)').allTextContents()
  const innerLinks = () => page.locator('main :not(h1, h2, h3, h4, h5, h6) > a:not([href^=http])')
  const scrolled = () => page.evaluate(() => scrollY)
  const isOnScreen = (locator) =>
    locator.evaluate((node) => node.getBoundingClientRect().top > -1 && node.getBoundingClientRect().top < innerHeight)

  async function follow(link) {
    const address = await link.evaluate(({ href }) => href)
    await link.click()
    await page.waitForURL(address)
  }

  async function expectShown({ target, anchor }) {
    if (target.endsWith('.md')) expect(await shownHeadings(), target).toEqual(headingsOf(target))
    else expect(await page.locator('main code').allTextContents(), target).toEqual([read(target)])
    if (!anchor) return
    const heading = page.locator(`[id="${anchor}"]`)
    expect(await heading.count(), `${target}#${anchor}`).toBe(1)
    await expect.poll(() => isOnScreen(heading)).toBe(true)
  }

  test.each(PAGES)('each link of %s leads to its file and heading, and Back returns', async (path) => {
    await page.goto(addressOf(path))
    const links = linksOf(path)
    expect(await innerLinks().count()).toBe(links.length)
    for (const [at, link] of links.entries()) {
      await follow(innerLinks().nth(at))
      await expectShown(link)
      await page.goBack()
      await expectShown({ target: path })
    }
  })

  test.each(PAGES)('%s has its code and pictures, and fits a phone', async (path) => {
    await page.goto(addressOf(path))
    const code = [...read(path).matchAll(FENCED_CODE)].map(([, , text]) => text)
    expect(await page.locator('main > pre').allTextContents()).toEqual(code)
    const widths = await page.locator('img').evaluateAll((all) => all.map(({ naturalWidth }) => naturalWidth))
    expect(widths).not.toContain(0)
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320)
  })

  test('a table of two columns shows both on a phone', async () => {
    await page.setViewportSize({ width: 360, height: 640 })
    for (const path of PAGES) {
      await page.goto(addressOf(path))
      const tables = page.locator('table:not(:has(th:nth-child(3)))')
      const overhangs = await tables.evaluateAll((all) => all.map((table) => table.scrollWidth - table.clientWidth))
      expect(overhangs.filter(Boolean), path).toEqual([])
    }
  })

  test('code is in colour', async () => {
    const colours = await page.locator('pre span').evaluateAll((all) => all.map((span) => getComputedStyle(span).color))
    expect(new Set(colours).size).toBeGreaterThan(2)
  })

  test('a heading has an address, and the place on the page survives a reload, Back and Forward', async () => {
    await follow(page.locator('h2 a').last())
    const [address, place] = [page.url(), await scrolled()]
    expect(place).toBeGreaterThan(0)
    await page.reload()
    await expect.poll(scrolled).toBe(place)
    await page.goto(addressOf('CHANGELOG.md'))
    await page.goBack()
    await expect.poll(scrolled).toBe(place)
    await page.goForward()
    await expectShown({ target: 'CHANGELOG.md' })
    await page.goto(address)
    await expect.poll(() => isOnScreen(page.locator('h2').last())).toBe(true)
  })

  test('the manual and the playground lead to each other, and a source to its example', async () => {
    await follow(page.getByRole('navigation').getByText('Playground'))
    await follow(page.getByText('Read the manual'))
    await expectShown({ target: 'README.md' })
    await page.goto(addressOf('examples/lists/StepEditor.vue'))
    await follow(page.getByText('Try it'))
    await expect.poll(() => isOnScreen(page.locator('#steps'))).toBe(true)
  })

  test('an address with no page says so, and leads back', async () => {
    await page.goto(addressOf('docs/missing.md'))
    expect(await shownHeadings()).toEqual(['No such page'])
    await follow(page.getByRole('navigation').getByText('Manual'))
    await expectShown({ target: 'README.md' })
  })
})
