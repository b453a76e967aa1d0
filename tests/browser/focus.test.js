import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'

const open = useBlankPage()

const CONTROLS = `<input v-model="row.element" @blur="blurs.push(row.element)" />
  <button class="up" @click="row.$moveTo(row.$offset - 1)">Up</button>
  <button class="down" @click="row.$moveTo(row.$offset + 1)">Down</button>
  <button class="remove" @click="row.$remove(); after()">Remove</button>`

function mountList({ attributes = 'as="ul" :data="rows"', body, letters = 'abcd', isSorted, lacksMoveBefore }) {
  if (lacksMoveBefore) delete Element.prototype.moveBefore
  show({
    template: `<input id="outside" /><ForEach ${attributes} v-slot="{ row }">${body}</ForEach>
      <button id="add" @click="rows.append('x', 'y'); after()">Add</button>`,
    setup() {
      const list = ref([...letters])
      const rows = useElementBindings(list, { sort: isSorted ? (a, b) => a.localeCompare(b) : undefined })
      const state = { list, rows, blurs: [], TransitionGroup, after: () => window.after?.() }
      return (window.state = state)
    },
  })
}

const openList = (options) => open(mountList, { body: `<li>${CONTROLS}</li>`, ...options })
const inputs = (page) => page.locator('input:not(#outside)')
const shown = (page) => inputs(page).evaluateAll((nodes) => nodes.map(({ value }) => value).join(' '))
const change = (page, code) => page.evaluate(`(async () => { ${code}; await nextTick() })()`)
/** The focused control, and the text of its row. */
const focused = (page) =>
  page.evaluate(() => {
    const control = document.activeElement
    return control.id || `${control.className || control.localName} ${control.closest('li')?.firstChild.value}`
  })

describe.each([
  ['a tag', { attributes: 'as="ul" :data="rows"' }],
  ['no wrapper, and several roots', { attributes: ':data="rows"', body: `<hr /><li>${CONTROLS}</li><hr />` }],
  ['TransitionGroup', { attributes: ':as="TransitionGroup" tag="ul" :data="rows"' }],
  ['a browser without moveBefore', { lacksMoveBefore: true }],
])('with %s, a row that moves', (_, options) => {
  test('keeps the focus on its button', async () => {
    const page = await openList(options)
    await page.locator('.up').last().focus()
    for (const key of ['Enter', 'Enter', 'Enter']) await page.keyboard.press(key)
    expect(await shown(page)).toBe('d a b c')
    for (const key of ['Tab', 'Enter', 'Enter', 'Enter']) await page.keyboard.press(key)
    expect([await shown(page), await focused(page)]).toEqual(['a b c d', 'down d'])
  })

  test('keeps its selection through reverse(), with no blur', async () => {
    const page = await openList({ ...options, letters: ['one', 'two', 'three', 'four'] })
    await inputs(page).nth(2).focus()
    for (const key of ['Home', 'ArrowRight', 'Shift+ArrowRight', 'Shift+ArrowRight']) await page.keyboard.press(key)
    await change(page, 'state.list.value.reverse()')
    await page.keyboard.type('-')
    expect([await shown(page), await page.evaluate(() => state.blurs)]).toEqual(['four t-ee two one', []])
  })

  test('goes on taking keys in a sorted view', async () => {
    const page = await openList({ ...options, isSorted: true })
    await inputs(page).first().focus()
    await page.keyboard.press('Home')
    await page.keyboard.type('zoo')
    expect([await shown(page), await page.evaluate(() => state.blurs)]).toEqual(['b c d zooa', []])
    expect(await page.evaluate(() => [...document.all].filter((node) => Object.hasOwn(node, 'insertBefore')))).toEqual(
      [],
    )
  })
})

test.each([
  ['far down', 'state.rows.value.move(52, 150)'],
  ['far up', 'state.rows.value.move(52, 0)'],
  ['by one', 'state.rows.value.move(52, 51)'],
  ['by one, downwards', 'state.rows.value.move(52, 53)'],
])('the page does not jump when the focused row moves %s', async (_, code) => {
  const page = await openList({ letters: Array.from({ length: 200 }, (_, at) => `${at}`) })
  await page.evaluate(() => scrollTo(0, 2000))
  await inputs(page).nth(52).click()
  await change(page, code)
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))
  const top = await page.evaluate(() => scrollY)
  // A row that leaves the screen upwards pushes the rest down, and the browser may make up for that.
  expect(Math.abs(top - 2000)).toBeLessThanOrEqual(40)
  expect(await focused(page)).toBe('input 52')
})

describe.each([
  ['rows', 'as="ul" :data="rows" manage-focus'],
  ['v-model', 'v-model="list" manage-focus'],
  ['TransitionGroup', ':as="TransitionGroup" tag="ul" :data="rows" manage-focus'],
])('manage-focus over %s', (_, attributes) => {
  test('passes the focus to the same control of the next row, or else of the previous', async () => {
    const page = await openList({ attributes })
    await page.locator('.remove').nth(2).press('Enter')
    expect(await focused(page)).toBe('remove d')
    await page.keyboard.press('Enter')
    expect(await focused(page)).toBe('remove b')
  })

  test('focuses the first row of an append or insert, and no other arrival', async () => {
    const page = await openList({ attributes })
    await page.locator('#add').press('Enter')
    expect(await focused(page)).toBe('input x')
    await page.locator('#add').focus()
    await change(page, "state.list.value.push('p')")
    await change(page, "state.rows.value = ['r', ...state.rows.value]")
    expect(await focused(page)).toBe('add')
    await change(page, "state.rows.value.insert(1, 'i'); state.rows.value.append('j')")
    expect(await focused(page)).toBe('input i')
  })

  test.each([
    ['at once', 'outside.focus()'],
    ['after the render', 'nextTick(() => outside.focus())'],
  ])("leaves the focus where the user's code puts it %s", async (_, code) => {
    const page = await openList({ attributes })
    await page.evaluate(`void (window.after = () => ${code})`)
    for (const selector of ['#add', '.remove']) {
      await page.locator(selector).first().press('Enter')
      expect(await focused(page)).toBe('outside')
    }
  })
})

