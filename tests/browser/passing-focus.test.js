// What happens when the row that has the focus goes.
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { ANDROID_KEY, hold, sendKey } from './keys.js'

const open = useBlankPage()

function mountList({ attributes = ':data="rows"', input = 'v-model="row.name"', names = 'abc', ...options }) {
  const tag = options.tag ?? 'button'
  show({
    template: `<ForEach ${attributes} ${options.isUnmanaged ? '' : 'manage-focus'} v-slot="{ row }">
        <li>
          <input class="name" ${input} /><input class="done" type="checkbox" v-model="row.isDone" />
          <${tag} class="remove" ${options.remover ?? ''} @click="remove(row)">Remove</${tag}>
        </li>
      </ForEach>
      <button id="add" @click="rows.append({ name: '' })">Add</button>
      <dialog id="dialog"><button id="yes" @click="confirm">Yes</button></dialog>`,
    setup() {
      const list = (window.list = ref([...names].map((name) => ({ name }))))
      const store = (next) => options.refuses || setTimeout(() => (list.value = next), 30)
      const late = computed({ get: () => list.value, set: store })
      const rows = (window.rows = useElementBindings(options.isLate || options.refuses ? late : list, {
        optimistic: false,
        write: options.write,
        filter: ({ name, isDone }) => !isDone && !name.includes('!'),
        slice: options.slice,
      }))
      const addBlank = (last) => last?.name !== '' && list.value.push({ name: '' })
      if (options.keepsBlank) watch(() => list.value.at(-1), addBlank, { flush: options.keepsBlank })
      let asked
      function remove(row) {
        if (options.splices) list.value.splice(row.index, 1)
        else if (options.assigns) rows.value = rows.value.filter((other) => other !== row)
        else if (!options.confirms) row.$remove()
        else {
          asked = row
          dialog.showModal()
        }
      }
      return { list, late, rows, remove, TransitionGroup, confirm: () => (dialog.close(), asked.$remove()) }
    },
  })
}

const change = (page, code) => page.evaluate(`(async () => { ${code}; await nextTick() })()`)
const namesOf = (page) => page.evaluate(() => list.value.map(({ name }) => name).join())
const press = async (page, keys) => {
  for (const key of keys) await page.keyboard.press(key)
}
/** The focused control, and the name in its row. */
const focused = (page) =>
  page.evaluate(() => {
    const control = document.activeElement
    return control === document.body ? 'nothing' : `${control.className} ${control.closest('li')?.firstChild.value}`
  })

async function openAt(offset, options = {}) {
  const page = await open(mountList, options)
  await page.locator('.name').nth(offset).click()
  await page.keyboard.press('End')
  return page
}

const DELETION = 'list.value.splice(1, 1)'

/** A `ForEach` with a model of its own, whose rows stay mounted while a removal is taken back. */
const OWN_MODEL = { attributes: 'v-model="late" :optimistic="false"' }

describe('the focus is not passed on', () => {
  const REMOVE_FIRST = 'v-model="row.name" @keydown.escape="rows.remove(0)"'

  test.each([
    ['an autosave', ['1', 'Enter'], 'list.value[1] = { ...list.value[1], saved: true }', 'a,b1,c'],
    ['a deletion from the source', ['Escape'], DELETION, 'a,c'],
    ['a removal through the rows, once the key is over', ['Escape'], 'rows.value.remove(1)', 'a,c'],
    ['a keystroke that filters the row out', ['!'], '', 'a,b!,c'],
    ['a tick that filters the row out', ['Tab', 'Space'], '', 'a,b,c'],
    ['a button that splices the source', ['Tab', 'Tab', 'Enter'], '', 'a,c', { splices: true }],
    ['a link', ['Tab', 'Tab', 'Enter'], '', 'a,c', { tag: 'a', remover: 'href="#"' }],
    ['a removal of another row, and then a deletion', ['Escape'], 'list.value.shift()', 'c', { input: REMOVE_FIRST }],
  ])('after %s', async (_, keys, code, names, options) => {
    const page = await openAt(1, options)
    await press(page, keys)
    await change(page, code)
    await page.keyboard.type('34')
    expect([await namesOf(page), await focused(page)]).toEqual([names, 'nothing'])
  })

  test.each([
    ['', async () => {}],
    [', though Tab had reached that button', (page) => press(page, ['Tab', 'Tab'])],
    [', though Enter had passed the focus to that button', (page) => page.locator('.remove').first().press('Enter'), 1],
  ])('after a click with the mouse%s', async (_, prepare, gone = 0) => {
    const page = await openAt(0, { names: 'abcd' })
    await prepare(page)
    await page.locator('.remove').first().click()
    await press(page, ['Space', 'Enter'])
    expect([await namesOf(page), await focused(page)]).toEqual([gone ? 'c,d' : 'b,c,d', 'nothing'])
  })

  test('after a dialog that is confirmed with the mouse', async () => {
    const page = await open(mountList, { confirms: true })
    await page.locator('.remove').nth(1).click()
    await page.locator('#yes').click()
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'nothing'])
  })

  test.each([{}, OWN_MODEL])('if the owner refuses, nor when it drops that row later: %j', async (options) => {
    const input = 'v-model="row.name" @keydown.escape="row.$remove"'
    const page = await openAt(1, { input, refuses: true, ...options })
    await page.keyboard.press('Escape')
    expect(await focused(page)).toBe('name b')
    await page.keyboard.press('Home')
    await change(page, 'list.value = list.value.toSpliced(1, 1)')
    expect(await focused(page)).toBe('nothing')
  })
})

