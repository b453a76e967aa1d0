// Random keys, clicks, scrolls and removals from outside, beside a model of which control may have the focus.
// After each step the list must be the model's: no element changes or goes unless the user was at it.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { hold, turnWheel } from './keys.js'

const open = useBlankPage()
const SEED = Number(process.env.RANDOM_SEED ?? 1)
const STEPS = Number(process.env.RANDOM_STEPS ?? 300)

function mountEditor(isByCopy) {
  show({
    template: `<button id="add" @click="rows.append(create(''))">Add</button>
      <input id="box" v-model="text" @keydown.enter="rows.append(create(text)); text = ''" />
      <ForEach :data="rows" manage-focus v-slot="{ row }">
        <div :data-id="row.id">
          <input v-model="row.text" @keydown.delete="row.text || row.$remove()" @keydown.ctrl.d.prevent="row.$remove"
            @keydown.ctrl.s.prevent @keydown.ctrl.enter="row.$insertAfter(create(''))" @focus="toEnd($event.target)"
            @keypress.q="rows.append(create(''))" @keydown.down="rows[row.$offset + 1]?.$focus()" />
          <button @click="row.$remove">Remove</button>
          <select @change="row.$remove"><option>Keep</option><option>Drop</option></select>
        </div>
      </ForEach>`,
    setup() {
      let lastId = 0
      window.create = (text) => ({ id: ++lastId, text })
      window.list = (isByCopy ? shallowRef : ref)([])
      window.toEnd = (input) => input.setSelectionRange(input.value.length, input.value.length)
      window.rows = useElementBindings(list)
      return { rows, create, toEnd, text: ref('') }
    },
  })
}

class Model {
  items = []
  /** `{ id, control }`, if it is in a row. */
  focus
  lastId = 0

  get item() {
    return this.items.find(({ id }) => id === this.focus?.id)
  }

  add(index) {
    this.items.splice(index, 0, { id: ++this.lastId, text: '' })
    this.focus = { id: this.lastId, control: 'input' }
  }

  remove(item, passesFocus) {
    const index = this.items.indexOf(item)
    this.items.splice(index, 1)
    if (item.id !== this.focus?.id) return
    const successor = passesFocus && (this.items[index] ?? this.items[index - 1])
    this.focus = successor ? { ...this.focus, id: successor.id } : undefined
  }

  /** Adds a row that takes no focus. */
  append(text) {
    this.items.push({ id: ++this.lastId, text })
  }

  /** Space or Enter on Remove. */
  pressButton() {
    this.remove(this.item, true)
  }
}

const controlOf = (page, { id }, control) => page.locator(`[data-id="${id}"] ${control}`)
const caretToEnd = (page) =>
  page.evaluate(() => document.activeElement.localName === 'input' && toEnd(document.activeElement))
const fromOutside = (page, code) => page.evaluate(`(async () => { list.value = ${code}; await nextTick() })()`)
const isInText = (model) => model.focus?.control === 'input'

async function removeFromOutside({ page, model }, item) {
  await fromOutside(page, `list.value.filter(({ id }) => id !== ${item.id})`)
  model.remove(item, false)
}