test('manage-focus finds the same control among others, and skips one that is disabled', async () => {
  const body = `<li><input :value="row.element" :disabled="row.element === 'x'" /><button v-if="!row.$first">Up</button>
    <button @click="row.$remove">Remove</button><button v-if="!row.$last">Down</button></li>`
  const page = await openList({ attributes: ':data="rows" manage-focus', body, letters: 'ab' })
  const text = () => page.evaluate(() => document.activeElement.textContent)
  await page.getByText('Remove').first().press('Enter')
  expect([await focused(page), await text()]).toEqual(['button b', 'Remove'])
  await page.locator('#add').press('Enter')
  expect([await focused(page), await text()]).toEqual(['button x', 'Up'])
})

test('without manage-focus, a new row takes no focus', async () => {
  const page = await openList()
  await page.locator('#add').press('Enter')
  expect(await focused(page)).toBe('add')
})

test("a scroll that the user's code makes after a move stands", async () => {
  const page = await openList({ letters: Array.from({ length: 200 }, (_, at) => `${at}`) })
  await page.evaluate(() => {
    const reveal = () => document.activeElement.scrollIntoView({ block: 'nearest' })
    watch(state.rows, reveal, { flush: 'post' })
  })
  await inputs(page).nth(52).click()
  await change(page, 'state.rows.value.move(52, 150)')
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))
  const isInView = await page.evaluate(() => {
    const { top, bottom } = document.activeElement.getBoundingClientRect()
    return top >= 0 && bottom <= innerHeight + 1
  })
  expect([isInView, await focused(page)]).toEqual([true, 'input 52'])
})

describe('manage-focus, where a watcher keeps a blank last line', () => {
  function mountLines({ flush, saveAfter }) {
    show({
      template: `<ForEach :data="rows" v-slot="{ row }" manage-focus>
        <li><input v-model="row.element" @keydown.enter="rows.insert(row.$offset + 1, '')" /></li>
      </ForEach>`,
      setup() {
        const list = (window.list = ref(['']))
        const late = computed({
          get: () => list.value,
          set: (next) => setTimeout(() => (list.value = next), saveAfter),
        })
        const rows = useElementBindings(saveAfter ? late : list, { optimistic: true })
        const addBlank = (last) => last && rows.value.at(-1).element && rows.value.append('')
        watch(() => list.value.at(-1), addBlank, { flush })
        return { rows }
      },
    })
  }

  test.each([{ flush: 'pre' }, { flush: 'sync' }, { flush: 'post' }, { saveAfter: 10 }])(
    'typing stays in its row, and Enter moves on: %j',
    async (options) => {
      const page = await open(mountLines, options)
      await inputs(page).first().focus()
      await page.keyboard.type('fig', { delay: 60 })
      await page.keyboard.press('Enter')
      await page.keyboard.type('kiwi')
      await expect.poll(() => page.evaluate(() => [...list.value])).toEqual(['fig', 'kiwi', ''])
    },
  )
})

test('manage-focus has six listeners on the window, however many lists there are', async () => {
  const page = await open(() => {
    // Made first, since a list has listeners of its own in development.
    const rows = useElementBindings(ref(['a']))
    const types = (window.types = [])
    const listeners = new Set()
    window.addEventListener = (type, listener) => {
      if (!types.includes(type) || !listeners.has(listener)) types.push(type)
      listeners.add(listener)
    }
    const template = '<ForEach v-for="_ in 3" :data="rows" manage-focus />'
    createApp({ components: { ForEach }, template, setup: () => ({ rows }) }).mount('#app')
  })
  expect(await page.evaluate(() => types.join(' '))).toBe('keydown keypress keyup beforeinput mousedown click')
})

test('manage-focus works in a custom element whose host sets the prop in its listener', async () => {
  const page = await open(() => {
    const Editor = defineCustomElement({
      components: { ForEach },
      props: ['tags'],
      emits: ['update:tags'],
      setup: (props) => ({ rows: useElementBindings(useModel(props, 'tags')) }),
      template: `<ForEach :data="rows" v-slot="{ row }" manage-focus><input v-model="row.element" /></ForEach>
        <button @click="rows.append('')" />`,
    })
    customElements.define('tag-editor', Editor)
    const host = (window.host = Object.assign(new Editor(), { tags: ['a'] }))
    host.addEventListener('update:tags', ({ detail }) => (host.tags = detail[0]))
    document.body.append(host)
  })
  await page.getByRole('button').press('Enter')
  await page.keyboard.type('new')
  expect(await page.evaluate(() => [...host.tags])).toEqual(['a', 'new'])
})
