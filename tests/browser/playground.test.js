import { readFileSync } from 'node:fs'
import { createServer } from 'vite'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'
import { carry, drag } from './drag.js'
import { hold, nextFrames, turnWheel } from './keys.js'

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

const valuesOf = (inputs) => inputs.evaluateAll((nodes) => nodes.map(({ value }) => value))

async function focusAt(locator, caret) {
  await locator.focus()
  await page.keyboard.press('Home')
  for (let step = 0; step < caret; step++) await page.keyboard.press('ArrowRight')
  return locator.elementHandle()
}

test('the page opens with the install line', async () => {
  expect(await page.locator('header').textContent()).toMatch(/Editable lists for Vue 3.*npm install /s)
})

test('the first snippet runs as it is shown', async () => {
  expect(await page.locator('header pre code').textContent()).toBe(readFileSync('examples/FirstList.vue', 'utf8'))
  // As text, since the test runner would rewrite an `import()`.
  await page.evaluate(`(async () => {
    const { default: FirstList } = await import('/FirstList.vue')
    const vue = performance.getEntriesByType('resource').find(({ name }) => name.includes('/deps/vue.js')).name
    const host = document.body.appendChild(Object.assign(document.createElement('div'), { id: 'first' }))
    ;(await import(vue)).createApp(FirstList).mount(host)
  })()`)
  const input = await focusAt(page.locator('#first input').nth(1), 1)
  await page.keyboard.type('ust')
  expect([await focusOf(input), await valuesOf(page.locator('#first input'))]).toEqual([
    [true, 'rusted', 4],
    ['red', 'rusted', 'blue'],
  ])
})

test('each source is shown whole, and in colour', async () => {
  const shown = await page.locator('details').evaluateAll((all) =>
    all.map((details) => ({
      file: details.querySelector('summary').textContent,
      text: details.querySelector('code').textContent,
      colours: new Set([...details.querySelectorAll('code span')].map((span) => getComputedStyle(span).color)).size,
    })),
  )
  expect(shown.length).toBeGreaterThan(9)
  for (const { file, text, colours } of shown) {
    expect([text, colours > 2], file).toEqual([readFileSync(`examples/lists/${file}`, 'utf8'), true])
  }
})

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

const focusedLabel = () => page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.innerText)
const card = (title) => page.locator('#drag li', { has: page.getByLabel(`Move ${title} up`) })
const board = async () => (await textOf('drag')).split('\n').map((line) => line.split(': ')[1])

test('doubling all quantities is one step to undo', async () => {
  const before = await dataOf('invoice')
  await button('invoice', 'Double all quantities').press('Enter')
  expect((await dataOf('invoice')).map(({ price }) => price.quantity)).toEqual([12, 24])
  await button('invoice', 'Undo (1)').press('Enter')
  expect([await dataOf('invoice'), await focusedLabel()]).toEqual([before, 'Undo (0)'])
})

test('cards are dragged within and between columns, while a search hides some', async () => {
  await page.getByLabel('Find a card').fill('s')
  const node = await card('Test').elementHandle()
  await drag(page, card('Test').locator('.handle'), card('Ship'), 'after')
  await expect.poll(board).toEqual(['Plan,Build,Ship,Test', 'Sketch', ''])
  expect(await card('Test').evaluate((item, node) => item === node, node)).toBe(true)
  await drag(page, card('Ship').locator('.handle'), card('Sketch'), 'before')
  await expect.poll(board).toEqual(['Plan,Build,Test', 'Ship,Sketch', ''])
  await drag(page, card('Sketch').locator('.handle'), page.locator('#drag ul').last(), 'before')
  await page.getByLabel('Find a card').fill('')
  await expect.poll(board).toEqual(['Plan,Build,Test', 'Ship', 'Sketch'])
  expect(await valuesOf(page.getByLabel('Title'))).toEqual(['Plan', 'Build', 'Test', 'Ship', 'Sketch'])
})

test('the board works by keyboard', async () => {
  await button('drag', 'Move Ship up').focus()
  for (const key of ['Enter', 'Enter', 'Enter', 'Tab', 'Enter']) await page.keyboard.press(key)
  expect(await board()).toEqual(['Plan,Build,Test', 'Sketch,Ship', ''])
  expect(await focusedLabel()).toBe('Move Ship to the next column')
  await button('drag', 'Add a card').last().press('Enter')
  await page.keyboard.type('Rest')
  await page.keyboard.press('Tab')
  expect((await board())[2]).toBe('Rest')
})

