// `row.$focus()`, with real keys.
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { hold } from './keys.js'

const open = useBlankPage()

function mountEditor({ kind, field = 'input' }) {
  const body = `<p>
    <input type="checkbox" />
    <${field} class="text" data-autofocus v-model="row.text" @keydown.enter="split(row, $event.target)"
      @keydown.delete="row.text || (rows[row.$offset - 1]?.$focus(), row.$remove())" />
    <input class="amount" type="number" v-model="row.amount"
      @keydown.down="rows[row.$offset + 1]?.$focus({ selector: '.amount' })" />
  </p>`
  const split = (row, { value, selectionStart }) => {
    row.text = value.slice(0, selectionStart)
    row.$insertAfter({ text: value.slice(selectionStart), amount: 5 })[0].$focus({ caret: 0 })
  }
  const Editor = {
    props: ['modelValue'],
    emits: ['update:modelValue'],
    components: {
      // As kits do: the class goes on a wrapper, and the text is written once the input is mounted.
      KitInput: {
        props: ['modelValue'],
        template: `<span><input ref="input" @input="$emit('update:modelValue', $event.target.value)" /></span>`,
        setup(props) {
          const input = ref()
          watchPostEffect(() => input.value && (input.value.value = props.modelValue))
          return { input }
        },
      },
    },
    template: `<ForEach :data="rows" manage-focus v-slot="{ row }">${body}</ForEach>`,
    setup: (props) => ({ rows: useElementBindings(useModel(props, 'modelValue'), { optimistic: true }), split }),
  }
  const lines = ['one', 'two', 'six', 'ten'].map((text) => ({ text, amount: 5 }))
  const list = ref(lines)
  const groups = ref([{ lines }])
  const clone = (value) => JSON.parse(JSON.stringify(value))
  window.read = () => clone(kind === 'nested' ? groups.value[0].lines : list.value)
  const templates = {
    'in place': `<ForEach :data="rows" manage-focus v-slot="{ row }">${body}</ForEach>`,
    'under a cloning parent': '<Editor :model-value="list" @update:model-value="list = clone($event)" />',
    'under a late parent': '<Editor :model-value="list" @update:model-value="storeLate" />',
    nested: '<ForEach v-model="groups" manage-focus v-slot="{ row }"><Editor v-model="row.lines" /></ForEach>',
    'beside ForEach v-model': `<ForEach v-model="list" manage-focus v-slot="{ row }">${body}</ForEach>`,
  }
  const storeLate = (next) => setTimeout(() => (list.value = next), 30)
  show({
    components: { Editor },
    template: templates[kind],
    setup: () => ({ list, groups, rows: useElementBindings(list), split, clone, storeLate }),
  })
}

const expectAll = (page, name, expected) =>
  expect.poll(() => page.evaluate((name) => read().map((line) => line[name]), name)).toEqual(expected)

describe.each([
  { kind: 'in place' },
  { kind: 'under a cloning parent' },
  { kind: 'under a cloning parent', field: 'KitInput' },
  { kind: 'under a late parent' },
  { kind: 'nested' },
  { kind: 'beside ForEach v-model' },
])('%j', (options) => {
  const textAt = (page, offset) => page.locator('input.text, .text input').nth(offset)

  test('Enter splits, and a held Backspace returns to the end of the row above and stops', async () => {
    const page = await open(mountEditor, options)
    await textAt(page, 0).press('Home')
    await textAt(page, 1).press('End')
    await page.keyboard.press('ArrowLeft')
    await page.keyboard.press('Enter')
    await page.keyboard.type('ag')
    await expectAll(page, 'text', ['one', 'tw', 'ago', 'six', 'ten'])
    await textAt(page, 1).press('End')
    await hold(page, 'Backspace')
    await page.keyboard.type('!')
    await expectAll(page, 'text', ['one!', 'ago', 'six', 'ten'])
  })

  test('Down keeps the column, also while it is held, and changes no amount', async () => {
    const page = await open(mountEditor, options)
    await page.locator('.amount').first().focus()
    await hold(page, 'ArrowDown', 8)
    await page.keyboard.press('End')
    await page.keyboard.type('0')
    await expectAll(page, 'amount', [5, 5, 5, 50])
  })
})

function mountList({ body, before = '', after = '' }) {
  class LateField extends HTMLElement {
    root = this.attachShadow({ mode: 'open' })
    async connectedCallback() {
      await null
      this.root.innerHTML = '<input value="late" />'
    }
  }
  customElements.define('late-field', LateField)
  const each = (name) => `<div id="${name}"><ForEach :data="rows" manage-focus v-slot="{ row }">${body}</ForEach></div>`
  const app = createApp({
    components: { ForEach },
    template: `${before && `<div ${before}>${each('first')}</div>`}${each('list')}${after}`,
    setup: () => ({
      list: (window.list = ref(['ab', 'cd', 'ef'])),
      rows: (window.rows = useElementBindings(list)),
      confirmed: () => new Promise((resolve) => setTimeout(resolve, 20)),
    }),
  })
  app.config.compilerOptions.isCustomElement = (tag) => tag.includes('-')
  app.mount('#app')
}

