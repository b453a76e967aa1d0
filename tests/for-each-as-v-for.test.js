// What works in the body of a v-for.
import { describe, expect, test } from 'vitest'
import { createApp, createSSRApp, h, nextTick, onMounted, ref, shallowRef, TransitionGroup } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { ForEach, useElementBindings, useIndexed } from 'vue-indexed-rows'
import { expectSame, expectWarnings, nodes, people, printed, render, texts } from './support/helpers.js'

const Box = (_, { slots }) => h('div', slots.default())

describe.each([
  ['at the root', (body) => body],
  ['in an element', (body) => `<div>${body}</div>`],
  ["in a component's slot", (body) => `<Box>${body}</Box>`],
  ['in Suspense', (body) => `<Suspense><div>${body}</div></Suspense>`],
  ['in an inner ForEach', (body) => `<ForEach :data="1">${body}</ForEach>`],
])('%s', (_, within) => {
  function show(body, state = {}) {
    const list = ref(people('Ada', 'Bo', 'Cy'))
    const template = `<ForEach v-model="list" v-slot="{ row }">${within(body)}</ForEach>`
    return { list, page: render(`<main>${template}</main>`, () => ({ list, ...state }), { Box }) }
  }

  test('v-memo belongs to its row', async () => {
    const picked = ref(0)
    const body = '<p v-memo="[row.id === picked]" @click="row.$remove">{{ row.name }}{{ picked }}</p>'
    const { list, page } = show(body, { picked })
    picked.value = 2
    await nextTick()
    expect(texts(page, 'p')).toEqual(['Ada0', 'Bo2', 'Cy0'])
    await page.findAll('p')[2].trigger('click')
    expect([list.value, texts(page, 'p')]).toEqual([people('Ada', 'Bo'), ['Ada0', 'Bo2']])
  })

  test('v-once belongs to its row', async () => {
    const { list, page } = show('<p><b v-once>{{ row.name }}</b>{{ row.name }}</p>')
    list.value[1].name = 'X'
    await nextTick()
    expect(texts(page, 'p')).toEqual(['AdaAda', 'BoX', 'CyCy'])
  })

  test('v-memo on an inner v-for belongs to its row', () => {
    const { page } = show('<p v-for="n in 1" :key="n" v-memo="[n]">{{ row.name }}</p>')
    expect(texts(page, 'p')).toEqual(['Ada', 'Bo', 'Cy'])
  })

  test('a ref collects an array', async () => {
    const inputs = ref()
    const { list, page } = show('<input ref="inputs" />', { inputs })
    expectSame(inputs.value, nodes(page, 'input'))
    list.value.shift()
    await nextTick()
    expectSame(inputs.value, nodes(page, 'input'))
  })
})

test("a ref in a slot that is forwarded into a row stays its own template's", () => {
  const List = { components: { ForEach }, template: '<ForEach :data="1"><slot /></ForEach>' }
  const page = render('<div><List><input ref="only" /></List></div>', () => ({}), { List })
  expect(page.vm.$refs.only).toBe(page.find('input').element)
})

describe('rows of two lists with equal keys', () => {
  const Editor = { props: ['row'], setup: ({ row }) => ({ first: row }), template: '<input v-model="first.element" />' }
  function show() {
    const [a, b] = [ref(['a', 'a']), ref(['b', 'b'])]
    const [rowsA, rowsB] = [useElementBindings(a).value, useElementBindings(b).value]
    const data = shallowRef(rowsA)
    const page = render(
      '<p><ForEach :data="data" v-slot="{ row }"><Editor :row="row" /></ForEach></p>',
      () => ({ data }),
      { Editor },
    )
    return { a, b, rowsA, rowsB, data, page }
  }

  test('share no component when swapped in', async () => {
    const { a, b, rowsB, data, page } = show()
    data.value = rowsB
    await nextTick()
    await page.find('input').setValue('x')
    expect([a.value, b.value]).toEqual([
      ['a', 'a'],
      ['x', 'b'],
    ])
  })

  test('can be mixed', async () => {
    const { rowsA, rowsB, data, page } = show()
    data.value = [...rowsA, ...rowsB]
    await nextTick()
    const inputs = nodes(page, 'input')
    data.value = data.value.toReversed()
    await nextTick()
    expectSame(nodes(page, 'input'), inputs.reverse())
  })
})

test('the element can be written through the slot props', async () => {
  const list = ref(['a'])
  const page = render('<ForEach v-model="list" v-slot="item"><input v-model="item.element" /></ForEach>', () => ({
    list,
  }))
  await page.find('input').setValue('b')
  expect(list.value).toEqual(['b'])
})

