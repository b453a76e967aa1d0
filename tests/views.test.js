import { expect, test } from 'vitest'
import { nextTick, ref } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { inScope, people, pluck, render } from './support/helpers.js'

test('filter, sort, reverse and slice apply in that order, and index addresses the source', () => {
  const source = ref([5, 2, 8, 1, 4, 6])
  const [least, reverse, slice, startingAt] = [ref(2), ref(false), ref([1, -1]), ref(10)]
  const rows = useNumbered(source, {
    filter: (value) => value >= least.value,
    sort: (a, b) => a - b,
    reverse,
    slice,
    startingAt,
  })
  expect(rows.value.map((row) => [row.element, row.index, row.number, row.$first, row.$last])).toEqual([
    [4, 4, 10, true, false],
    [5, 0, 11, false, false],
    [6, 5, 12, false, true],
  ])
  least.value = 5
  reverse.value = true
  slice.value = [-2]
  startingAt.value = 0
  expect([pluck(rows, 'element'), pluck(rows, 'number')]).toEqual([
    [6, 5],
    [0, 1],
  ])
  expect(source.value).toEqual([5, 2, 8, 1, 4, 6])
})

test('sort is stable and tracks the fields it reads', () => {
  const source = ref(people('bb', 'aa', 'c'))
  const rows = useIndexed(source, { sort: (a, b) => a.name.length - b.name.length })
  expect(pluck(rows, 'id')).toEqual([3, 1, 2])
  source.value[2].name = 'ccc'
  expect(pluck(rows, 'id')).toEqual([1, 2, 3])
})

test("filter and id get a Map's key", () => {
  const rows = useIndexed(
    new Map([
      ['a', 1],
      ['b', 2],
    ]),
    { filter: (_, key) => key === 'b', id: (value, key) => key + value },
  )
  expect(pluck(rows, 'key')).toEqual(['b2'])
})

test('a hidden row is alive', () => {
  const source = ref(['a', 'b'])
  const rows = useElementBindings(source, { filter: (text) => text !== 'hidden' })
  const [row] = rows.value
  row.element = 'hidden'
  expect([row.$offset, row.$first, row.$last, row.$removed, row.index]).toEqual([-1, false, false, false, 0])
  row.element = 'back'
  expect(rows.value[0]).toBe(row)
  expect(source.value).toEqual(['back', 'b'])
})

test('a row on page two edits the right element', async () => {
  const source = ref(['a', 'b', 'c', 'd'])
  const slice = ref([0, 2])
  const page = render('<input v-for="row in rows" :key="row.key" v-model="row.element" />', () => ({
    rows: useElementBindings(source, { slice }),
  }))
  slice.value = [2, 4]
  await nextTick()
  await page.find('input').setValue('C')
  expect(source.value).toEqual(['a', 'b', 'C', 'd'])
})

test('turning a page runs no id, filter or sort', () => {
  let calls = 0
  const counted = (result) => () => (calls++, result)
  const slice = ref([0, 2])
  const rows = inScope(() => useIndexed(100, { id: counted(), filter: counted(true), sort: counted(0), slice }))
  expect(pluck(rows, 'element')).toEqual([1, 2])
  calls = 0
  slice.value = [2, 4]
  expect([pluck(rows, 'element'), calls]).toEqual([[3, 4], 0])
})

test('a sort follows an element that is replaced', () => {
  const rows = useElementBindings(ref([1, 2]), { sort: (a, b) => a - b })
  rows.value[0].element = 3
  expect(pluck(rows, 'element')).toEqual([2, 3])
})

test('a filter may be given no elements, and may return a function', () => {
  const source = ref([])
  const rows = useIndexed(source, { filter: (item) => item.onClick })
  expect(rows.value.length).toBe(0)
  source.value.push({ onClick() {} }, {})
  expect(pluck(rows, 'index')).toEqual([0])
})

test('a removed row keeps its offset, and one that comes back hidden has none', () => {
  const source = ref([{ isShown: true }, { isShown: true }])
  const rows = useIndexed(source, { filter: ({ isShown }) => isShown })
  const [, row] = rows.value
  const element = source.value.pop()
  expect([rows.value.length, row.$offset]).toEqual([1, 1])
  source.value.push(Object.assign(element, { isShown: false }))
  expect([row.$removed, row.$offset]).toEqual([false, -1])
})
