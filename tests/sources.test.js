import { describe, expect, test } from 'vitest'
import {
  isReactive,
  isReadonly,
  nextTick,
  reactive,
  readonly,
  ref,
  shallowReactive,
  shallowReadonly,
  shallowRef,
  triggerRef,
} from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { contexts, deepFreeze, expectError, expectWarnings, people, pluck, render } from './support/helpers.js'

const entriesOf = (rows) => rows.value.map((row) => [row.index, row.element])

describe.each([useIndexed, useNumbered, useElementBindings].map((use) => [use.name, use]))('%s', (_, use) => {
  test.each([
    [
      'array',
      ['a', 'b'],
      [
        [0, 'a'],
        [1, 'b'],
      ],
    ],
    [
      'array with a hole',
      Object.assign([], { 1: 'b' }),
      [
        [0, undefined],
        [1, 'b'],
      ],
    ],
    [
      'typed array',
      Uint8Array.of(7, 9),
      [
        [0, 7],
        [1, 9],
      ],
    ],
    [
      'Map',
      new Map([
        ['x', 1],
        [5, 2],
      ]),
      [
        ['x', 1],
        [5, 2],
      ],
    ],
    [
      'plain object',
      { x: 1, length: 2 },
      [
        ['x', 1],
        ['length', 2],
      ],
    ],
    [
      'Set',
      new Set('ab'),
      [
        [0, 'a'],
        [1, 'b'],
      ],
    ],
    [
      'iterable',
      {
        *[Symbol.iterator]() {
          yield 'a'
        },
      },
      [[0, 'a']],
    ],
    [
      'string',
      'a👩‍👩‍👧b',
      [
        [0, 'a'],
        [1, '👩‍👩‍👧'],
        [9, 'b'],
      ],
    ],
    [
      'count',
      2,
      [
        [0, 1],
        [1, 2],
      ],
    ],
    ['zero', 0, []],
    ['null', null, []],
    ['undefined', undefined, []],
  ])('reads a %s as a value, a ref and a getter', (_, source, expected) => {
    for (const given of [source, ref(source), () => source]) expect(entriesOf(use(given))).toEqual(expected)
  })
})

test('a one-shot iterator is read once and remembered', () => {
  const iterator = ['a', 'b'].values()
  const source = ref(iterator)
  const rows = useIndexed(source)
  expect(pluck(rows, 'element')).toEqual(['a', 'b'])
  source.value = null
  expect(rows.value).toEqual([])
  source.value = iterator
  expect(pluck(rows, 'element')).toEqual(['a', 'b'])
})

test('reactive Maps, Sets and objects are followed', () => {
  const [map, set, object] = [reactive(new Map([['a', 1]])), reactive(new Set([1])), reactive({ a: 1 })]
  const lists = [map, readonly(map), set, object].map((source) => useIndexed(source))
  expect(lists.map((rows) => rows.value.length)).toEqual([1, 1, 1, 1])
  map.set('a', 2)
  set.add(2).delete(1)
  object.a = 2
  expect(lists.map((rows) => pluck(rows, 'element'))).toEqual([[2], [2], [2], [2]])
})

test.each([
  ['plain', (list) => list],
  ['reactive', reactive],
  ['shallowReactive', shallowReactive],
  ['readonly', readonly],
  ['readonly reactive', (list) => readonly(reactive(list))],
  ['shallowReadonly reactive', (list) => shallowReadonly(reactive(list))],
  ['readonly shallowReactive', (list) => readonly(shallowReactive(list))],
  ['frozen', deepFreeze],
])('elements are those that a %s source gives', (_, wrap) => {
  const source = wrap(people('Ada'))
  expect(useIndexed(source).value[0].element).toBe(source[0])
})

test('elements follow a source that turns read-only', () => {
  const source = ref(people('Ada'))
  const [row] = useIndexed(source).value
  expect([isReactive(row.element), isReadonly(row.element)]).toEqual([true, false])
  source.value = readonly(source.value)
  expect(isReadonly(row.element)).toBe(true)
})

test('the data is neither stamped nor frozen', () => {
  const data = people('Ada')
  expect(useElementBindings(ref(data)).value[0].name).toBe('Ada')
  expect(Reflect.ownKeys(data[0])).toEqual(['id', 'name'])
  expect(Reflect.ownKeys(data)).toEqual(['0', 'length'])
  expect([data, data[0]].map(Object.isExtensible)).toEqual([true, true])
})

test('triggerRef updates a component that was handed a row', async () => {
  const source = shallowRef(people('Ada'))
  const Name = { props: ['row'], template: '<b>{{ row.name }}</b>' }
  const page = render('<Name v-for="row in rows" :key="row.key" :row="row" />', () => ({ rows: useIndexed(source) }), {
    Name,
  })
  source.value[0].name = 'Grace'
  triggerRef(source)
  await nextTick()
  expect(page.text()).toBe('Grace')
})

describe.each(contexts)('bad input in %s', (_, within) => {
  function* endless() {
    for (;;) yield 0
  }

  test.each([
    [Promise.resolve([]), TypeError, /Promise/],
    [true, TypeError, /is true/],
    [false, TypeError, /is false/],
    [new Date(), TypeError, /Date/],
    [1_000_001, RangeError, /1000001/],
    [endless(), RangeError, /1,000,000/],
  ])('%s throws on every read, until it is gone', (bad, Kind, pattern) => {
    const source = shallowRef(['a'])
    const rows = within(() => useIndexed(source))
    const [row] = rows.value
    source.value = bad
    expectError(() => rows.value, Kind, pattern)
    source.value = ['a']
    expect(rows.value[0]).toBe(row)
  })

  test.each([-1, 1.5, NaN, Infinity])('a count of %s gives no rows, and a warning', (typed) => {
    const count = ref(2)
    const rows = within(() => useIndexed(count))
    expect(rows.value).toHaveLength(2)
    count.value = typed
    expect(rows.value).toHaveLength(0)
    expectWarnings(new RegExp(`count ${typed}.*no rows`))
    count.value = 3
    expect(rows.value).toHaveLength(3)
  })

  test.each(['id', 'filter', 'sort', 'reverse', 'slice'])('the list recovers after %s threw', (option) => {
    const broken = ref(false)
    const result = { filter: true, sort: 0 }[option]
    const callback = () => {
      if (broken.value) throw new Error('broken')
      return result
    }
    const rows = within(() => useIndexed(people('Ada', 'Bo'), { [option]: callback }))
    const before = rows.value
    broken.value = true
    expect(() => rows.value).toThrow('broken')
    expect(() => rows.value).toThrow('broken')
    broken.value = false
    expect(rows.value).toBe(before)
  })
})

test.each([
  ['id', {}],
  ['filter', 'name'],
  ['sort', 1],
  ['reverse', 'yes'],
  ['slice', 5],
  ['startingAt', '1'],
  ['write', 'inplace'],
])('a bad %s option is named', (name, value) =>
  expectError(() => useElementBindings([], { [name]: value }), TypeError, `The ${name} option is`),
)

test('a thenable is no collection', () => {
  expectError(() => useIndexed({ then() {} }).value, TypeError, 'await')
})

test('a long text is split whole, also at a very long grapheme', () => {
  const graphemes = [...'a'.repeat(250), '👩‍👩‍👧', 'e' + '\u0301'.repeat(600), ...'b'.repeat(300)]
  expect(pluck(useIndexed(graphemes.join('')), 'element')).toEqual(graphemes)
})