const run = (page, code) => page.evaluate(`(async () => { ${code}; await nextTick() })()`)
const elementsOf = (page) => page.evaluate(() => list.value.join())

test.each([
  ['a textarea', '<textarea v-model="row.element" />', '{ caret: 1 }', 'c!d'],
  ['past the end', '<input v-model="row.element" />', '{ caret: 2 ** 40 }', 'cd!'],
  ['a caret of null', '<input v-model="row.element" />', '{ caret: null }', 'cd!'],
  ['no selection', '<input type="email" @input="row.element = $event.data" />', '{ caret: 1 }', '!'],
  ['contenteditable', '<p contenteditable @input="row.element = $event.data" />', '', '!'],
  ['a wrapper', '<input /><p class="x"><i /><input v-model="row.element" /></p>', '{ selector: ".x" }', 'cd!'],
])('the next key lands in the row, with %s', async (_, body, options, text) => {
  const page = await open(mountList, { body })
  await run(page, `rows.value[1].$focus(${options})`)
  await page.keyboard.type('!')
  expect(await elementsOf(page)).toBe(`ab,${text},ef`)
})

test('of radios, the checked one gets the focus, as by Tab', async () => {
  const body = `<input v-for="one in ['ab', 'cd', 'ef']" v-model="row.element" type="radio" :name="row.key" :value="one" />`
  const page = await open(mountList, { body })
  await run(page, 'rows.value[1].$focus()')
  await page.keyboard.press('ArrowDown')
  expect(await elementsOf(page)).toBe('ab,ef,ef')
})

test.each([
  ['is named by the selector', 'name="r" checked', '{ selector: "label" }'],
  ['is beside a checked one that is disabled', 'name="r" checked disabled', ''],
  ['is in no group with the checked one', 'checked', ''],
])('an unchecked radio gets the focus if it %s', async (_, attributes, options) => {
  const body = `<form><label><input type="radio" name="r" value="first" /></label><input type="radio" ${attributes} /></form>`
  const page = await open(mountList, { body })
  await run(page, `rows.value[1].$focus(${options})`)
  expect(await page.evaluate(() => document.activeElement.value)).toBe('first')
})

test('of two forms with radios of one name, the first gets the focus', async () => {
  const body = `<form v-for="one in ['first', 'second']"><input type="radio" name="r" :value="one" checked /></form>`
  const page = await open(mountList, { body })
  await run(page, 'rows.value[1].$focus()')
  expect(await page.evaluate(() => document.activeElement.value)).toBe('first')
})

test('a web component that renders late gets the caret', async () => {
  const page = await open(mountList, { body: '<late-field @input="row.element = $event.composedPath()[0].value" />' })
  await run(page, "rows.value.append('')[0].$focus({ caret: 1 })")
  await page.keyboard.type('!')
  expect(await elementsOf(page)).toBe('ab,cd,ef,l!ate')
})

test('it overrides the rules for a row that is added, and for one that goes', async () => {
  const body = `<input v-model="row.element" @keydown.enter="row.$focus({ caret: 0 }); row.$insertBefore('new')"
    @keydown.escape="row.$remove(); rows[0].$focus()" @blur="row.$removed || row.$first || (row.element += '?')" />`
  const page = await open(mountList, { body })
  await page.locator('input').nth(1).press('Enter')
  await page.keyboard.type('1')
  await page.keyboard.press('Escape')
  await page.keyboard.type('2')
  expect(await elementsOf(page)).toBe('ab2,new,ef')
})

test('it takes the focus from a user who types, and works as a listener', async () => {
  const body = `<input v-model="row.element" @input="row.element.length > 2 && rows[2].$focus()" />
    <b @click="row.$focus">Edit</b>`
  const page = await open(mountList, { body })
  await page.getByText('Edit').first().click()
  await page.keyboard.type('12')
  expect(await elementsOf(page)).toBe('ab1,cd,ef2')
})

describe('of two ForEach that show the row', () => {
  const body = '<input v-model="row.element" @keydown.escape="rows[0].$focus(); row.$remove()" />'
  const focusedList = (page) => page.evaluate(() => document.activeElement.parentNode.id)

  test.each(['first', 'list'])('the one that held the focus is preferred: %s', async (name) => {
    const page = await open(mountList, { body, before: 'class' })
    await page.locator(`#${name} input`).last().press('Escape')
    expect(await focusedList(page)).toBe(name)
  })

  test('a hidden one is passed over', async () => {
    const page = await open(mountList, { body, before: 'hidden' })
    await run(page, 'rows.value[0].$focus()')
    expect(await focusedList(page)).toBe('list')
  })
})