test('write="in-place" changes the data itself, and emits only to make a collection', async () => {
  const [list, emitted] = [ref(people('Ada', 'Bo')), []]
  const [before, selected] = [list.value, ref(list.value[0])]
  const page = render(
    `<div><ForEach :model-value="list" write="in-place" @update:model-value="emitted.push($event)" v-slot="{ row, element }">
      <input v-model="row.name" :title="selected === element" /><a @click="row.$remove" />
    </ForEach></div>`,
    () => ({ list, emitted, selected }),
  )
  await page.find('input').setValue('Al')
  await page.findAll('a')[1].trigger('click')
  expect([list.value === before, before, emitted]).toEqual([true, people('Al'), []])
  expect(page.find('input').attributes('title')).toBe('true')
})

test("a comment beside the row's root leaves TransitionGroup on", async () => {
  const list = ref(['a'])
  const page = render('<ForEach :data="list" :as="TransitionGroup" tag="ul"><!-- a remark --><li /></ForEach>', () => ({
    list,
    TransitionGroup,
  }))
  list.value.push('b')
  await nextTick()
  expect(nodes(page, 'li.v-enter-active')).toHaveLength(1)
})

test('a root that sits beside a v-if is not remounted by it', async () => {
  const isOpen = ref(false)
  const page = render('<div><ForEach :data="1"><input /><p v-if="isOpen" /></ForEach></div>', () => ({ isOpen }))
  const inputs = nodes(page, 'input')
  isOpen.value = true
  await nextTick()
  expectSame(nodes(page, 'input'), inputs)
})

test('a TransitionGroup around ForEach warns with what to write', () => {
  render('<TransitionGroup><ForEach key="all" :data="1"><li /></ForEach></TransitionGroup>', () => ({}))
  expect(printed.splice(0)).toContainEqual(expect.stringContaining('Write <ForEach :as="TransitionGroup">'))
})

