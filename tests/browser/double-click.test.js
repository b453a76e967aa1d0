// The second click of a double click, where the first has moved what is under the pointer, and where it has not.
import { createServer } from 'vite'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'

const DESKTOP = { viewport: { width: 1280, height: 720 } }
const PHONE = { viewport: { width: 360, height: 720 }, hasTouch: true, isMobile: true }

let server, browser, page, printed

beforeAll(async () => {
  server = await (await createServer({ root: 'examples', logLevel: 'error' })).listen()
  browser = await launchChromium()
})
afterAll(() => Promise.all([browser?.close(), server?.close()]))
afterEach(async () => {
  await page.close()
  expect(printed).toEqual([])
})

const open = async (device) => void ({ page, printed } = await openPage(browser, server.resolvedUrls.local[0], device))
const button = (id, name) => page.locator(`#${id}`).getByRole('button', { name, exact: true })
const dataOf = async (id) => JSON.parse(await page.locator(`#${id} .example > pre`).textContent())

async function middleOf(locator) {
  await locator.evaluate((node) => node.scrollIntoView({ block: 'center' }))
  const { x, y, width, height } = await locator.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

/** One click of a series. The count is given, so the machine's speed does not matter. */
async function click({ x, y }, clickCount) {
  await page.mouse.move(x, y)
  await page.mouse.down({ clickCount })
  await page.mouse.up({ clickCount })
}

const stateOf = (id) =>
  page.evaluate((id) => {
    const inputs = document.querySelectorAll(`#${id} input:not(.list-leave-active *)`)
    const focused = document.activeElement.closest('.list-leave-active') ? document.body : document.activeElement
    return {
      values: [...inputs].map(({ value }) => value),
      alerts: document.querySelectorAll('[role=alert]').length,
      focused: [focused.tagName, focused.ariaLabel, focused.value],
      selected: `${getSelection()}`,
    }
  }, id)

async function expectSecondClickToDoNothing(id, locator) {
  const point = await middleOf(locator)
  const before = await stateOf(id)
  await click(point, 1)
  const afterOne = await stateOf(id)
  expect(afterOne).not.toEqual(before)
  await click(point, 2)
  expect(await stateOf(id)).toEqual(afterOne)
}

describe.each([
  ['desktop', DESKTOP],
  ['phone', PHONE],
])('on a %s, the second click does nothing', (_, device) => {
  test.each([
    ['strings', 'Remove', 0],
    ['strings', 'Move blue up', 0],
    ['strings', 'Add red', 0],
    ['steps', 'Add a step', 0],
    ['invoice', 'Remove', 0],
    ['invoice', 'Remove', 1],
    ['invoice', 'Remove tag', 0],
    ['invoice', 'Add line', 0],
    ['server', 'Remove guest', 0],
    ['server', 'Remove guest', 1],
    ['virtual', 'Remove', 0],
    ['drag', 'Move Plan to the next column', 0],
  ])('in the %s, after "%s" number %i', async (id, name, at) => {
    await open(device)
    await expectSecondClickToDoNothing(id, button(id, name).nth(at))
  })

  test('after a header is removed', async () => {
    await open(device)
    await page.getByLabel('Header name').last().pressSequentially('Host')
    await expectSecondClickToDoNothing('headers', button('headers', 'Remove header').first())
  })

  test("to the other evening's draft", async () => {
    await open(device)
    await page.getByLabel('The server is down').check()
    for (const evening of ['Friday', 'Saturday']) {
      await page.getByLabel('Evening').selectOption(evening)
      await page.getByLabel('Guest', { exact: true }).first().press('!')
      await page.getByText(`${evening} was not saved`).waitFor()
    }
    await expectSecondClickToDoNothing('server', button('server', 'Discard changes').first())
  })
})

test('a double click on a link follows no link of the page that it opens', async () => {
  await open(DESKTOP)
  await page.getByText('Read the manual').click()
  await page.waitForURL('**/manual/')
  await click(await middleOf(page.locator('h2 a').first()), 2)
  expect(await page.evaluate(() => location.hash)).toBe('')
})

describe('where nothing has moved', () => {
  test('a double click selects a word, and a third click the line', async () => {
    await open(DESKTOP)
    const field = page.getByLabel('Step 1', { exact: true })
    const selected = () => field.evaluate((node) => node.value.slice(node.selectionStart, node.selectionEnd))
    await field.dblclick({ position: { x: 25, y: 15 } })
    expect(await selected()).toBe('Whisk')
    await field.click({ position: { x: 25, y: 15 }, clickCount: 3 })
    expect(await selected()).toBe(await field.inputValue())
  })

  test.each([
    ['invoice', 'Item'],
    ['steps', 'Step 2'],
  ])('each quick click on Undo counts, in the %s', async (id, label) => {
    await open(DESKTOP)
    const before = await dataOf(id)
    await page.getByLabel(label, { exact: true }).first().pressSequentially('abc')
    await button(id, /^Undo/).click({ clickCount: 3 })
    expect(await dataOf(id)).toEqual(before)
  })

  test('each quick click on Add counts', async () => {
    await open(DESKTOP)
    await button('drag', 'Add a card').last().click({ clickCount: 3 })
    expect(await page.getByRole('group', { name: 'Done' }).getByLabel('Title').count()).toBe(3)
  })

  test('a quick tap on a neighbour counts, though a phone takes it for a second one', async () => {
    await open(PHONE)
    const first = await middleOf(page.getByLabel('Select step 1'))
    const { x, y } = await page.getByLabel('Select step 2').boundingBox()
    await click(first, 1)
    await click({ x: x + 5, y: y + 5 }, 2)
    expect(await page.locator('#steps :checked').count()).toBe(2)
  })
})
