import { createServer } from 'vite'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'

let server, browser, page, printed

beforeAll(async () => {
  server = await (await createServer({ root: 'examples', logLevel: 'error' })).listen()
  browser = await launchChromium()
})
afterAll(() => Promise.all([browser?.close(), server?.close()]))

beforeEach(async () => void ({ page, printed } = await openPage(browser, server.resolvedUrls.local[0])))
afterEach(async () => {
  await page.close()
  expect(printed).toEqual([])
})

const textOf = (id) => page.locator(`#${id} .example > pre`).textContent()
const dataOf = async (id) => JSON.parse(await textOf(id))
const button = (id, name) => page.locator(`#${id}`).getByRole('button', { name, exact: true })
/** Leaves the focus where it is, as a change from elsewhere would. */
const pressUnfocused = (locator) => locator.evaluate((node) => node.click())
const focusOf = (input) => input.evaluate((node) => [node === document.activeElement, node.value, node.selectionStart])

async function focusAt(locator, caret) {
  await locator.focus()
  await page.keyboard.press('Home')
  for (let step = 0; step < caret; step++) await page.keyboard.press('ArrowRight')
  return locator.elementHandle()
}

test('focus and caret survive typing in a string row, and the removal of a row above', async () => {
  const input = await focusAt(page.getByLabel('Colour 2'), 1)
  await page.keyboard.type('ust')
  expect(await focusOf(input)).toEqual([true, 'rusted', 4])
  await pressUnfocused(button('strings', 'Remove').first())
  await page.keyboard.type('l')
  expect(await focusOf(input)).toEqual([true, 'rustled', 5])
  expect(await dataOf('strings')).toEqual(['rustled', 'blue'])
})

test('focus and caret survive a refetch, and the keyboard toggles a favourite', async () => {
  const input = await focusAt(page.getByLabel('Name 2'), 2)
  await pressUnfocused(button('people', 'Refetch'))
  await page.keyboard.type('-')
  expect(await focusOf(input)).toEqual([true, 'Gr-ace', 3])
  await page.keyboard.press('Tab')
  await page.keyboard.press('Space')
  expect(await textOf('people')).toContain('{"id":2,"name":"Gr-ace","isFavorite":true}')
})

test.each([
  ['in place', 'strings', 'Colour 2', 'Remove', (data) => data[0], '日本red'],
  ['as a copy', 'invoice', 'Tag', 'Remove tag', (data) => data[0].tags[0], '日本rush'],
])('IME composition is not interrupted, written %s', async (_, id, label, remove, pick, expected) => {
  const input = await focusAt(page.getByLabel(label, { exact: true }).nth(id === 'invoice' ? 1 : 0), 0)
  const devtools = await page.context().newCDPSession(page)
  const compose = (text) =>
    devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
  await compose('に')
  await pressUnfocused(button(id, remove).first())
  await compose('にほん')
  await devtools.send('Input.insertText', { text: '日本' })
  expect(await focusOf(input)).toEqual([true, expected, 2])
  expect(pick(await dataOf(id))).toBe(expected)
})

test('the invoice keeps the caret in a nested tag, and undoes every step', async () => {
  const before = await dataOf('invoice')
  const input = await focusAt(page.getByLabel('Tag', { exact: true }).nth(2), 0)
  await page.keyboard.type('bi')
  expect(await focusOf(input)).toEqual([true, 'biyearly', 2])
  await page.getByLabel('Quantity').first().fill('1')
  await button('invoice', 'Move line up').nth(1).click()
  expect((await dataOf('invoice')).map(({ tags, price }) => [tags[0], price.quantity])).toEqual([
    ['biyearly', 12],
    ['web', 1],
  ])
  for (const left of [4, 3, 2, 1]) await button('invoice', `Undo (${left})`).click()
  expect(await dataOf('invoice')).toEqual(before)
})

test('an edit on page two of a searched, reversed table reaches its element', async () => {
  await page.getByLabel('Search').fill('gear 99')
  await page.getByLabel('Descending').check()
  await button('table', 'Next').click()
  await page.locator('#table').getByLabel('Stock').first().fill('7')
  await page.keyboard.press('Tab')
  expect(await textOf('table')).toMatch(/^\[99956\] Gear 99956: 7\n/)
  await page.getByLabel('Sort by').selectOption('stock')
  expect(await textOf('table')).toMatch(/^\S+ Gear 99\d+: 497\n/)
})

test('a drag keeps the state of its row', async () => {
  const items = page.locator('#drag li')
  await items.first().getByLabel('Note').fill('mine')
  const node = await items.first().elementHandle()
  await items.nth(3).scrollIntoViewIfNeeded()
  const [from, to] = await Promise.all([0, 2].map((offset) => items.nth(offset).locator('.handle').boundingBox()))
  await page.mouse.move(from.x + 5, from.y + 10)
  await page.mouse.down()
  await page.mouse.move(to.x + 5, to.y + to.height - 5, { steps: 12 })
  await expect.poll(() => dataOf('drag')).toEqual(['Build', 'Test', 'Plan', 'Ship'])
  await page.mouse.up()
  expect(await items.nth(2).evaluate((item, node) => [item === node, item.querySelector('input').value], node)).toEqual(
    [true, 'mine'],
  )
  expect(await items.locator('b').allTextContents()).toEqual(await dataOf('drag'))
})

test('a leaving row animates out showing its last values', async () => {
  await page.addStyleTag({ content: '#drag li.list-leave-active, #drag li.list-move { transition-duration: 2s }' })
  await button('drag', 'Remove Build').click()
  const leaving = page.locator('#drag .list-leave-active')
  expect([await leaving.locator('b').textContent(), await dataOf('drag')]).toEqual(['Build', ['Plan', 'Test', 'Ship']])
  expect(await page.locator('#drag .list-move').count()).toBeGreaterThan(1)
  await expect.poll(() => leaving.count()).toBe(0)
})

test('the virtual list edits and removes far down', async () => {
  await page.locator('.viewport').evaluate((node) => (node.scrollTop = 44 * 5000))
  const input = await focusAt(page.getByLabel('Note 5002'), 0)
  await pressUnfocused(page.locator('#virtual li', { hasText: '[5001]' }).getByRole('button'))
  await page.keyboard.type('My ')
  expect(await focusOf(input)).toEqual([true, 'My Note 5002', 3])
  expect(await textOf('virtual')).toContain('[5001] My Note 5002')
})

test('the page fits a narrow screen', async () => {
  await page.setViewportSize({ width: 360, height: 700 })
  await page.waitForSelector('#virtual li')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})
