// A deep watcher sees through a row, and the row is still itself in reactive state.
import { describe, expect, test } from 'vitest'
import { h, markRaw, nextTick, reactive, ref, shallowRef, toRaw, watch } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { inScope, modelOf, render } from './support/helpers.js'

function countCalls(source, deep = true) {
  const count = { calls: 0 }
  inScope(() => watch(source, () => count.calls++, { deep }))
  return count
}

const createElement = () => ({ name: 'a', key: 'k', index: { page: 1 }, tags: ['x'], address: { city: 'Oslo' } })

const writes = [
  ['a field', (row) => (row.name = 'b')],
  ['a new field', (row) => (row.note = 'b')],
  ['a deleted field', (row) => delete row.name],
  ['a nested field', (row) => (row.address.city = 'Rome')],
  ['a nested array', (row) => row.tags.push('y')],
  ["a field that the row's own hides", (row) => (row.element.key = 'l')],
  ['the inside of a hidden field', (row) => row.element.index.page++],
  ['a new hidden field', (row) => (row.element.element = 1)],
]

describe.each([
  ['indexed', (list) => useIndexed(ref(list))],
  ['in place', (list) => useElementBindings(ref(list))],
  ['by copy', (list) => useElementBindings(shallowRef(list))],
  ['by copy of deep state', (list) => useElementBindings(modelOf(ref(list)))],
])('%s', (_, create) => {
  test.each(writes)('a watcher of the rows sees %s, and one of another row does not', async (_, write) => {
    const rows = create([createElement(), createElement()])
    const [row, other] = rows.value
    const counts = [rows, () => row, () => other].map((source) => countCalls(source))
    write(row)
    await nextTick()
    expect(counts.map(({ calls }) => calls)).toEqual([1, 1, 0])
  })

  test("a child's watcher of a prop sees each edit", async () => {
    const [rows, saved] = [create([createElement()]), []]
    const Editor = {
      props: ['todo'],
      setup(props) {
        const save = ({ name }) => saved.push(name)
        watch(() => props.todo, save, { deep: true })
        return () => h('i')
      },
    }
    render('<component :is="Editor" v-for="row in rows" :key="row.key" :todo="row" />', () => ({ rows, Editor }))
    for (const name of ['b', 'c']) {
      rows.value[0].name = name
      await nextTick()
    }
    expect(saved).toEqual(['b', 'c'])
  })

  test('a row is itself in a ref, an array, a Set and a Map', () => {
    const [row] = create([createElement()]).value
    const state = reactive({ row, all: [row], set: new Set([row]), map: new Map([[row, row]]) })
    const found = [ref(row).value, state.row, state.all[0], [...state.set][0], state.map.get(row), toRaw(row)]
    expect(found.map((one) => one === row)).not.toContain(false)
    expect([state.all.indexOf(row), state.set.has(row)]).toEqual([0, true])
  })
})

test.each([
  ['a string', 'a', (list) => (list[0] = 'b')],
  ['an array', [1], (list) => list[0].push(2)],
  ['a Map', new Map([[1, { n: 1 }]]), (list) => list[0].get(1).n++],
  ['a Set', new Set(), (list) => list[0].add(1)],
  ['a ref', ref({ n: 1 }), (list) => list[0].value.n++],
])('a watcher sees a change in an element that is %s', async (_, element, write) => {
  const source = ref([element])
  const count = countCalls(useIndexed(source))
  write(source.value)
  await nextTick()
  expect(count.calls).toBe(1)
})

test('a watcher stops where it would in the source: at markRaw, and at its depth', async () => {
  const [inner, source] = [reactive({ n: 1 }), ref([{ n: 1, address: { n: 1 } }])]
  const counts = [countCalls(useIndexed(ref([markRaw({ inner })]))), countCalls(useIndexed(source), 2)]
  inner.n++
  source.value[0].address.n++
  await nextTick()
  source.value[0].n++
  await nextTick()
  expect(counts.map(({ calls }) => calls)).toEqual([0, 1])
})

test('a watcher comes to an end where hidden fields lead back to their rows', async () => {
  const source = ref([{}, {}])
  const rows = useIndexed(source)
  source.value.forEach((element, at) => (element.key = { other: rows.value[1 - at], n: 1 }))
  const count = countCalls(rows)
  source.value[1].key.n++
  await nextTick()
  expect(count.calls).toBe(1)
})

test('bindings over the rows of another list write through them', () => {
  const source = ref([{ n: 1 }])
  useElementBindings(useIndexed(source)).value[0].n = 2
  expect(source.value).toEqual([{ n: 2 }])
})

describe.each([ref, shallowRef])('reading a row out of reactive state tracks nothing of its element: %#', (hold) => {
  test('a keystroke renders one row, though each compares itself with the current one', async () => {
    const rows = useElementBindings(hold([{ name: '' }, { name: '' }, markRaw({})]))
    const [state, rendered] = [reactive({ current: rows.value[0] }), []]
    const template = `<ForEach :data="rows" v-slot="{ row }">
      <input v-model="row.name" :class="{ on: state.current === row }" :title="note(row.index)" />
    </ForEach>`
    const page = render(template, () => ({ rows, state, note: (index) => void rendered.push(index) }))
    rendered.length = 0
    await page.find('input').setValue('x')
    expect(rendered).toEqual([0])
  })

  test('a watcher of a selection does not fire on typing', async () => {
    const rows = useElementBindings(hold([createElement(), markRaw({ name: '' })]))
    const chosen = ref([...rows.value])
    const count = countCalls(() => [...chosen.value], false)
    for (const row of rows.value) row.name = 'typed'
    rows.value[0].element.key = 'other'
    await nextTick()
    expect(count.calls).toBe(0)
  })
})

test('a deep watcher sees a markRaw element being replaced', async () => {
  const source = ref([markRaw({ id: 1 })])
  const count = countCalls(useIndexed(source))
  source.value[0] = markRaw({ id: 1 })
  await nextTick()
  expect(count.calls).toBe(1)
})