test.each([
  ['Header name', { key: 'Host', value: '' }],
  ['Header value', { key: '', value: 'Host' }],
])('typing in the blank %s makes a header, and keeps the focus', async (label, header) => {
  const input = await focusAt(page.getByLabel(label).last(), 0)
  await page.keyboard.type('Host')
  expect([await focusOf(input), (await dataOf('headers')).slice(1)]).toEqual([[true, 'Host', 4], [header]])
  expect(await page.getByLabel(label).count()).toBe(3)
  for (let step = 0; step < 4; step++) await page.keyboard.press('Backspace')
  expect([await focusOf(input), await page.getByLabel(label).count()]).toEqual([[true, '', 0], 2])
})

test('the strings work by keyboard, under TransitionGroup', async () => {
  await button('strings', 'Move blue up').focus()
  for (const key of ['Enter', 'Enter', 'Tab', 'Enter', 'Enter']) await page.keyboard.press(key)
  expect([await dataOf('strings'), await focusedLabel()]).toEqual([['red'], 'Remove'])
  await button('strings', 'Add red').press('Enter')
  await page.keyboard.press('End')
  await page.keyboard.type('dish')
  expect(await dataOf('strings')).toEqual(['red', 'reddish'])
})

test.each([
  ['strings', 'Remove', 3, 'Add red', 'Colour 1'],
  ['invoice', 'Remove tag', 2, 'Add tag', 'Tag'],
  ['invoice', 'Remove', 2, 'Add line', 'Item'],
  ['server', 'Remove guest', 2, 'Add a guest', 'Guest'],
])(
  'in the %s, the focus goes from the only row to the button, and on to a new row',
  async (id, remove, count, add, input) => {
    await button(id, remove).first().focus()
    for (let step = 0; step < count; step++) await page.keyboard.press('Enter')
    expect(await focusedLabel()).toBe(add)
    await page.keyboard.press('Enter')
    expect(await focusedLabel()).toBe(input)
  },
)

test('the focus goes from the only header to the blank line', async () => {
  await button('headers', 'Remove header').press('Enter')
  await page.keyboard.type('Host')
  expect(await dataOf('headers')).toEqual([{ key: 'Host', value: '' }])
})

test('after the only row is removed with the mouse, Space presses no button', async () => {
  await button('invoice', 'Remove tag').last().click()
  await page.keyboard.press('Space')
  expect((await dataOf('invoice'))[1].tags).toEqual([])
})

test('Tab walks the virtual list past the notes that were rendered', async () => {
  await page.getByLabel('Note 0').focus()
  for (let step = 0; step < 24; step++) await page.keyboard.press('Tab').then(() => nextFrames(page))
  expect(await focusedLabel()).toBe('Note 12')
})

test('no button of an example would submit a form around it', async () => {
  await page.getByLabel('The server is down').check()
  await page.getByLabel('Guest', { exact: true }).first().press('!')
  await button('server', 'Try again').waitFor()
  expect(await page.locator('button:not([type=button])').allTextContents()).toEqual([])
})

test('a leaving row animates out showing its last values', async () => {
  await page.addStyleTag({
    content: '#strings li.list-leave-active, #strings li.list-move { transition-duration: 2s }',
  })
  await page.getByLabel('Colour 1').fill('green')
  await button('strings', 'Remove').first().click()
  const leaving = page.locator('#strings .list-leave-active')
  expect([await leaving.locator('input').inputValue(), await dataOf('strings')]).toEqual(['green', ['red', 'blue']])
  expect(await page.locator('#strings .list-move').count()).toBeGreaterThan(1)
  await expect.poll(() => leaving.count()).toBe(0)
})

test('removing far down the virtual list by keyboard passes the focus on', async () => {
  await page.locator('.viewport').evaluate((node) => (node.scrollTop = 44 * 5000))
  await page.locator('#virtual li', { hasText: '[5001]' }).getByRole('button').focus()
  for (let step = 0; step < 3; step++) await page.keyboard.press('Enter')
  expect(await textOf('virtual')).toContain('[5001] Note 5004')
})

