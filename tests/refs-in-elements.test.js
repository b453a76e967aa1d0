// An object that holds a ref or a computed is never copied, since the copy would be cut off from it.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, reactive, readonly, ref, shallowRef, toRaw } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { modelOf, render, texts } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

function createLine() {
  const quantity = ref(1)
  return { quantity, note: { text: '' }, total: computed(() => quantity.value * 10) }
}

const readonlyModelOf = (source) =>
  computed({ get: () => readonly(source.value), set: (list) => (source.value = list) })

describe.each([
  ['a writable computed', (list) => useElementBindings(modelOf(ref(list)))],
  ['a model of read-only state', (list) => useElementBindings(readonlyModelOf(ref(list)))],
  ['defineModel', (list) => bind(overParent(), list).rows],
])('by copy, over %s', (_, create) => {
  test('each write to the element goes into its ref', async () => {
    const line = createLine()
    const rows = create([line])
    const [row] = rows.value
    for (const quantity of [2, 3]) {
      row.quantity = quantity
      await nextTick()
      expect([row.total, line.quantity.value]).toEqual([quantity * 10, quantity])
    }
    expect([rows.value[0] === row, toRaw(row.element) === line]).toEqual([true, true])
  })
})

test('the owner still gets a new collection', async () => {
  const { rows, emitted } = bind(overParent(), [createLine()])
  rows.value[0].quantity++
  await nextTick()
  expect(emitted).toHaveLength(1)
})

describe.each([
  ['a field of a nested object', (row) => (row.note.text = 'x')],
  ['a nested array', (row) => row.tags.push('x')],
  ['a nested list', (row) => useElementBindings(() => row.tags).value.append('x')],
])('a write to %s', (_, write) => {
  const template = '<p v-for="row in rows" :key="row.key">{{ row.note.text }}{{ row.tags.join() }}</p>'

  test.each([ref, shallowRef])('emits, renders, and leaves the element connected: %#', async (hold) => {
    const line = { ...createLine(), tags: [] }
    const { rows, page, emitted, read } = bind(overParent({ hold }), [line], { template })
    write(rows.value[0])
    await nextTick()
    expect([emitted.length, texts(page, 'p'), read()[0] === line]).toEqual([1, ['x'], true])
  })
})

test('a computed goes on reading the reactive object that holds it', () => {
  const line = reactive({ note: { text: 'a' }, loud: computed(() => line.note.text + '!') })
  const [row] = useElementBindings(modelOf(ref([line]))).value
  row.note.text = 'b'
  expect(row.loud).toBe('b!')
})

test('such an object is written in place also within an element that is copied', () => {
  const line = createLine()
  const [row] = useElementBindings(modelOf(ref([{ name: 'a', line }]))).value
  row.name = 'b'
  row.line.quantity = 2
  expect([row.line.total, line.quantity.value]).toEqual([20, 2])
})

test('behind a shallowRef the refs are not unwrapped, as in plain Vue, and stay connected', async () => {
  const rows = useElementBindings(shallowRef([createLine()]))
  const page = render('<p v-for="row in rows" :key="row.key">{{ row.name }} {{ row.total }}</p>', () => ({ rows }))
  rows.value[0].name = 'a'
  rows.value[0].quantity.value = 2
  await nextTick()
  expect(texts(page, 'p')).toEqual(['a 20'])
})

test('a write that the owner throws at is undone', () => {
  const source = ref([createLine()])
  const refuse = () => null.missing
  const [row] = useElementBindings(computed({ get: () => source.value, set: refuse })).value
  expect(() => (row.quantity = 2)).toThrow(TypeError)
  expect([row.quantity, row.total]).toEqual([1, 10])
})

test('a collection that is an object of refs stays connected to them', () => {
  const [red, blue] = [ref(1), ref(2)]
  const rows = useElementBindings(modelOf(ref({ red, blue, sum: computed(() => red.value + blue.value) })))
  rows.value[0].element = 5
  expect([red.value, rows.value.map(({ element }) => element)]).toEqual([5, [5, 2, 7]])
})