describe('the focus goes on', () => {
  test.each([
    ['removes', {}, 1, 'c'],
    ['is one by its role', { tag: 'a', remover: 'href="#" role="button"' }, 1, 'c'],
    ['assigns the rows', { assigns: true }, 1, 'c'],
    ['is answered late', { isLate: true }, 1, 'c'],
    ['is answered late through v-model', OWN_MODEL, 1, 'c'],
    ['removes the last of a page', { slice: [0, 2] }, 1, 'c'],
    ['leaves only a blank row', { keepsBlank: 'pre', names: 'a' }, 0, ''],
  ])('after Enter on a button that %s', async (_, options, offset, name) => {
    const page = await open(mountList, options)
    await page.locator('.remove').nth(offset).press('Enter')
    await expect.poll(() => focused(page)).toBe(`remove ${name}`)
  })

  test('after Space on a button', async () => {
    const page = await openAt(0)
    await press(page, ['Tab', 'Tab', 'Space', 'Space'])
    expect([await namesOf(page), await focused(page)]).toEqual(['c', 'remove c'])
  })

  test('after a button that is confirmed in a dialog, by keyboard', async () => {
    const page = await open(mountList, { confirms: true })
    await page.locator('.remove').nth(1).press('Enter')
    await page.keyboard.press('Enter')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'remove c'])
  })

  test('in a ForEach with v-model, after a removal through other rows of that list', async () => {
    const input = 'v-model="row.name" @keydown.escape="rows.remove(row.index)"'
    const page = await openAt(1, { input, attributes: 'v-model="list"' })
    await page.keyboard.press('Escape')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'name c'])
  })

  test.each([
    ['Backspace in an empty input', '@keydown.delete="row.name || row.$remove()"', 'End', ['Backspace', 'Backspace']],
    ['Delete in an empty input', '@keydown.delete="row.name || row.$remove()"', 'Home', ['Backspace', 'Delete']],
    ['a shortcut', '@keydown.ctrl.backspace="row.$remove"', 'End', ['1', 'Control+Backspace']],
    ['Escape', '@keydown.escape="row.$remove"', 'End', ['1', 'Escape']],
    ['an F key', '@keyup.f8="row.$remove"', 'End', ['1', 'F8']],
  ])('after %s, and the key leaves the next row alone', async (_, handler, caret, keys) => {
    const page = await openAt(2, { input: `v-model="row.name" ${handler}` })
    await page.keyboard.press(caret)
    await page.locator('.name').nth(1).click()
    await press(page, ['End', ...keys])
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'name c'])
  })

  test('after a key whose removal is answered late', async () => {
    const page = await openAt(1, { input: 'v-model="row.name" @keydown.up="row.$remove"', isLate: true })
    await page.keyboard.press('ArrowUp')
    await expect.poll(() => focused(page)).toBe('name c')
  })

  test.each(['@keydown', '@beforeinput'])('after a Backspace of a screen keyboard, in %s', async (event) => {
    const page = await openAt(1, { input: `v-model="row.name" ${event}="$event.key === 'End' || row.$remove()"` })
    await change(page, "document.querySelectorAll('.name')[2].setSelectionRange(1, 1)")
    await sendKey(page, { ...ANDROID_KEY, commands: ['deleteBackward'] })
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'name c'])
  })
})

