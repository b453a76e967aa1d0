// Which of a row's controls `manage-focus` chooses.
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'

const open = useBlankPage()

function mountRows(controls) {
  function define(name, html, { isLate, ...options }) {
    class Control extends HTMLElement {
      root = this.attachShadow({ mode: 'open', ...options })
      async connectedCallback() {
        // Lit renders a microtask after an element is inserted.
        if (isLate) await null
        this.root.innerHTML = html
      }
    }
    customElements.define(name, Control)
  }
  define('delegating-field', '<input />', { delegatesFocus: true })
  define('closed-field', '<input />', { delegatesFocus: true, mode: 'closed' })
  define('plain-field', '<input />', {})
  define('late-field', '<input />', { delegatesFocus: true, isLate: true })
  define('mere-icon', '<i>*</i>', {})
  define('late-icon', '<i>*</i>', { isLate: true })
  define('closable-card', '<slot></slot><button>×</button>', {})
  define('late-card', '<slot></slot><button>×</button>', { isLate: true })

  const app = createApp({
    components: { ForEach },
    template: `<ForEach :data="rows" manage-focus v-slot="{ row }">
        <li :data-name="row.name">${controls}<button @click="row.$remove">Remove</button></li>
      </ForEach>
      <button id="add" @click="rows.append({ name: '' })">Add</button>
      <button id="before" @click="rows[1].$insertBefore({ name: 'before' })">Before</button>
      <button id="after" @click="rows[0].$insertAfter({ name: 'after' }, { name: 'second' })">After</button>`,
    setup() {
      window.list = ref([{ name: 'a' }, { name: 'b' }])
      return { rows: useElementBindings(list, { filter: ({ isDone }) => !isDone }) }
    },
  })
  app.config.compilerOptions.isCustomElement = (tag) => tag.includes('-')
  app.mount('#app')
}

const namesOf = (page) => page.evaluate(() => list.value.map(({ name }) => name).join())
const focusedRow = (page) => page.evaluate(() => document.activeElement.closest('li')?.dataset.name)

const WRITE = '@input="row.name += $event.data"'
const CHECKBOX = '<input type="checkbox" />'

describe('what is typed after Add goes into the new row, whose field is', () => {
  test.each([
    ['a web component that delegates the focus', `<delegating-field ${WRITE} />`],
    ['one with a closed root', `<closed-field ${WRITE} />`],
    ['one that does not delegate', `<plain-field ${WRITE} />`],
    ['one that renders late', `<late-field ${WRITE} />`],
    ['after a web component with no control', `<mere-icon /><input ${WRITE} />`],
    ['after one that renders late', `<late-icon /><input ${WRITE} />`],
    ['in a slot before a button', `<closable-card><input ${WRITE} /></closable-card>`],
    ['in a slot that renders late', `<late-card><late-field ${WRITE} /></late-card>`],
    ['after controls that Tab skips', `<delegating-field tabindex="-1" /><button tabindex="-1" /><input ${WRITE} />`],
    ['contenteditable', `<span contenteditable ${WRITE} />`],
    ['after a part that is not editable', `<span contenteditable="false">*</span><input ${WRITE} />`],
    ['marked with data-autofocus', `${CHECKBOX}<input data-autofocus ${WRITE} />`],
    ['marked with autofocus', `${CHECKBOX}<input :autofocus="!row.name" ${WRITE} />`],
    ['inside a marked element', `${CHECKBOX}<label data-autofocus><input ${WRITE} /></label>`],
    ['a marked web component', `${CHECKBOX}<late-field data-autofocus ${WRITE} />`],
    ['the one whose mark is true', `<input :data-autofocus="false" /><input :data-autofocus="true" ${WRITE} />`],
    ['the first, if the marked one is disabled', `<input ${WRITE} /><input data-autofocus disabled />`],
  ])('%s', async (_, controls) => {
    const page = await open(mountRows, controls)
    await page.locator('#add').click()
    await page.keyboard.type('x y z')
    expect(await namesOf(page)).toBe('a,b,x y z')
    page.printed.splice(0, Infinity, ...page.printed.filter((line) => !line.startsWith('Autofocus processing')))
  })
})

test('a web component that renders late does not hold the focus back', async () => {
  const page = await open(mountRows, '<late-icon /><input />')
  const focused = await page.evaluate(async () => (add.click(), await nextTick(), document.activeElement.localName))
  expect(focused).toBe('input')
})

test.each(['before', 'after'])('a row that is inserted %s another takes the focus', async (side) => {
  const page = await open(mountRows, '<input />')
  await page.locator(`#${side}`).click()
  expect(await focusedRow(page)).toBe(side)
})

test.each(['delegating-field', 'plain-field', 'span contenteditable'])('the focus is passed from <%s>', async (tag) => {
  const page = await open(mountRows, `${CHECKBOX}<${tag} class="field" @keydown.escape="row.$remove" ${WRITE} />`)
  await page.locator('[type=checkbox]').first().press('Tab')
  await page.keyboard.press('Escape')
  await page.keyboard.type('!')
  expect(await namesOf(page)).toBe('b!')
})

test.each(['delegating-field', 'span contenteditable'])('typing in <%s> passes no focus', async (tag) => {
  const page = await open(mountRows, `${CHECKBOX}<${tag} @input="row.isDone = true" />`)
  await page.locator('[type=checkbox]').first().press('Tab')
  await page.keyboard.type('x y')
  expect([await focusedRow(page), await page.locator('li').count()]).toEqual([undefined, 1])
})
