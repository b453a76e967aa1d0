// Which sources are written in place, which by copy, and which cannot be written.
import { expect, test } from 'vitest'
import { computed, reactive, readonly, ref, shallowReactive, shallowRef, toRaw, toRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { clone, deepFreeze, expectError, people, pluck } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

test('write: "copy" leaves the data of a deep ref alone', () => {
  const initial = people('Ada')
  const source = ref(initial)
  useElementBindings(source, { write: 'copy' }).value[0].name = 'Bo'
  expect([initial[0].name, source.value[0].name]).toEqual(['Ada', 'Bo'])
})

test('write: "in-place" mutates and triggers a shallowRef', () => {
  const initial = people('Ada')
  const source = shallowRef(initial)
  const names = computed(() => source.value.map(({ name }) => name).join())
  const rows = useElementBindings(source, { write: 'in-place' })
  expect(names.value).toBe('Ada')
  rows.value[0].name = 'Bo'
  expect(names.value).toBe('Bo')
  rows.value.append({ name: 'Cy' })
  expect(names.value).toBe('Bo,Cy')
  expect(source.value).toBe(initial)
})

test('a ref of read-only data gets copies, also after the first write', () => {
  const initial = people('Ada', 'Bo')
  const source = ref(readonly(initial))
  for (const row of useElementBindings(source).value) row.name += '!'
  expect([initial, toRaw(source.value)]).toEqual([people('Ada', 'Bo'), people('Ada!', 'Bo!')])
})

test('a frozen element of a reactive array is replaced', () => {
  const source = reactive([deepFreeze({ address: { city: 'Oslo' } })])
  useElementBindings(source).value[0].address.city = 'Rome'
  expect(source).toEqual([{ address: { city: 'Rome' } }])
})

test.each([
  ['a read-only collection', /read-only.*writable computed/, (list) => readonly(list)],
  ['a frozen collection', /read-only.*writable computed/, deepFreeze],
  ['a getter of plain data', /does not track.*writable computed.*useIndexed/, (list) => () => list],
  ['a computed of copies', /does not track.*writable computed/, (list) => computed(() => clone(list))],
  ['write: "copy" with no ref', /no ref.*Pass a ref/, reactive, { write: 'copy' }],
  [
    'write: "in-place" on temporary data',
    /writable computed.*filter option/,
    (list) => () => clone(list),
    { write: 'in-place' },
  ],
])('%s refuses every write', (_, message, wrap, options) => {
  const list = [{ n: 1, address: { city: 'Oslo' } }]
  const rows = useElementBindings(wrap(list), options).value
  const [row] = rows
  for (const write of [
    () => row.n++,
    () => (row.address.city = ''),
    () => (row.element = 1),
    row.$remove,
    () => rows.append(1),
  ]) {
    expectError(write, TypeError, message)
  }
  expect(list).toEqual([{ n: 1, address: { city: 'Oslo' } }])
})

test('a temporary array of reactive elements takes field writes only', () => {
  const source = ref(people('Ada'))
  const [row] = useElementBindings(() => source.value.filter(Boolean)).value
  row.name = 'Bo'
  expectError(row.$remove, TypeError, 'filter option')
  expect(source.value).toEqual(people('Bo'))
})

test.each([
  ['a computed that filters', /filter option/, (filtered) => filtered],
  ['a getter of one', /filter option/, (filtered) => () => filtered.value],
  ['a getter of nothing', /null or undefined.*toRef/, () => () => undefined],
])('an addition to %s names its own remedy', (_, message, sourceOf) => {
  const all = ref(people('Ada'))
  const rows = useElementBindings(sourceOf(computed(() => all.value.filter(Boolean))))
  expectError(() => rows.value.append({}), TypeError, message)
})

test('a nested Map in a copied row is copied too', () => {
  const initial = [{ prices: new Map([['a', 1]]) }]
  const { rows, read } = bind(overParent(), initial)
  for (const source of [toRef(rows.value[0], 'prices'), () => rows.value[0].prices])
    useElementBindings(source).value[0].element++
  expect([initial[0].prices.get('a'), read()[0].prices.get('a')]).toEqual([1, 3])
})

test('a plain collection is made reactive and written in place', () => {
  const list = ['a']
  const rows = useElementBindings(list)
  const length = computed(() => reactive(list).length)
  expect(length.value).toBe(1)
  rows.value.append('b')
  expect([list, length.value, pluck(rows, 'element')]).toEqual([['a', 'b'], 2, ['a', 'b']])
})

test('a bare Map is made reactive, and a bare typed array is written in place', () => {
  const [map, bytes] = [new Map([['a', 1]]), new Uint8Array(1)]
  const rows = useElementBindings(map)
  useElementBindings(bytes).value[0].element = rows.value.length
  reactive(map).set('b', 2)
  expect([rows.value.length, bytes[0]]).toEqual([2, 1])
})

test('a shallowRef of reactive data is written by copy', () => {
  const initial = reactive([1])
  const source = shallowRef(initial)
  useElementBindings(source).value[0].element = 2
  expect([initial, source.value]).toEqual([[1], [2]])
})

test('in place, an empty ref still gets an array', () => {
  const source = ref()
  useElementBindings(source, { write: 'in-place' }).value.append(1)
  expect(source.value).toEqual([1])
})

test('in place, the plain elements of a shallow source are mutated', () => {
  const element = { n: 1 }
  useElementBindings(shallowReactive([element])).value[0].n = 2
  expect(element.n).toBe(2)
})

test('a collection that cannot take a write names the fix', () => {
  class Bag {
    a = 1
  }
  for (const write of [
    () => (useElementBindings(shallowRef(new Bag())).value[0].element = 2),
    () => (useElementBindings(ref(new Set([Object.freeze({ n: 1 })]))).value[0].n = 2),
  ])
    expectError(write, TypeError, 'Use an array')
  expectError(useElementBindings(ref('ab')).value[0].$remove, TypeError, 'Cannot remove elements')
})