/** Each gets a random `item`, and the `times` that a key is to fire: more than once means that it is held. */
const steps = {
  async clickText({ page, model, item }) {
    await controlOf(page, item, 'input').click()
    model.focus = { id: item.id, control: 'input' }
  },
  async clickRemove({ page, model, item }) {
    await controlOf(page, item, 'button').click()
    model.focus = { id: item.id, control: 'button' }
    model.remove(item, false)
  },
  async clickAdd({ page, model }) {
    await page.locator('#add').click()
    model.add(model.items.length)
  },
  async type({ page, model, times }) {
    await hold(page, 'x', times)
    if (isInText(model)) model.item.text += 'x'.repeat(times)
  },
  async space({ page, model }) {
    await page.keyboard.press('Space')
    if (isInText(model)) model.item.text += ' '
    else if (model.focus) model.pressButton()
  },
  async backspace({ page, model, times }) {
    await hold(page, 'Backspace', times)
    if (!isInText(model)) return
    if (times > model.item.text.length) model.remove(model.item, true)
    else model.item.text = model.item.text.slice(0, -times)
  },
  async enter({ page, model, times }) {
    await hold(page, 'Enter', times)
    if (model.focus?.control === 'button') model.pressButton()
  },
  async escape({ page }) {
    await page.keyboard.press('Escape')
  },
  async tab({ page, model }) {
    if (!isInText(model)) return
    await page.keyboard.press('Tab')
    model.focus = { ...model.focus, control: 'button' }
  },
  async ordinaryShortcut({ page, times }) {
    await page.keyboard.press(['Control+a', 'Control+c', 'Control+ArrowLeft'][times % 3])
  },
  async saveShortcut({ page, model }) {
    if (!isInText(model)) return
    await page.keyboard.press('Control+s')
  },
  async removeShortcut({ page, model, times }) {
    if (!isInText(model)) return
    await page.keyboard.down('Control')
    await hold(page, 'd', times)
    await page.keyboard.up('Control')
    model.remove(model.item, true)
  },
  async addShortcut({ page, model, times }) {
    if (!isInText(model)) return
    await page.keyboard.down('Control')
    await hold(page, 'Enter', times)
    await page.keyboard.up('Control')
    for (let count = 0; count < times; count++) model.add(model.items.indexOf(model.item) + 1)
  },
  async typeAndAdd({ page, model }) {
    if (!isInText(model)) return
    await page.keyboard.press('q')
    await page.evaluate(async () => (rows.value.append(create('late')), await nextTick()))
    model.item.text += 'q'
    for (const text of ['', 'late']) model.append(text)
  },
  async addBox({ page, model }) {
    await page.locator('#box').click()
    await page.keyboard.type('fig\nyam\n')
    await page.evaluate(() => document.activeElement.id === 'box' && box.blur())
    for (const text of ['fig', 'yam']) model.append(text)
    model.focus = undefined
  },
  async choose({ page, model, item }) {
    await controlOf(page, item, 'select').press('ArrowDown')
    await page.keyboard.press('ArrowDown')
    model.focus = { id: item.id }
    model.remove(item, false)
  },
  async walkDown({ page, model, times }) {
    if (!isInText(model)) return
    await hold(page, 'ArrowDown', times)
    const { id } = model.items[model.items.indexOf(model.item) + times] ?? model.items.at(-1)
    model.focus = { id, control: 'input' }
  },
  async scroll({ page }) {
    await turnWheel(page, 50)
  },
  async removeLater({ page, model, item }) {
    await page.evaluate(async (id) => (rows.value.byId(id).$remove(), await nextTick()), item.id)
    model.remove(item, model.focus?.control === 'button')
  },
  removeAny: (context) => removeFromOutside(context, context.item),
  removeFocused: (context) => context.model.item && removeFromOutside(context, context.model.item),
  async replaceFocused({ page, model }) {
    if (!model.item) return
    await fromOutside(page, `list.value.map((item) => (item.id === ${model.item.id} ? create(item.text) : item))`)
    model.item.id = ++model.lastId
    model.focus = undefined
  },
}

const readPage = (page) =>
  page.evaluate(() => {
    const id = document.activeElement.parentNode.dataset?.id
    const focus = id && { id: Number(id), control: document.activeElement.localName }
    return { items: JSON.parse(JSON.stringify(list.value)), focus }
  })

const names = [...Object.keys(steps), 'clickText', 'clickText', 'removeFocused', 'enter']
const step = fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.integer({ min: 1, max: 5 }))

test.each([false, true])(
  'a key lands only where the user was, or the focus was passed (by copy: %s)',
  async (isByCopy) => {
    const page = await open(mountEditor, isByCopy)
    const model = new Model()
    const trail = []
    for (const [name, pick, times] of fc.sample(step, { seed: SEED + isByCopy, numRuns: STEPS, unbiased: true })) {
      // Enough rows to pass the focus to, and too few for the page to scroll.
      while (model.items.length < 4) {
        await fromOutside(page, "[...list.value, create('ab')]")
        model.items.push({ id: ++model.lastId, text: 'ab' })
      }
      while (model.items.length > 12) await removeFromOutside({ page, model }, model.items[0])
      await steps[name]({ page, model, times, item: model.items[pick % model.items.length] })
      await caretToEnd(page)
      trail.push(`${name} ${times}`)
      expect(await readPage(page), `after ${trail.slice(-6).join(', ')}`).toEqual({
        items: model.items,
        focus: model.focus,
      })
    }
  },
)