describe('the virtual list scrolls away from the focus, and no key lands in another note', () => {
  async function executableOf(running) {
    const session = await running.newBrowserCDPSession()
    const { commandLine } = await session.send('SystemInfo.getInfo')
    return commandLine.split(' --')[0]
  }

  async function scrollAway() {
    for (let turn = 0; turn < 4; turn++) await turnWheel(page, 220)
    await expect.poll(() => page.locator('.viewport').evaluate((node) => node.scrollTop)).toBe(880)
  }

  test('after Enter', async () => {
    await page.getByLabel('Note 2', { exact: true }).click()
    await page.keyboard.press('Enter')
    await scrollAway()
    await page.keyboard.type('xyz')
    expect(await textOf('virtual')).not.toContain('xyz')
  })

  test('after an Enter in the very frame that takes its note away', async () => {
    await page.getByLabel('Note 2', { exact: true }).click()
    await page.locator('.viewport').evaluate((node) => {
      const scroll = () => ((node.scrollTop = 880), node.dispatchEvent(new Event('scroll')))
      node.addEventListener('keydown', scroll, { once: true })
    })
    await page.keyboard.type('\nxyz')
    expect(await textOf('virtual')).toMatch(/^(?!.*xyz).*\[20\] Note 20/s)
  })

  test('after a click on Remove, and a drag of a real scrollbar', async () => {
    // Playwright hides scrollbars by default.
    const showing = await browser.browserType().launch({
      executablePath: await executableOf(browser),
      ignoreDefaultArgs: ['--hide-scrollbars'],
    })
    onTestFinished(() => showing.close())
    const { page, printed } = await openPage(showing, server.resolvedUrls.local[0])
    const viewport = page.locator('.viewport')
    await viewport.getByRole('button').nth(2).click()
    const { x, y, width } = await viewport.boundingBox()
    const barWidth = width - (await viewport.evaluate((node) => node.clientWidth))
    expect(barWidth).toBeGreaterThan(5)
    await page.mouse.move(x + width - barWidth / 2, y + barWidth + 8)
    await page.mouse.down()
    await page.mouse.move(x + width - barWidth / 2, y + 120, { steps: 10 })
    await page.mouse.up()
    await expect.poll(() => viewport.evaluate((node) => node.scrollTop)).toBeGreaterThan(44 * 1000)
    for (let press = 0; press < 3; press++) await page.keyboard.press('Space')
    expect([await page.locator('#virtual .example > pre').textContent(), printed]).toEqual([
      expect.stringMatching(/^9999 notes/),
      [],
    ])
  })

  test('after a click on Remove', async () => {
    await button('virtual', 'Remove').nth(2).click()
    await scrollAway()
    await page.keyboard.press('Space')
    expect(await textOf('virtual')).toContain('9999 notes')
  })
})

test('the virtual list edits and removes far down', async () => {
  await page.locator('.viewport').evaluate((node) => (node.scrollTop = 44 * 5000))
  const input = await focusAt(page.getByLabel('Note 5002'), 0)
  await pressUnfocused(page.locator('#virtual li', { hasText: '[5001]' }).getByRole('button'))
  await page.keyboard.type('My ')
  expect(await focusOf(input)).toEqual([true, 'My Note 5002', 3])
  expect(await textOf('virtual')).toContain('[5001] My Note 5002')
})

test('the slow server gets everything that is typed at full speed, also after a failure', async () => {
  const server = page.locator('#server')
  await focusAt(page.getByLabel('Guest', { exact: true }).last(), 1)
  await page.keyboard.type('XYZ')
  await button('server', 'Add a guest').press('Enter')
  await page.keyboard.type('Edsger Wybe Dijkstra', { delay: 120 })
  await server.getByText('Saved', { exact: true }).waitFor()
  await server.getByLabel('The server is down').evaluate((box) => box.click())
  await page.keyboard.type('!')
  await button('server', 'Move guest up').last().press('Enter')
  await button('server', 'Remove guest').first().press('Enter')
  await server.getByRole('alert').waitFor()
  await server.getByLabel('The server is down').uncheck()
  await button('server', 'Try again').click()
  await server.getByText('Saved', { exact: true }).waitFor()
  const stamped = { version: expect.any(Number), updatedAt: expect.any(String) }
  expect(await dataOf('server')).toEqual([
    { id: expect.any(String), name: 'Edsger Wybe Dijkstra!', ...stamped },
    { id: 'b', name: 'GXYZrace', ...stamped },
  ])
})

test.each([320, 360])('the page fits a screen of %i px, and the table shows whole names', async (width) => {
  await page.setViewportSize({ width, height: 700 })
  await page.getByLabel('Search').fill('spring 9999')
  await page.getByLabel('The server is down').check()
  await page.getByLabel('Guest', { exact: true }).first().press('!')
  await button('server', 'Try again').waitFor()
  await page.locator('details').evaluateAll((all) => all.forEach((details) => (details.open = true)))
  const overhangs = await page
    .locator('#table input[aria-label=Name]')
    .evaluateAll((inputs) => inputs.map((input) => input.scrollWidth - input.clientWidth))
  expect([await page.evaluate(() => document.documentElement.scrollWidth), overhangs]).toEqual([width, [0, 0]])
})

test.each([360, 1280])('at a width of %i, the data that each example starts with is all on show', async (width) => {
  await page.setViewportSize({ width, height: 700 })
  const cutOff = await page
    .locator('.example > pre')
    .evaluateAll((all) =>
      all
        .filter((data) => data.scrollWidth > data.clientWidth || data.scrollHeight > data.clientHeight)
        .map((data) => data.closest('section').id),
    )
  expect(cutOff).toEqual([])
})