describe('the key that moved the focus', () => {
  const REMOVE_EMPTY = 'v-model="row.name" @keydown.delete="row.name || row.$remove()"'

  test('removes one row while Backspace is held, and works when it is pressed again', async () => {
    const page = await openAt(2, { input: REMOVE_EMPTY, names: ['a', 'bb', 'ccc'] })
    await hold(page, 'Backspace')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,bb', 'name bb'])
    await page.keyboard.press('End')
    await hold(page, 'Backspace', 2)
    expect(await namesOf(page)).toBe('a,')
  })

  test.each([{}, { isLate: true }, OWN_MODEL])('removes one row while Enter is held on Remove: %j', async (options) => {
    const page = await open(mountList, options)
    await page.locator('.remove').first().focus()
    await hold(page, 'Enter', 10, 20)
    expect([await namesOf(page), await focused(page)]).toEqual(['b,c', 'remove b'])
  })

  test('removes one row while a shortcut is held', async () => {
    const page = await openAt(0, { input: 'v-model="row.name" @keydown.ctrl.d.prevent="row.$remove"' })
    await page.keyboard.down('Control')
    await hold(page, 'd')
    expect([await namesOf(page), await focused(page)]).toEqual(['b,c', 'name b'])
  })

  test('deletes no letter after a removal in @beforeinput', async () => {
    const page = await openAt(2, { input: 'v-model="row.name" @beforeinput="row.name || row.$remove()"' })
    await page.locator('.name').nth(1).click()
    await press(page, ['End', 'Backspace', 'Backspace'])
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'name c'])
  })

  test.each(['keydown', 'keypress'])('does not press the button of a row that @%s.enter adds', async (event) => {
    const page = await open((event) => {
      show({
        template: `<ForEach :data="rows" manage-focus v-slot="{ row }">
          <button @click="row.$remove" /><input v-model="row.element" @${event}.enter="rows.append('new')" />
        </ForEach>`,
        setup: () => ({ rows: useElementBindings((window.list = ref(['a']))) }),
      })
    }, event)
    await page.locator('input').focus()
    await hold(page, 'Enter')
    expect(await page.evaluate(() => [...list.value])).toEqual(['a', 'new'])
  })

  test("leaves Escape to close the list's dialog", async () => {
    const page = await open(mountList, { input: 'v-model="row.name" @keydown.escape="row.$remove"' })
    await change(
      page,
      "const box = document.createElement('dialog'); app.before(box); box.append(app); box.showModal()",
    )
    await page.locator('.name').first().press('Escape')
    expect([await namesOf(page), await page.locator('dialog[open]').count()]).toEqual(['b,c', 0])
  })

  test('leaves a shortcut its cut event', async () => {
    const page = await openAt(1, { input: 'v-model="row.name" @keydown.ctrl.x="row.$remove"' })
    await change(page, "window.cuts = 0; addEventListener('cut', () => cuts++)")
    await page.keyboard.press('Control+x')
    expect([await namesOf(page), await page.evaluate(() => cuts)]).toEqual(['a,c', 1])
  })

  test('does not hold back an edit from a menu', async () => {
    const page = await open(mountList, {})
    await page.locator('#add').press('Enter')
    const isAllowed = await page.evaluate(() => {
      const undo = new InputEvent('beforeinput', { inputType: 'historyUndo', cancelable: true })
      return document.activeElement.dispatchEvent(undo)
    })
    expect(isAllowed).toBe(true)
  })
})

describe('by copy, a write from an input that is leaving', () => {
  const escape = '@keydown.escape="row.$remove()"'
  const transition = ':as="TransitionGroup" :duration="200" leave-active-class="fading" :data="rows"'

  describe.each([
    ['v-model.lazy', `v-model.lazy="row.name" ${escape}`],
    ['blur', `@blur="row.name = $event.target.value" ${escape}`],
    ['focusout', `@focusout="row.element = { name: $event.target.value }" ${escape}`],
  ])('by %s, is ignored in silence', (_, input) => {
    test.each([
      ['alone', { isUnmanaged: true }],
      ['under manage-focus', {}],
      ['in a transition', { attributes: transition, isUnmanaged: true }],
      ['in a transition, under manage-focus', { attributes: transition }],
    ])('%s', async (_, options) => {
      const page = await openAt(1, { input, write: 'copy', ...options })
      await press(page, ['1', 'Escape'])
      await expect.poll(() => page.locator('li').count()).toBe(2)
      expect([await namesOf(page), page.printed]).toEqual(['a,c', []])
    })
  })

  test('in mid-composition, is ignored in silence', async () => {
    const page = await openAt(1, { write: 'copy' })
    const session = await page.context().newCDPSession(page)
    await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
    await change(page, DELETION)
    expect([await namesOf(page), page.printed]).toEqual(['a,c', []])
  })

  test.each(['v-model.lazy="row.name"', '@blur="row.name = $event.target.value"'])(
    'by %s in a shadow root, is ignored in silence',
    async (input) => {
      const page = await open(mountList, { input, write: 'copy' })
      await change(
        page,
        "const host = document.createElement('div'); app.before(host); host.attachShadow({ mode: 'open' }).append(app)",
      )
      await page.locator('.name').nth(1).pressSequentially('1')
      await change(page, DELETION)
      expect([await namesOf(page), page.printed]).toEqual(['a,c', []])
    },
  )

  test('is told from one by an input that stays', async () => {
    const page = await openAt(0, { input: '@change="$event.target.held.name = $event.target.value"', write: 'copy' })
    await change(page, 'document.activeElement.held = rows.value[2]; rows.value.remove(2)')
    await press(page, ['1', 'Tab'])
    expect(page.printed.splice(0)).toEqual([expect.stringContaining('A write was ignored')])
  })
})