test.each([
  ['id="todo-list"', [{}], true],
  ['id="todos"', [{ id: 1 }], true],
  ['id="todos"', ['a'], true],
  ['id="sku"', [{ sku: 1 }], false],
  ['id="sku"', [{ name: 'not saved yet' }], false],
  ['id="todo-list"', [], false],
])('%s beside as, over %j, warns: %s', async (attribute, initial, warns) => {
  const list = ref(initial)
  render(`<ForEach :data="list" as="ul" ${attribute}><li /></ForEach>`, () => ({ list }))
  list.value = [...initial, ...initial]
  await nextTick()
  expectWarnings(...(warns ? [/id names the property.*<ul id="todo/] : []))
})

test('a select has its chosen options in server HTML', async () => {
  const list = [
    { one: 'b', many: [2] },
    { one: 'a', many: [1, 2] },
  ]
  const template = `<ForEach :data="list" v-slot="{ row }">
    <select v-model="row.one"><option>a</option><optgroup><option value="b">b</option></optgroup></select>
    <select v-model="row.many" multiple><option v-for="n in 2" :value="n">{{ n }}</option></select>
  </ForEach>`
  const html = await renderToString(createSSRApp({ components: { ForEach }, setup: () => ({ list }), template }))
  expect([...html.matchAll(/selected>(.)/g)].map(([, text]) => text).join('')).toBe('b2a12')
})

test('a server render of plain data does not read the elements again, whatever else changes', async () => {
  let reads = 0
  function setup() {
    const rows = useIndexed(people(...'abcdefgh'), { id: ({ id }) => (reads++, id) })
    const unrelated = ref(0)
    return () => rows.value.map((row) => (unrelated.value++, row.name)).join('')
  }
  expect(await renderToString(createSSRApp({ setup }))).toBe('abcdefgh')
  expect(reads).toBeLessThan(8 * 3)
})

test('hot reload replaces the wrapper', async () => {
  const wrapperOf = (tag) => ({
    __hmrId: 'wrapper',
    setup:
      (_, { slots }) =>
      () =>
        h(tag, slots.default()),
  })
  const Wrapper = wrapperOf('ul')
  const page = render('<div><ForEach :data="2" :as="Wrapper"><li /></ForEach></div>', () => ({ Wrapper }))
  __VUE_HMR_RUNTIME__.reload('wrapper', wrapperOf('ol'))
  await nextTick()
  expect(nodes(page, 'ol > li')).toHaveLength(2)
})

test('under a component as the wrapper, a keystroke still renders one row', async () => {
  const [list, rendered] = [ref(people('Ada', 'Bo')), []]
  const page = render(
    '<ForEach v-model="list" :as="TransitionGroup" v-slot="{ row }"><input v-model="row.name" :title="note(row.id)" /></ForEach>',
    () => ({ list, TransitionGroup, note: (id) => void rendered.push(id) }),
  )
  await page.find('input').setValue('Al')
  expect(rendered).toEqual([1, 2, 1])
})

test('a select on the server takes objects and a Set, among text and groups', async () => {
  const list = [{ one: { n: 2 }, many: new Set(['b']) }]
  const template = `<ForEach :data="list" v-slot="{ row }">
    <select v-model="row.one"><option v-for="n in 2" :value="{ n }">{{ n }}</option></select>
    <select v-model="row.many" multiple>{{ row.index }}<hr /><option>a</option><option>b</option></select>
    <select v-model="row.one" />
  </ForEach>`
  const html = await renderToString(createSSRApp({ components: { ForEach }, setup: () => ({ list }), template }))
  expect([...html.matchAll(/selected>(.)/g)].map(([, text]) => text)).toEqual(['2', 'b'])
})

test('correct uses of id and TransitionGroup print nothing', () => {
  const template = `<ForEach :data="[{ id: 1, sku: 'a' }]" as="ul" id="sku"><li /></ForEach>
    <ForEach :data="['a']" as="ul" id="id"><li /></ForEach>
    <ForEach :data="[{ id: 1 }]" id="sku"><li /></ForEach>
    <TransitionGroup><ForEach key="all" :data="1" as="ul"><li /></ForEach></TransitionGroup>`
  expect(
    nodes(
      render(template, () => ({})),
      'li',
    ),
  ).toHaveLength(4)
})

test('a ref of script setup collects an array, and one that is given as an object does not', () => {
  const [named, given] = [shallowRef(), shallowRef()]
  const content = () => [h('i', { ref: named, ref_key: 'named' }), h('b', { ref: given })]
  render('<Child />', () => ({}), { Child: { render: () => h(ForEach, { data: 2 }, content) } })
  expect([named.value.length, given.value.localName]).toEqual([2, 'b'])
})

test('a v-once that is hidden for a while keeps its own text beside another', async () => {
  const [list, isShown] = [ref(people('a', 'b')), ref(true)]
  const template = `<ForEach :data="list" v-slot="{ row }">
    <p><b v-once>{{ row.id }}</b><i v-if="isShown"><u v-once>{{ row.name }}</u></i></p>
  </ForEach>`
  const page = render(template, () => ({ list, isShown }))
  for (const next of [false, true]) {
    isShown.value = next
    await nextTick()
  }
  expect(texts(page, 'p')).toEqual(['1a', '2b'])
})

test.each(['v-once', 'v-memo="[]"'])('%s belongs to its row in an app that is mounted from a hook', (directive) => {
  const host = document.createElement('div')
  const template = `<ForEach :data="['a', 'b']" v-slot="{ row }"><p><b ${directive}>{{ row.element }}</b></p></ForEach>`
  render('<i />', () => void onMounted(() => createApp({ components: { ForEach }, template }).mount(host)))
  expect(host.textContent).toBe('ab')
})

test.each([
  ['', []],
  ['class="wide"', [expect.stringContaining('Extraneous non-props attributes')]],
])(
  "on the server, a root ForEach warns of a parent's attributes, not of its scoped style: %s",
  async (given, warnings) => {
    const List = { components: { ForEach }, template: '<ForEach :data="2"><p /></ForEach>' }
    const app = createSSRApp({
      __scopeId: 'data-v-1',
      components: { List },
      template: `<main><List ${given} /></main>`,
    })
    expect([await renderToString(app), printed.splice(0)]).toEqual([
      expect.stringContaining('<p></p><p></p>'),
      warnings,
    ])
  },
)

describe('on the server, a select compares its options as v-model does', () => {
  function cyclic(id) {
    const node = { id }
    return Object.assign(node, { self: node })
  }
  const cycles = [cyclic(1), cyclic(2)]

  test.each([
    ['a BigInt', [1n, 2n], 2n],
    ['a BigInt in an object', [{ id: 1n }, { id: 2n }], { id: 2n }],
    ['a cycle', cycles, cycles[1]],
    ['fields in another order', [{}, { a: 1, b: 2 }], { b: 2, a: 1 }],
    ['a number for a string in an object', [{ id: '1' }, { id: '2' }], { id: 2 }],
    ['a date', [new Date(1), new Date(2)], new Date(2)],
    ['null', ['a', null], null],
  ])('%s', async (_, options, chosen) => {
    const body = `<select v-model="row.chosen"><option v-for="(value, at) in options" :value="value">{{ at }}</option></select>`
    const template = `<ForEach v-model="list" v-slot="{ row }">${body}</ForEach>`
    const setup = () => ({ list: ref([{ chosen }]), options })
    const html = await renderToString(createSSRApp({ components: { ForEach }, setup, template }))
    expect([...html.matchAll(/selected>(.)/g)].map(([, text]) => text)).toEqual(['1'])
  })
})

test('on the server, a placeholder option keeps its static selected', async () => {
  const select =
    '<select v-model="row.size"><option disabled selected value="">Choose</option><option>S</option></select>'
  const template = `<ForEach :data="[{}]" v-slot="{ row }">${select}</ForEach>`
  const html = await renderToString(createSSRApp({ components: { ForEach }, template }))
  expect(html.match(/<option[^>]*selected[^>]*>\w+/g)).toEqual([expect.stringContaining('Choose')])
})