test("the table's search ignores spaces around it", async () => {
  await page.getByLabel('Search').pressSequentially(' gear 99996 ')
  expect(await textOf('table')).toBe('[99996] Gear 99996: 352')
})

test("the board's search ignores spaces around it, and keeps those inside", async () => {
  await card('Ship').getByLabel('Title').fill('Ship it')
  await page.getByLabel('Find a card').pressSequentially(' test ')
  expect(await valuesOf(page.getByLabel('Title'))).toEqual(['Test'])
  await page.getByLabel('Find a card').clear()
  await page.keyboard.type('ship it ')
  expect(await valuesOf(page.getByLabel('Title'))).toEqual(['Ship it'])
})

test('after Back, each field shows its data', async () => {
  const fields = () =>
    page.locator('input, select').evaluateAll((all) => all.map(({ value, checked }) => [value, checked]))
  const atFirst = await fields()
  await page.getByLabel('Name 1').fill('Augusta')
  await button('people', 'Reverse').click()
  await button('strings', 'Remove').first().click()
  await page.getByLabel('Select step 2').check()
  await page.getByLabel('Amount').first().fill('5')
  await page.getByLabel('Evening').selectOption('Saturday')
  await page.getByLabel('Descending').check()
  await page.getByLabel('Find a card').fill('s')
  await page.getByLabel('Header name').last().fill('Host')
  await page.getByLabel('Note 1', { exact: true }).fill('Mine')
  await page.getByText('Read the manual').click()
  await page.waitForURL('**/manual/')
  await page.goBack()
  await nextFrames(page)
  expect(await fields()).toEqual(atFirst)
})

test('Enter in a lone field submits nothing', async () => {
  await button('strings', 'Remove').first().focus()
  for (const key of ['Enter', 'Enter']) await page.keyboard.press(key)
  await expect.poll(() => page.locator('#strings input').count()).toBe(1)
  await page.evaluate(() => addEventListener('submit', (event) => (window.isSubmitted = !event.defaultPrevented)))
  await page.getByLabel('Colour 1').press('Enter')
  expect([await page.evaluate(() => !!window.isSubmitted), await dataOf('strings')]).toEqual([false, ['blue']])
})

test.each([
  ['table', 'Stock', (value) => `[0] Bolt 0: ${value}\n`],
  ['invoice', 'Quantity', (value) => `"quantity": ${value}\n`],
  ['invoice', 'Amount', (value) => `"amount": ${value},`],
])('in the %s, a blank %s is null, and takes a new number key by key', async (id, label, textFor) => {
  const field = page.locator(`#${id}`).getByLabel(label).first()
  await field.clear()
  expect([await field.inputValue(), await textOf(id)]).toEqual(['', expect.stringContaining(textFor(null))])
  await page.keyboard.type('-1.05')
  expect([await field.inputValue(), await textOf(id)]).toEqual(['-1.05', expect.stringContaining(textFor(-1.05))])
})

test('doubling leaves a blank quantity blank', async () => {
  await page.getByLabel('Quantity').first().clear()
  await button('invoice', 'Double all quantities').click()
  expect((await dataOf('invoice')).map(({ price }) => price.quantity)).toEqual([null, 24])
})

