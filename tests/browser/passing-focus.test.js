// What happens when the row that has the focus goes.
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { ANDROID_KEY, hold, nextFrames, sendKey, turnWheel } from './keys.js'

const open = useBlankPage()

function mountList({ attributes = ':data="rows"', input = 'v-model="row.name"', names = 'abc', ...options }) {
  show({
    template: `<ForEach ${attributes} ${options.isUnmanaged ? '' : 'manage-focus'} v-slot="{ row }">
        <li>
          <input class="name" ${input} /><input class="done" type="checkbox" v-model="row.isDone" />
          <button class="remove" @${options.removeOn ?? 'click'}="remove(row)">Remove</button>
        </li>
      </ForEach>
      <button id="add" @click="rows.append({ name: '' })">Add</button>
      <dialog id="dialog"><button id="yes" @click="confirm">Yes</button></dialog>`,
    setup() {
      const list = (window.list = ref([...names].map((name) => ({ name }))))
      const late = computed({ get: () => list.value, set: (next) => setTimeout(() => (list.value = next), 30) })
      const rows = (window.rows = useElementBindings(options.isLate ? late : list, {
        optimistic: false,
        filter: ({ name, isDone }) => !isDone && !name.includes('!'),
        sort: options.isSorted ? (a, b) => !!a.saved - !!b.saved : undefined,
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
      return { list, rows, remove, TransitionGroup, confirm: () => (dialog.close(), asked.$remove()) }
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

const AUTOSAVE = 'list.value[1] = { ...list.value[1], saved: true }'
const DELETION = 'list.value.splice(1, 1)'

describe('no keystroke lands in another row', () => {
  test.each([
    ['an autosave', ['1', '2'], AUTOSAVE, 'a,b12,c'],
    ['an autosave after Enter', ['1', 'Enter'], AUTOSAVE, 'a,b1,c'],
    ['an autosave after Enter, in a sorted view', ['1', 'Enter'], AUTOSAVE, 'a,b1,c', { isSorted: true }],
    [
      'an autosave after Enter, with an insertion',
      ['Enter'],
      `${AUTOSAVE}; list.value.unshift({ name: 'z' })`,
      'z,a,b,c',
    ],
    ['an undo that clones', ['1', 'Control+u'], "list.value = list.value.with(1, { name: 'b' })", 'a,b,c'],
    ['a deletion after typing', ['1'], DELETION, 'a,c'],
    ['a deletion after an arrow key', ['ArrowLeft'], DELETION, 'a,c'],
    ['a deletion after a Backspace that changed the text', ['Backspace'], DELETION, 'a,c'],
    ['a deletion after a paste', ['Control+a', 'Control+c', 'Control+v'], DELETION, 'a,c'],
    ['a deletion after a modifier alone', ['1', 'Control'], DELETION, 'a,c'],
    ['a deletion after Tab', ['Tab', 'Tab'], DELETION, 'a,c'],
    ['a deletion after Shift+Tab', ['Tab', 'Shift+Tab'], DELETION, 'a,c'],
    ['a deletion after Ctrl+A', ['Control+a'], DELETION, 'a,c'],
    ['a deletion after Ctrl+C', ['Control+c'], DELETION, 'a,c'],
    ['a deletion after Ctrl+Left', ['Control+ArrowLeft'], DELETION, 'a,c'],
    ['a deletion after an F key that the page ignores', ['F8'], DELETION, 'a,c'],
    ['a delayed removal through the row', ['1'], 'rows.value.remove(1)', 'a,c'],
    ['a keystroke that filters the row out', ['!'], '', 'a,b!,c'],
  ])('after %s', async (_, keys, code, names, options) => {
    const page = await openAt(1, options)
    await press(page, keys)
    await change(page, code)
    await page.keyboard.type('34')
    expect([await namesOf(page), await focused(page)]).toEqual([names, 'nothing'])
  })

  test('after a keystroke that filters the row out and adds another', async () => {
    const page = await openAt(1)
    await change(page, "watch(() => list.value[1].name, () => rows.value.append({ name: '' }))")
    await page.keyboard.type('!34')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,b!,c,', 'nothing'])
  })

  test.each([
    ['a dead key with AltGr', { key: 'Dead', modifiers: 3 }],
    ['the Enter that ends a composition in Safari', { key: 'Enter', windowsVirtualKeyCode: 229 }],
    ['a key of a screen keyboard', ANDROID_KEY],
  ])('after %s and a deletion', async (_, key) => {
    const page = await openAt(1)
    await sendKey(page, key)
    await change(page, DELETION)
    expect(await focused(page)).toBe('nothing')
  })

  test('after Enter, a turn of the wheel, and a deletion', async () => {
    const page = await openAt(1)
    await page.keyboard.press('Enter')
    await turnWheel(page, 100)
    await change(page, DELETION)
    expect(await focused(page)).toBe('nothing')
  })

  test('after a click on Remove, and then a deletion of the row that took the focus', async () => {
    const page = await open(mountList, {})
    await page.locator('.remove').first().click()
    await change(page, 'list.value.shift()')
    await page.keyboard.press('Space')
    expect([await namesOf(page), await focused(page)]).toEqual(['c', 'nothing'])
  })

  test('after a click on Add, whose row the owner drops later', async () => {
    const page = await open(mountList, {})
    await page.locator('#add').click()
    expect(await focused(page)).toBe('name ')
    await change(page, 'list.value.pop()')
    await page.keyboard.type('milk')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,b,c', 'nothing'])
  })

  test('after a click whose handler focuses a text field, and a deletion', async () => {
    const page = await open(mountList, {})
    await change(page, "app.insertAdjacentHTML('afterend', '<button id=edit>Edit</button>')")
    await change(page, "edit.onclick = () => document.querySelectorAll('.name')[1].focus()")
    await page.locator('#edit').click()
    await change(page, DELETION)
    expect(await focused(page)).toBe('nothing')
  })

  test('after a click in the text', async () => {
    const page = await open(mountList, {})
    await page.locator('.name').nth(1).click()
    await change(page, DELETION)
    expect(await focused(page)).toBe('nothing')
  })

  test('after a removal, and then an autosave of the row that took the focus', async () => {
    const page = await openAt(0, { input: 'v-model="row.name" @keydown.escape="row.$remove"' })
    await page.keyboard.press('Escape')
    await change(page, 'list.value[0] = { ...list.value[0] }')
    expect([await namesOf(page), await focused(page)]).toEqual(['b,c', 'nothing'])
  })
})

describe('the focus goes on', () => {
  test.each([
    ['removes', {}, 1, 'c'],
    ['is answered late', { isLate: true }, 1, 'c'],
    ['splices the source', { splices: true }, 1, 'c'],
    ['splices the last of a page', { splices: true, slice: [0, 2] }, 1, 'a'],
    ['is followed by a blank row', { keepsBlank: 'pre' }, 2, 'b'],
    ['is followed at once by a blank row', { keepsBlank: 'sync' }, 2, 'b'],
    ['assigns the rows, and is followed by a blank row', { keepsBlank: 'pre', assigns: true }, 2, 'b'],
    ['is answered late, and followed by a blank row', { keepsBlank: 'pre', isLate: true }, 2, 'b'],
    ['is in a second list, and followed by a blank row', { keepsBlank: 'pre', attributes: 'v-model="list"' }, 2, 'b'],
    ['leaves only a blank row', { keepsBlank: 'pre', names: 'a' }, 0, ''],
  ])('after a button that %s', async (_, options, offset, name) => {
    const page = await open(mountList, options)
    await page.locator('.remove').nth(offset).click()
    await expect.poll(() => focused(page)).toBe(`remove ${name}`)
  })

  test('after a button that is confirmed in a dialog', async () => {
    const page = await open(mountList, { confirms: true })
    await page.locator('.remove').nth(1).press('Enter')
    await page.keyboard.press('Enter')
    expect([await namesOf(page), await focused(page)]).toEqual(['a,c', 'remove c'])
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

  test.each(['mousedown', 'mousedown.prevent', 'pointerdown.prevent', 'mouseup', 'dblclick'])(
    'after a removal in @%s',
    async (removeOn) => {
      const page = await openAt(1, { removeOn })
      const { x, y } = await page.locator('.remove').nth(1).boundingBox()
      await page.mouse.click(x + 5, y + 5, { clickCount: removeOn === 'dblclick' ? 2 : 1 })
      expect(await namesOf(page)).toBe('a,c')
      expect(await focused(page)).toBe(removeOn.includes('down') ? 'name c' : 'remove c')
    },
  )

  test.each([
    ['Enter', '@keydown.enter', 'Enter'],
    ['Escape', '@keydown.escape', 'Escape'],
    ['a shortcut that the page prevented', '@keydown.ctrl.d.prevent', 'Control+d'],
  ])('after %s, if the row goes later', async (_, event, key) => {
    const page = await openAt(1, { input: `v-model="row.name" ${event}="row.asked = true"` })
    await page.keyboard.press(key)
    await page.waitForTimeout(50)
    await change(page, DELETION)
    expect(await focused(page)).toBe('name c')
  })

  test('after a click whose row goes later, though the page has scrolled itself meanwhile', async () => {
    const page = await open(mountList, { confirms: true })
    await page.locator('.remove').nth(1).click()
    await change(page, "dialog.close(); document.body.style.height = '200vh'; scrollBy(0, 10)")
    await nextFrames(page)
    await change(page, DELETION)
    expect(await focused(page)).toBe('remove c')
  })

  test('after a dialog that was opened from the text field, and removes as it closes', async () => {
    const page = await openAt(1, { input: 'v-model="row.name" @keydown.f8="remove(row)"', confirms: true })
    await change(page, "dialog.innerHTML = '<form method=dialog><button>Yes</button></form>'")
    await change(page, 'dialog.onclose = () => rows.value.remove(1)')
    await press(page, ['F8', 'Enter'])
    await expect.poll(() => focused(page)).toBe('name c')
  })

  test('after an arrow key on a slider', async () => {
    const page = await open(mountList, { input: 'type="range" @change="row.$remove"' })
    await page.locator('.name').first().press('ArrowLeft')
    expect([await namesOf(page), await focused(page)]).toEqual(['b,c', 'name 50'])
  })

  test('after a shortcut that the page prevented, if the row goes in the very next task', async () => {
    const page = await openAt(1, { input: 'v-model="row.name" @keydown.ctrl.d.prevent' })
    await page.evaluate(() => {
      const removeAtOnce = () => scheduler.postTask(() => list.value.splice(1, 1), { priority: 'user-blocking' })
      document.addEventListener('keydown', ({ key }) => key === 'd' && removeAtOnce())
    })
    await page.keyboard.press('Control+d')
    await expect.poll(() => focused(page)).toBe('name c')
  })

  test('after a key that is no command, if it removed through the rows and the answer is late', async () => {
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

  test('after a checkbox is ticked out of a filter', async () => {
    const page = await open(mountList, {})
    await page.locator('.done').first().press('Space')
    expect(await focused(page)).toBe('done b')
    await page.keyboard.press('Space')
    expect(await focused(page)).toBe('done c')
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

  test.each([{}, { isLate: true }])('removes one row while Enter is held on Remove: %j', async (options) => {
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

describe('a write from an input that is leaving', () => {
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
      const page = await openAt(1, { input, ...options })
      await press(page, ['1', 'Escape'])
      await expect.poll(() => page.locator('li').count()).toBe(2)
      expect([await namesOf(page), page.printed]).toEqual(['a,c', []])
    })
  })

  test('in mid-composition, is ignored in silence', async () => {
    const page = await openAt(1)
    const session = await page.context().newCDPSession(page)
    await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
    await change(page, DELETION)
    expect([await namesOf(page), page.printed]).toEqual(['a,c', []])
  })

  test.each(['v-model.lazy="row.name"', '@blur="row.name = $event.target.value"'])(
    'by %s in a shadow root, is ignored in silence',
    async (input) => {
      const page = await open(mountList, { input })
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
    const page = await openAt(0, { input: '@change="$event.target.held.name = $event.target.value"' })
    await change(page, 'document.activeElement.held = rows.value[2]; rows.value.remove(2)')
    await press(page, ['1', 'Tab'])
    expect(page.printed.splice(0)).toEqual([expect.stringContaining('A write was ignored')])
  })
})
