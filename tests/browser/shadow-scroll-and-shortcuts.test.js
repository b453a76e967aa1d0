import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { hold, nextFrames } from './keys.js'

const open = useBlankPage()

describe('nothing scrolls when the focused row moves to the top', () => {
  /** `place` gives the element to mount in, and the one that scrolls. */
  function mountRows(place) {
    const host = document.body.appendChild(document.createElement('div'))
    const root = host.attachShadow({ mode: 'open' })
    const add = (parent) => parent.appendChild(document.createElement('div'))
    const isSlotted = place.includes('slotted')
    if (isSlotted) root.innerHTML = '<div style="height: 400px; overflow: auto"><slot></slot></div>'
    const containers = {
      'in an element of a shadow root': () => add(root),
      'right in a shadow root': () => root,
      'in an element that is slotted into a scroller': () => add(host),
      'itself slotted into a scroller': () => host,
    }
    window.scroller = isSlotted ? root.firstChild : document.documentElement
    window.rows = useElementBindings(ref(Array.from({ length: 200 }, (_, at) => `${at}`)))
    const template = `<ForEach :data="rows" v-slot="{ row }">
      <div style="height: 30px"><input v-model="row.element" /></div>
    </ForEach>`
    createApp({ components: { ForEach }, template, setup: () => ({ rows }) }).mount(containers[place]())
    scroller.scrollTop = 1500
  }

  test.each([
    'in an element of a shadow root',
    'right in a shadow root',
    'in an element that is slotted into a scroller',
    'itself slotted into a scroller',
  ])('%s', async (place) => {
    const page = await open(mountRows, place)
    await page.locator('input').nth(55).click()
    await page.evaluate(() => rows.value.move(55, 0))
    await nextFrames(page)
    // The row pushes the rest down, and the browser may make up for that.
    expect(Math.abs((await page.evaluate(() => scroller.scrollTop)) - 1500)).toBeLessThanOrEqual(30)
    expect(await page.locator('input:focus').inputValue()).toBe('55')
  })
})

describe('a held shortcut that has moved the focus', () => {
  function mountEditor({ history, onShortcut }) {
    show({
      template: `<ForEach :data="rows" v-slot="{ row }" manage-focus>
        <input v-model="row.element" @keydown.ctrl.z.prevent="${onShortcut}" />
      </ForEach>`,
      setup() {
        const list = (window.list = shallowRef(history.pop()))
        const rows = useElementBindings(list)
        function undo() {
          const undone = list.value
          list.value = history.pop() ?? undone
          const changed = rows.value.find((row) => row.element !== undone[row.index]) ?? rows.value.at(-1)
          changed.$focus()
        }
        return { rows, undo }
      },
    })
  }

  async function listAfterHolding(onShortcut, history) {
    const page = await open(mountEditor, { history, onShortcut })
    await page.locator('input').last().focus()
    await page.keyboard.down('Control')
    await hold(page, 'z', 3)
    return page.evaluate(() => list.value.join(' '))
  }

  const lists = (...texts) => texts.map((text) => text.split(' '))

  test('goes on undoing edits', async () => {
    expect(await listAfterHolding('undo', lists('a b c', 'A b c', 'A B c', 'A B C'))).toBe('a b c')
  })

  test('goes on undoing additions', async () => {
    expect(await listAfterHolding('undo', lists('a', 'a b', 'a b c', 'a b c d'))).toBe('a')
  })

  test.each(['row.$remove', 'rows[row.$offset - 1].$focus(); row.$remove()'])('stops after %s', async (removal) => {
    expect(await listAfterHolding(removal, lists('a b c d'))).toBe('a b c')
  })
})