test.each([320, 1280])('at a width of %i, the short fields show all that they hold', async (width) => {
  await page.setViewportSize({ width, height: 700 })
  const hidden = {}
  for (const [label, text] of Object.entries({
    Amount: '1234567.89',
    Quantity: '1000000',
    Stock: '1234567',
    Tag: 'maintenance',
  })) {
    const field = page.getByLabel(label, { exact: true }).first()
    await field.fill(text)
    hidden[label] = await field.evaluate((node) => node.scrollWidth - node.clientWidth)
  }
  expect(hidden).toEqual({ Amount: 0, Quantity: 0, Stock: 0, Tag: 0 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
})

test('the blank header line is in line with the others, and has no button to reach', async () => {
  const [filled, blank] = await Promise.all(
    (await page.getByLabel('Header value').all()).map((input) => input.boundingBox()),
  )
  expect([blank.x, blank.width, await button('headers', 'Remove header').count()]).toEqual([filled.x, filled.width, 1])
})

test("the invoice's Undo stays under the pointer as lines go", async () => {
  for (let line = 0; line < 3; line++) await button('invoice', 'Add line').click()
  await button('invoice', 'Undo (3)').hover()
  for (let click = 0; click < 3; click++) await page.mouse.down().then(() => page.mouse.up())
  expect(await dataOf('invoice')).toHaveLength(2)
})

test('a card that is retitled out of the search is still the one that is dragged', async () => {
  await page.getByLabel('Find a card').fill('s')
  await card('Test').getByLabel('Title').click()
  await page.keyboard.press('Control+a')
  await page.keyboard.type('QA')
  await drag(page, card('QA').locator('.handle'), page.locator('#drag ul').last(), 'before')
  await expect.poll(board).toEqual(['Plan,Build,Ship', 'Sketch', 'QA'])
  expect(await valuesOf(page.getByLabel('Title'))).toEqual(['Ship', 'Sketch', 'QA'])
})

test('a card that is retitled out of the search stays on show as it is passed round the board', async () => {
  await page.getByLabel('Find a card').fill('s')
  await card('Test').getByLabel('Title').fill('QA')
  for (const [data, shown] of [
    [['Plan,Build,Ship', 'Sketch,QA', ''], 'Ship,Sketch,QA'],
    [['Plan,Build,Ship', 'Sketch', 'QA'], 'Ship,Sketch,QA'],
    [['Plan,Build,Ship,QA', 'Sketch', ''], 'Ship,QA,Sketch'],
  ]) {
    await button('drag', 'Move QA to the next column').click()
    expect([await board(), (await valuesOf(page.getByLabel('Title'))).join()]).toEqual([data, shown])
  }
  await page.getByLabel('Find a card').fill('sh')
  expect(await valuesOf(page.getByLabel('Title'))).toEqual(['Ship'])
})

test('the foot of a short column takes a drop', async () => {
  const [long, short] = [0, 1].map((at) => page.locator('#drag ul').nth(at))
  expect((await short.boundingBox()).height).toBe((await long.boundingBox()).height)
  await drag(page, card('Ship').locator('.handle'), short, 'after')
  await expect.poll(board).toEqual(['Plan,Build,Test', 'Sketch,Ship', ''])
})

describe('a card lands in the column that it was aimed at', () => {
  const column = (name) => page.getByRole('group', { name, exact: true })
  const handleOf = (title) => middleOf(card(title).locator('.handle'))
  const showBoard = () => page.locator('.board').evaluate((node) => node.scrollIntoView({ block: 'center' }))
  async function middleOf(locator) {
    const { x, y, width, height } = await locator.boundingBox()
    return { x: x + width / 2, y: y + height / 2 }
  }

  test('straight across, while the board keeps its size', async () => {
    await showBoard()
    const [from, done, size] = [
      await handleOf('Ship'),
      await middleOf(column('Done')),
      await column('Done').boundingBox(),
    ]
    await carry(page, from, { x: done.x, y: from.y })
    expect(await column('Done').boundingBox()).toEqual(size)
    await page.mouse.up()
    await expect.poll(board).toEqual(['Plan,Build,Test', 'Sketch', 'Ship'])
  })

  test('below a column that it passes, which does not push the target away', async () => {
    await page.setViewportSize({ width: 700, height: 720 })
    await showBoard()
    await carry(page, await handleOf('Sketch'), await middleOf(column('Done').getByText('Done')))
    await page.mouse.up()
    await expect.poll(board).toEqual(['Plan,Build,Test,Ship', '', 'Sketch'])
  })

  test.each([
    [1280, 'Done', 'Add a card', ['Plan,Build,Test', 'Sketch', 'Ship']],
    [1280, 'Doing', 'Add a card', ['Plan,Build,Test', 'Sketch,Ship', '']],
    [1280, 'Doing', 'Doing', ['Plan,Build,Test', 'Ship,Sketch', '']],
    [360, 'Done', 'Add a card', ['Plan,Build,Test', 'Sketch', 'Ship']],
    [360, 'Doing', 'Add a card', ['Plan,Build,Test', 'Sketch,Ship', '']],
  ])('at a width of %i, in %s on the words "%s"', async (width, name, words, expected) => {
    await page.setViewportSize({ width, height: 720 })
    await showBoard()
    await carry(page, await handleOf('Ship'), await middleOf(column(name).getByText(words)))
    await page.mouse.up()
    await expect.poll(board).toEqual(expected)
  })
})

test('three clicks on a spinner of the sorted table change one part, which moves on a refresh', async () => {
  await page.getByLabel('Sort by').selectOption('stock')
  const stock = page.locator('#table').getByLabel('Stock').first()
  await stock.hover()
  const { x, y, width, height } = await stock.boundingBox()
  for (let click = 0; click < 3; click++) await page.mouse.click(x + width - 18, y + height / 2 - 4)
  expect(await textOf('table')).toMatch(/^\[0\] Bolt 0: 3\n\[500\] Bolt 500: 0\n\[1000\] Bolt 1000: 0\n/)
  await button('table', 'Refresh').click()
  expect(await textOf('table')).toMatch(/^\[500\] Bolt 500: 0\n/)
})

test('a change of direction sorts the edited parts into the table', async () => {
  const stock = page.locator('#table').getByLabel('Stock').first()
  await page.getByLabel('Sort by').selectOption('stock')
  await stock.fill('9999')
  await page.getByLabel('Descending').check()
  expect(await textOf('table')).toMatch(/^\[0\] Bolt 0: 9999\n\[99527\] Hinge 99527: 499\n/)
  await stock.fill('-1')
  await page.getByLabel('Descending').uncheck()
  expect(await textOf('table')).toMatch(/^\[0\] Bolt 0: -1\n\[500\] Bolt 500: 0\n/)
})

test('the table numbers its rows across pages, and stops at both ends', async () => {
  const numbers = async () => (await page.locator('#table td:first-child').allTextContents()).join()
  await page.getByLabel('Search').fill('gear 999')
  for (const [name, times, expected] of [
    ['Previous', 2, '1,2,3,4,5,6,7,8'],
    ['Next', 1, '9,10,11,12,13,14,15,16'],
    ['Next', 3, '17,18,19,20,21,22'],
    ['Previous', 1, '9,10,11,12,13,14,15,16'],
  ]) {
    for (let press = 0; press < times; press++) await button('table', name).press('Enter')
    expect(await numbers()).toBe(expected)
  }
  await page.getByLabel('Search').fill('cog')
  expect(await page.locator('#table .example').textContent()).toMatch(/Nothing matches.*Page 1 of 1/)
})

test('the table turns back when a refresh empties its last page', async () => {
  const table = page.locator('#table .example')
  await page.getByLabel('Search').fill('gear 999')
  for (let turn = 0; turn < 2; turn++) await button('table', 'Next').click()
  for (const name of await table.getByLabel('Name').all()) await name.fill('Cog')
  expect(await table.textContent()).toContain('Page 3 of 3')
  await button('table', 'Refresh').click()
  expect(await table.textContent()).toContain('Page 2 of 2')
  expect(await table.getByLabel('Name').count()).toBe(8)
})

test('the invoice shows cents, and redoes what was undone', async () => {
  const invoice = page.locator('#invoice .example > div')
  await page.getByLabel('Quantity').first().fill('7')
  await page.getByLabel('Amount').first().fill('19.99')
  await button('invoice', 'Undo (2)').click()
  expect(await invoice.textContent()).toContain('Total 774.00')
  await button('invoice', 'Redo (1)').click()
  expect(await invoice.textContent()).toMatch(/= 139\.93\D.*Total 283\.93$/)
})

test.each([
  ['1.5 × 19.99', '1.5 × 19.99', ['29.99', '29.99', '59.98']],
  ['4.1 × 0.15', '8 × 0.125', ['0.62', '1.00', '1.62']],
  ['1.5 × 19.99', '-1.5 × 19.99', ['29.99', '-29.99', '0.00']],
  ['-0.1 × 0.01', ' × 12', ['0.00', '0.00', '0.00']],
])('the invoice rounds "%s" and "%s" to cents that add up to its total', async (first, second, expected) => {
  for (const [at, line] of [first, second].entries()) {
    const [quantity, amount] = line.split(' × ')
    await page.getByLabel('Quantity').nth(at).fill(quantity)
    await page.getByLabel('Amount').nth(at).fill(amount)
  }
  const text = await page.locator('#invoice .example > div').textContent()
  expect(text.match(/(?<== |Total )-?[\d.]+/g)).toEqual(expected)
  expect(await page.locator('#invoice :invalid').count()).toBe(0)
})

test('a header that is erased below a blank line keeps its input', async () => {
  const names = page.getByLabel('Header name')
  for (const name of 'AB') await names.last().pressSequentially(name)
  for (const at of [1, 2]) {
    const input = await focusAt(names.nth(at), 1)
    await page.keyboard.press('Backspace')
    expect(await focusOf(input)).toEqual([true, '', 0])
  }
  await page.keyboard.type('Host')
  expect((await dataOf('headers')).map(({ key }) => key)).toEqual(['Accept', '', 'Host'])
})

describe('the steps', () => {
  const step = (number) => page.getByLabel(`Step ${number}`, { exact: true })
  const shown = () => valuesOf(page.locator('#steps [data-autofocus]'))
  const REST = ['Rest', 'Fold in the berries', 'Rest', 'Bake']

  const texts = async () => (await dataOf('steps')).map(({ text }) => text)

  test('are split and joined at the caret', async () => {
    const input = await focusAt(step(1), 15)
    await page.keyboard.press('Enter')
    await page.keyboard.type('Sift, ')
    expect(await texts()).toEqual(['Whisk the eggs ', 'Sift, and fold in the flour', ...REST])
    for (let key = 0; key < 7; key++) await page.keyboard.press('Backspace')
    expect(await focusOf(input)).toEqual([true, 'Whisk the eggs and fold in the flour', 15])
    expect(await texts()).toEqual(['Whisk the eggs and fold in the flour', ...REST])
  })

  test('take a paste of several lines', async () => {
    await focusAt(step(2), 2)
    await paste('ad\r\nCool\r\nTa')
    await page.keyboard.press('End')
    await page.keyboard.type('e')
    expect((await texts()).slice(1, 5)).toEqual(['Read', 'Cool', 'Taste', 'Fold in the berries'])
  })

  /** The focused step's number, and its text with a bar at the caret. */
  const caret = () =>
    page.evaluate(() => {
      const { ariaLabel, value, selectionStart } = document.activeElement
      return `${ariaLabel}: ${value.slice(0, selectionStart)}|${value.slice(selectionStart)}`
    })
  const ticks = () => page.locator('#steps :checked').evaluateAll((boxes) => boxes.map(({ ariaLabel }) => ariaLabel))

  async function paste(text) {
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
    await page.evaluate((text) => navigator.clipboard.writeText(text), text)
    await page.keyboard.press('Control+v')
  }

  test('are walked with Up and Down, also while the key is held', async () => {
    await focusAt(step(1), 2)
    await hold(page, 'ArrowDown')
    expect(await caret()).toBe('Step 5: Ba|ke')
    await page.keyboard.press('ArrowUp')
    expect(await caret()).toBe('Step 4: Re|st')
  })

  test('are joined once by a held Backspace', async () => {
    await focusAt(step(5), 0)
    await hold(page, 'Backspace')
    expect(await caret()).toBe('Step 4: Rest|Bake')
  })

  test.each([
    [1, 15, 'Step 1: Whisk the eggs |and fold in the flour', 'Step 2: |and fold in the flour'],
    [2, 4, 'Step 2: Rest|', 'Step 3: |'],
    [4, 0, 'Step 4: |Rest', 'Step 5: |Rest'],
  ])('get the caret back when a split of step %i at %i is undone and redone', async (number, at, before, after) => {
    await focusAt(step(number), at)
    for (const key of ['Enter', 'Control+z']) await page.keyboard.press(key)
    expect(await caret()).toBe(before)
    await page.keyboard.press('Control+y')
    expect(await caret()).toBe(after)
  })

  test('get the caret back where the edit was, though it has moved since', async () => {
    await focusAt(step(2), 2)
    for (const key of ['s', 'ArrowDown', 'ArrowDown', 'Control+z']) await page.keyboard.press(key)
    expect(await caret()).toBe('Step 2: Re|st')
  })

  test('each edit has its own caret, from before it and after it', async () => {
    for (const number of [2, 5]) await focusAt(step(number), 2).then(() => page.keyboard.press('x'))
    for (const [key, expected] of [
      ['Control+z', 'Step 5: Ba|ke'],
      ['Control+z', 'Step 2: Re|st'],
      ['Control+y', 'Step 2: Rex|st'],
      ['Control+y', 'Step 5: Bax|ke'],
      ['Control+z', 'Step 5: Ba|ke'],
    ]) {
      await page.keyboard.press(key)
      expect(await caret()).toBe(expected)
    }
  })

  async function compose() {
    const devtools = await page.context().newCDPSession(page)
    for (const text of ['に', 'にほん']) {
      await devtools.send('Input.imeSetComposition', { text, selectionStart: text.length, selectionEnd: text.length })
    }
    await devtools.send('Input.insertText', { text: '日本' })
  }

  async function removeThird() {
    await page.getByLabel('Select step 3').click()
    await button('steps', 'Remove 1 selected').click()
  }

  test.each([
    ['Delete', 2, () => page.keyboard.press('Delete'), 'Step 2: Re|st', 'Step 2: Re|t'],
    ['a join upwards', 0, () => page.keyboard.press('Backspace'), 'Step 2: |Rest', /^Step 1: .*flour\|Rest$/],
    ['a join downwards', 4, () => page.keyboard.press('Delete'), 'Step 2: Rest|', 'Step 2: Rest|Fold in the berries'],
    ['a paste of lines', 2, () => paste('ad\nTa'), 'Step 2: Re|st', 'Step 3: Ta|st'],
    ['a composition', 2, compose, 'Step 2: Re|st', 'Step 2: Re日本|st'],
    ['a tick', 2, () => page.getByLabel('Select step 4').click(), 'Step 4: Rest|', 'Step 4: Rest|'],
    ['Add', 2, () => button('steps', 'Add a step').click(), 'Step 5: Bake|', 'Step 6: |'],
    ['Remove', 2, removeThird, 'Step 3: Fold in the berries|', 'Step 3: Rest|'],
  ])('get the carets of %s back, wherever the caret has gone since', async (_, at, edit, before, after) => {
    await focusAt(step(2), at)
    await edit()
    for (const [key, expected] of Object.entries({ 'Control+z': before, 'Control+y': after })) {
      await focusAt(step(1), 1)
      await page.keyboard.press(key)
      expect(await caret()).toMatch(expected)
    }
  })

  test('get the caret back from a click on Undo or Redo', async () => {
    for (const number of [2, 5]) await focusAt(step(number), 2).then(() => page.keyboard.press('x'))
    for (const name of ['Undo', 'Undo', 'Redo']) await button('steps', name).click()
    expect(await caret()).toBe('Step 2: Rex|st')
  })

  test('undo and redo each kind of edit', async () => {
    await focusAt(step(3), 7)
    const read = async () => ({ data: await dataOf('steps'), shown: await shown() })
    const states = [await read()]
    const press = (key) => () => page.keyboard.press(key)
    for (const [edit, expected] of [
      [press('Enter'), 'Step 4: | the berries'],
      [press('x'), 'Step 4: x| the berries'],
      [press('y'), 'Step 4: xy| the berries'],
      [() => paste('1\n2\n3'), 'Step 6: 3| the berries'],
      [() => press('Home')().then(press('Backspace')), 'Step 5: 2|3 the berries'],
      [() => press('ArrowUp')().then(press('End')).then(press('Delete')), 'Step 4: xy1|23 the berries'],
    ]) {
      await edit()
      expect(await caret()).toBe(expected)
      states.push(await read())
    }
    for (const state of states.toReversed().slice(1)) {
      await page.keyboard.press('Control+z')
      expect(await read()).toEqual(state)
    }
    await page.keyboard.press('Control+z')
    expect([await read(), await caret()]).toEqual([states[0], 'Step 3: Fold in| the berries'])
    for (const state of states.slice(1)) {
      await page.keyboard.press('Control+Shift+Z')
      expect(await read()).toEqual(state)
    }
    expect(await caret()).toBe('Step 4: xy1|23 the berries')
  })

  test('keep a tick with its text, through Enter, a paste and Backspace at its start', async () => {
    await page.getByLabel('Select step 2').click()
    await focusAt(step(2), 0)
    await page.keyboard.press('Enter')
    expect([await ticks(), await caret()]).toEqual([['Select step 3'], 'Step 3: |Rest'])
    await page.keyboard.press('Backspace')
    expect([await ticks(), await caret()]).toEqual([['Select step 2'], 'Step 2: |Rest'])
    await paste('Cover\n')
    expect([await ticks(), await caret()]).toEqual([['Select step 3'], 'Step 3: |Rest'])
  })

  test('announce each removal, and take one back from its button', async () => {
    const status = page.locator('#steps').getByRole('status')
    await focusAt(step(5), 0)
    await page.keyboard.press('Backspace')
    expect(await status.textContent()).toBe('1 removed, 4 left')
    for (const number of [1, 2]) await page.getByLabel(`Select step ${number}`).click()
    await button('steps', 'Remove 2 selected').click()
    expect(await status.textContent()).toBe('2 removed, 2 left')
    await page.keyboard.press('Control+z')
    expect([await status.textContent(), (await shown()).length]).toEqual(['', 4])
    expect(await ticks()).toEqual(['Select step 1', 'Select step 2'])
  })

  test('keep the focus in the editor when undo takes the only step', async () => {
    for (const number of [1, 2, 3, 4, 5]) await page.getByLabel(`Select step ${number}`).click()
    await button('steps', 'Remove 5 selected').click()
    await button('steps', 'Add a step').click()
    for (const key of ['Control+z', 'Control+Shift+Z', 'a']) await page.keyboard.press(key)
    expect(await caret()).toBe('Step 1: a|')
  })

  test('leave a keyboard user on the Undo button, which stays where it is', async () => {
    await focusAt(step(1), 5)
    await page.keyboard.type('\na\n')
    await button('steps', 'Undo').press('Enter')
    const box = await button('steps', 'Undo').boundingBox()
    for (const key of ['Enter', 'Enter']) await page.keyboard.press(key)
    expect([(await texts()).slice(1), await button('steps', 'Undo').boundingBox()]).toEqual([REST, box])
  })

  test('ask a screen keyboard for an Enter key', async () => {
    expect(await step(1).evaluate(({ enterKeyHint }) => enterKeyHint)).toBe('enter')
  })

  test('lose the selected ones, and no equal one', async () => {
    for (const number of [1, 4]) await page.getByLabel(`Select step ${number}`).click()
    await button('steps', 'Remove 2 selected').click()
    expect(await texts()).toEqual(['Rest', 'Fold in the berries', 'Bake'])
    expect(await page.locator('#steps :checked').count()).toBe(0)
  })
})
