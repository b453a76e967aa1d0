// One script, played with real keys on our editors and on one written by hand. A new owner goes in page/owners.js.
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { owners } from './page/owners.js'

const open = useBlankPage()

const keys = (text) => [...text].map((key) => (page) => page.keyboard.type(key))
const press = (key) => (page) => page.keyboard.press(key)
/** Leaves the focus where it is. */
const click = (selector, at) => (page) => page.locator(selector).nth(at).dispatchEvent('click')
const focus = (at) => (page) => page.locator('input').nth(at).focus()

const SCRIPT = {
  'type in mid-text': [focus(2), press('Home'), press('ArrowRight'), ...keys('XY Z')],
  'go to the next field': [press('Tab'), press('End'), press('ArrowLeft'), ...keys('st'), press('Backspace')],
  add: [click('.add', 0)],
  'type on': keys('!'),
  remove: [click('.remove', 0), ...keys('?')],
  move: [click('.top', 2), ...keys('#')],
  'type in the new row': [focus(6), ...keys('kiwi')],
}

const whenSaved = (page) => page.evaluate(() => whenSaved())

const observe = (page) =>
  page.evaluate(() => {
    const inputs = [...document.querySelectorAll('input')]
    const { activeElement } = document
    return {
      data: readData(),
      text: inputs.map(({ value }) => value),
      focus: inputs.indexOf(activeElement),
      caret: [activeElement.selectionStart, activeElement.selectionEnd],
    }
  })

/** What the page shows after each part of the script. `pause` says when the owner gets time to save. */
async function play(setting, pause) {
  const page = await open((setting) => showEditor(setting), setting)
  const seen = {}
  for (const [part, steps] of Object.entries(SCRIPT)) {
    for (const step of steps) {
      await step(page)
      if (pause === 'after each key') await whenSaved(page)
    }
    if (pause !== 'never') await whenSaved(page)
    seen[part] = await observe(page)
  }
  await whenSaved(page)
  return { seen, end: await observe(page), printed: page.printed.splice(0) }
}

const withoutData = (seen) => Object.values(seen).map(({ text, focus, caret }) => ({ text, focus, caret }))

describe.each(Object.entries(owners))('under %s', (owner, { isLate, isSlow }) => {
  let byHand
  const playByHand = async () => (byHand ??= await play({ owner, editor: 'by hand', hasIds: true }, 'after each key'))

  test('the editor by hand is right', async () => {
    const { end, printed } = await playByHand()
    expect([end.data, printed]).toEqual([['lime/sour', 'pXY Zlum/rips!?#e', 'pear/hard', 'kiwi/'], []])
  })

  test.each(['rows', 'ForEach over rows', 'ForEach v-model'])('%s does the same', async (editor) => {
    const { seen } = await playByHand()
    const ours = await play({ owner, editor, hasIds: true, optimistic: isSlow }, isSlow ? 'by part' : 'after each key')
    expect(ours.seen).toEqual(seen)
    // A change of shape is taken back until a late owner has stored it.
    const warnings = ours.printed.filter((text) => !isLate || !text.includes('set the optimistic option'))
    expect(warnings).toEqual([])
  })

  // By hand, edits are lost at this speed under a slow owner, and with no ids the wrong row has the focus.
  test.each([
    ['rows', false],
    ['ForEach over rows', false],
    ...(isLate || isSlow ? [['ForEach over rows', true]] : []),
  ])('%s does the same at full speed, with ids: %s', async (editor, hasIds) => {
    const { seen, end } = await playByHand()
    const ours = await play({ owner, editor, hasIds, optimistic: isLate || isSlow }, 'never')
    expect([withoutData(ours.seen), ours.end, ours.printed]).toEqual([withoutData(seen), end, []])
  })
})

test.each(['useDebounceFn', 'a slow server'])('under %s, manage-focus finds the new row', async (owner) => {
  const setting = { owner, editor: 'ForEach over rows', optimistic: true, managesFocus: true }
  const page = await open((setting) => showEditor(setting), setting)
  await click('.add', 0)(page)
  await page.keyboard.type('kiwi')
  await whenSaved(page)
  await page.keyboard.type('s')
  await whenSaved(page)
  expect((await observe(page)).data.at(-1)).toBe('kiwis/')
})

test('the caret stays in a textarea inside a shadow root', async () => {
  const page = await open(() => {
    const state = ref(['plum'])
    const model = computed({ get: () => state.value, set: async (list) => (state.value = await list) })
    const setup = () => ({ rows: useElementBindings(model) })
    const template = '<textarea v-for="row in rows" :key="row.key" v-model="row.element" />'
    customElements.define('note-editor', defineCustomElement({ setup, template }))
    document.body.append(document.createElement('note-editor'))
  })
  await page.locator('textarea').focus()
  for (const key of ['Home', 'ArrowRight', ...'XYZ']) await page.keyboard.press(key)
  expect(await page.locator('textarea').inputValue()).toBe('pXYZlum')
})
