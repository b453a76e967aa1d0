// `filter`, `sort`, `reverse` and `slice`.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { expectError, expectWarnings, inScope, people, pluck, render } from './support/helpers.js'
import { importExample } from './support/manual.js'

const lowerCase = { filter: (letter) => letter >= 'a' }
const sorted = { sort: (a, b) => a.localeCompare(b) }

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

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  test('sort and filter can be switched, and an unsorted view can be reordered', () => {
    const [sort, filter] = [shallowRef(sorted.sort), shallowRef()]
    const rows = useElementBindings(hold([...'cXa']), { sort, filter })
    expectError(() => rows.value.swap(0, 1), TypeError, 'sorted view')
    expect(pluck(rows, 'element')).toEqual([...'acX'])
    filter.value = lowerCase.filter
    sort.value = undefined
    expect(pluck(rows, 'element')).toEqual([...'ca'])
    rows.value.swap(0, 1)
    filter.value = undefined
    expect(pluck(rows, 'element')).toEqual([...'aXc'])
  })
})

test('total counts what passes the filter, before the slice, and is tracked', () => {
  const source = ref([...'abXc'])
  const [paged, whole] = [useIndexed(source, { ...lowerCase, slice: [0, 1] }).value, useIndexed(source).value]
  const totals = computed(() => [paged.total, whole.total])
  expect(totals.value).toEqual([3, 4])
  source.value.push('d', 'Y')
  expect([totals.value, Object.keys(paged)]).toEqual([[4, 6], ['0']])
})

test('a getter given as filter or sort, or a ref of no function, names the fix', () => {
  const read = (options) => () => useIndexed(['a'], options).value
  expectError(read({ filter: () => lowerCase.filter }), TypeError, /filter option is a getter.*computed/)
  expectError(read({ sort: () => sorted.sort }), TypeError, /sort option is a getter.*computed/)
  expectError(read({ sort: ref('name') }), TypeError, 'sort option is a ref of "name"')
})

test('a sorted view breaks ties by the source, whatever order it had before', () => {
  const source = ref([3, 2, 1].map((n, id) => ({ id, n })))
  const rows = useIndexed(source, { sort: (a, b) => a.n - b.n })
  expect(pluck(rows, 'id')).toEqual([2, 1, 0])
  for (const element of source.value) element.n = 0
  expect(pluck(rows, 'id')).toEqual([0, 1, 2])
})

test('a page that is clamped by total warns of the circle, once', async () => {
  const wanted = ref(0)
  function setup() {
    const page = computed(() => Math.min(wanted.value, Math.ceil(rows.value.total / 2) - 1))
    const rows = useIndexed([...'abcd'], { slice: () => [page.value * 2, page.value * 2 + 2] })
    return { page, rows }
  }
  render('<p>{{ page }}<i v-for="row in rows" :key="row.key">{{ row.element }}</i></p>', setup)
  wanted.value++
  await nextTick()
  expectWarnings(/NaN.*total.*Leave slice out, and slice the rows/)
})

test('a page size of Infinity shows all, with no warning', () => {
  expect(useIndexed(3, { slice: [0 * Infinity, Infinity] }).value).toHaveLength(3)
})

test("the manual's pages clamp whichever part renders first, and a row moves across them", async () => {
  const { usePages } = await importExample('views', 'Pages')
  const pager = `<p><b>{{ page + 1 }}/{{ pages }}</b>
    <ForEach :data="shown" v-slot="{ row }"><i @click="row.$moveTo(row.$offset - 1)">{{ row.element }}</i></ForEach>
  </p>`
  const lists = [ref, shallowRef].map((hold) => useElementBindings(hold([...'abcde'])))
  const pagings = lists.map((rows) => usePages(rows, 2))
  const pages = pagings.map((paging) => render(pager, () => paging))
  async function expectShown(...expected) {
    await nextTick()
    expect(pages.map((page) => page.text().replaceAll(/\s/g, ''))).toEqual(expected)
  }
  for (const { wanted } of pagings) wanted.value = 9
  await expectShown('3/3e', '3/3e')
  await pages[0].find('i').trigger('click')
  lists[1].value.remove(4)
  await expectShown('3/3d', '2/2cd')
})