describe('under a parent that stores late, with no option set', () => {
  function mountUnder({ delay, model, handler }) {
    const Editor = {
      props: ['modelValue'],
      emits: ['update:modelValue'],
      template: `<ForEach ${model} manage-focus v-slot="{ row }">
        <input v-model="row.element" @keydown.enter="${handler}" />
      </ForEach>`,
      setup(props) {
        const model = useModel(props, 'modelValue')
        return { model, rows: useElementBindings(model) }
      },
    }
    const list = (window.list = ref(['ab', 'cd']))
    async function store(next) {
      if (delay === 'held') await new Promise((resolve) => (window.answer = resolve))
      else await (delay && new Promise((resolve) => setTimeout(resolve, delay)))
      list.value = next
    }
    const template = '<Editor :model-value="list" @update:model-value="store" /><button>Other</button><p>Blank</p>'
    show({ components: { Editor }, template, setup: () => ({ list, store }) })
  }

  const dropTakeBacks = ({ printed }) =>
    printed.splice(0, Infinity, ...printed.filter((line) => !line.includes('A write was taken back')))
  const focusedText = (page) => page.evaluate(() => document.activeElement.value ?? 'nothing')

  describe.each([
    ['$focus()', "row.$insertAfter('')[0].$focus()"],
    ['the rule for Enter', "row.$insertAfter('')"],
  ])('%s waits for its row', (_, handler) => {
    test.each([
      [0, ':data="rows"'],
      [30, ':data="rows"'],
      [0, 'v-model="model"'],
      [30, 'v-model="model"'],
    ])('for %i ms, with %s', async (delay, model) => {
      const page = await open(mountUnder, { delay, model, handler })
      await page.locator('input').first().press('Enter')
      await expect.poll(() => elementsOf(page)).toBe('ab,,cd')
      await page.keyboard.type('x')
      await expect.poll(() => elementsOf(page)).toBe('ab,x,cd')
      dropTakeBacks(page)
    })

    test.each([
      ['Tab', (page) => page.keyboard.press('Tab'), 'cd'],
      ['a click on the page', (page) => page.getByText('Blank').click(), 'nothing'],
    ])('until the focus is moved by %s', async (_, moveFocus, expected) => {
      const page = await open(mountUnder, { delay: 'held', model: ':data="rows"', handler })
      await page.locator('input').first().press('Enter')
      await moveFocus(page)
      await run(page, 'answer()')
      expect([await page.locator('input').count(), await focusedText(page)]).toEqual([3, expected])
      dropTakeBacks(page)
    })
  })

  test('$focus() waits too if it is called a tick after the addition', async () => {
    const handler = "$nextTick(row.$insertAfter('new')[0].$focus)"
    const page = await open(mountUnder, { delay: 30, model: ':data="rows"', handler })
    await page.locator('input').first().press('Enter')
    await expect.poll(() => focusedText(page)).toBe('new')
    dropTakeBacks(page)
  })
})

describe('a control that is in a leave transition is passed over', () => {
  function mountSwap(attributes) {
    createApp({
      components: { ForEach },
      template: `<ForEach :data="rows" manage-focus v-slot="{ row }">
        <Transition ${attributes}>
          <input v-if="row.isOpen" v-model="row.name" />
          <p v-else><button @click="row.isOpen = true; row.$focus()">Edit</button></p>
        </Transition>
      </ForEach>`,
      setup: () => ({ rows: useElementBindings((window.list = ref([{ name: 'a' }]))) }),
    }).mount('#app')
  }

  async function switchToProduction(page) {
    const contents = `import * as vue from 'vue'
      import * as rows from './src/index.ts'
      Object.assign(window, vue, rows)`
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: process.cwd() },
      alias: { vue: 'vue/dist/vue.esm-browser.prod.js' },
      define: { 'process.env.NODE_ENV': '"production"' },
      bundle: true,
      minify: true,
      write: false,
    })
    await page.addScriptTag({ content: outputFiles[0].text })
  }

  test.each([
    ['development', ':duration="60000"'],
    ['production', ':duration="60000"'],
    ['production', ':css="false" @leave="(node, done) => {}"'],
  ])('in %s, with %s', async (mode, attributes) => {
    const page = await open(() => {})
    const inDevelopment = await page.evaluateHandle(() => createApp)
    if (mode === 'production') await switchToProduction(page)
    expect(await page.evaluate((first) => first === createApp, inDevelopment)).toBe(mode === 'development')
    await page.evaluate(mountSwap, attributes)
    await page.getByText('Edit').press('Enter')
    await page.keyboard.type('!')
    expect([await page.getByText('Edit').count(), await page.evaluate(() => list.value[0].name)]).toEqual([1, 'a!'])
  })
})

describe('where the rules move no focus, one line does:', () => {
  const FIELD = '<input v-model="row.element" />'
  const NEIGHBOUR = '(rows[row.$offset + 1] ?? rows[row.$offset - 1])?.$focus'
  const first = (page, selector) => page.locator(selector).first()

  test.each([
    [
      'a removal by mouse',
      { body: `${FIELD}<button @click="${NEIGHBOUR}(); row.$remove()" />` },
      (page) => first(page, 'button').click(),
      'cd!,ef',
    ],
    [
      'a removal that comes later',
      {
        body: `<input v-model="row.element"
          @keydown.escape="confirmed().then(() => { ${NEIGHBOUR}(); row.$remove() })" />`,
      },
      (page) => first(page, 'input').press('Escape'),
      'cd!,ef',
    ],
    [
      'a splice of the source',
      { body: `${FIELD}<button @click="${NEIGHBOUR}(); list.splice(row.index, 1)" />` },
      (page) => first(page, 'button').press('Enter'),
      'cd!,ef',
    ],
    [
      'a link that removes',
      { body: `${FIELD}<a href="#" @click.prevent="${NEIGHBOUR}(); row.$remove()">Remove</a>` },
      (page) => first(page, 'a').press('Enter'),
      'cd!,ef',
    ],
    [
      'an addition that comes later',
      {
        body: `<input v-model="row.element" @keydown.enter="confirmed().then(() => row.$insertAfter('')[0].$focus())" />`,
      },
      (page) => first(page, 'input').press('Enter'),
      'ab,!,cd,ef',
    ],
    [
      'a ghost line',
      {
        body: FIELD,
        after: `<textarea @input="rows.append($event.target.value)[0].$focus(); $event.target.value = ''" />`,
      },
      (page) => first(page, 'textarea').press('x'),
      'ab,cd,ef,x!',
    ],
    [
      'Enter in a title',
      { body: FIELD, after: `<input id="title" @keydown.enter="rows.append('')[0].$focus()" />` },
      (page) => first(page, '#title').press('Enter'),
      'ab,cd,ef,!',
    ],
    [
      'a form in a row',
      { body: `<form @submit.prevent="row.$insertAfter('')[0].$focus()">${FIELD}</form>` },
      (page) => first(page, 'input').press('Enter'),
      'ab,!,cd,ef',
    ],
    [
      'a key that is not prevented',
      { body: `<input v-model="row.element" @keydown.down="row.$insertAfter('')[0].$focus()" />` },
      (page) => first(page, 'input').press('ArrowDown'),
      'ab,!,cd,ef',
    ],
    [
      'a comma in @beforeinput',
      {
        body: `<input v-model="row.element" @beforeinput="$event.data === ',' && row.$insertAfter('')[0].$focus()" />`,
      },
      (page) => first(page, 'input').press(','),
      'ab,!,cd,ef',
    ],
    [
      'a press on a placeholder',
      { body: FIELD, after: `<b v-if="rows.length < 4" @mousedown="rows.append('')[0].$focus()">More</b>` },
      (page) => first(page, 'b').click(),
      'ab,cd,ef,!',
    ],
    [
      'the last of two additions',
      { body: FIELD, after: `<button @click="rows.append('x'); rows.append('y')[0].$focus()" />` },
      (page) => first(page, 'button').click(),
      'ab,cd,ef,x,y!',
    ],
  ])('%s', async (_, parts, act, expected) => {
    const page = await open(mountList, parts)
    await act(page)
    await expect.poll(() => elementsOf(page)).not.toBe('ab,cd,ef')
    await page.keyboard.type('!')
    expect(await elementsOf(page)).toBe(expected)
  })

  test('a tick that filters its row out', async () => {
    const page = await open((neighbour) => {
      window.list = ref([{ isDone: false }, { isDone: false }, { isDone: false }])
      show({
        template: `<ForEach :data="rows" manage-focus v-slot="{ row }">
          <input /><input v-model="row.isDone" type="checkbox" @click="${neighbour}({ selector: '[type=checkbox]' })" />
        </ForEach>`,
        setup: () => ({ rows: useElementBindings(list, { filter: ({ isDone }) => !isDone }) }),
      })
    }, NEIGHBOUR)
    await first(page, '[type=checkbox]').press('Space')
    await page.keyboard.press('Space')
    expect(await page.evaluate(() => list.value.map(({ isDone }) => isDone))).toEqual([true, true, false])
  })
})
