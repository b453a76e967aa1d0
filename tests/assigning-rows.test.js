// `rows.value = next`, which is what `v-model="rows"` does.
import { describe, expect, test } from 'vitest'
import { ref, shallowRef, toRaw } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { countUpdates, expectError, expectSame, inScope, people, pluck } from './support/helpers.js'

const lowerCase = { filter: (letter) => letter >= 'a' }
const sorted = { sort: (a, b) => a.localeCompare(b) }

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  describe('rows.value = next', () => {
    // A digit is the row at that offset, and a letter is an element.
    test.each([
      ['abc', {}, '20', 'ca'],
      ['abc', {}, '', ''],
      ['abc', {}, 'x0y2z', 'xaycz'],
      ['aab', {}, '102', 'aab'],
      ['aXbYc', lowerCase, '210', 'cXbYa'],
      ['aXbYc', lowerCase, '0n2', 'aXYnc'],
      ['aXbY', lowerCase, '01n', 'aXbnY'],
      ['XaY', lowerCase, 'n', 'XnY'],
      ['XY', lowerCase, 'n', 'XYn'],
      ['aXb', lowerCase, '0X1', 'aXXb'],
      ['abc', { reverse: true }, '1n0', 'cnb'],
      ['abcde', { slice: [1, 3] }, '10n', 'acbnde'],
      ['cab', sorted, '0n2', 'can'],
    ])('%s %o, given "%s"', (letters, options, next, expected) => {
      const source = hold([...letters])
      const rows = inScope(() => useElementBindings(source, options))
      const updates = countUpdates(() => source.value)
      const given = [...next].map((sign) => rows.value[sign] ?? sign)
      rows.value = given
      expect(structuredClone(toRaw(source.value))).toEqual([...expected])
      expect(updates).toEqual(letters === expected ? [] : [[...expected]])
      const kept = given.filter((value) => typeof value === 'object')
      expectSame(
        rows.value.filter((row) => kept.includes(row)),
        kept,
      )
    })

    test('elements are matched by object, id and value', () => {
      const source = hold([{ n: 1 }, { id: 2 }, 'c'])
      const rows = useElementBindings(source)
      const [a, b, c] = rows.value
      rows.value = ['c', { id: 2, n: 2 }, a.element, { n: 1 }]
      expectSame(rows.value.slice(0, 3), [c, b, a])
      expect(source.value).toEqual(['c', { id: 2, n: 2 }, { n: 1 }, { n: 1 }])
    })

    test("another list's rows are stored as elements, in either order of the two assignments", () => {
      const [left, right] = [hold([{ n: 1 }, 'a']), hold([])]
      const [from, to] = [useElementBindings(left), useElementBindings(right)]
      const [object, text] = from.value
      to.value = [object]
      from.value = []
      to.value = [text, ...to.value]
      to.value[1].n++
      expect([left.value, structuredClone(toRaw(right.value))]).toEqual([[], ['a', { n: 2 }]])
    })

    test('a hidden element is not doubled, and a row given twice is', () => {
      const source = hold(people('Ada', 'bo'))
      const rows = useElementBindings(source, { filter: ({ name }) => name < 'a' })
      rows.value = [{ id: 2, name: 'Bo' }, rows.value[0], rows.value[0]]
      expect([pluck(rows, 'name'), source.value.length, new Set(rows.value).size]).toEqual([['Bo', 'Ada', 'Ada'], 3, 3])
    })

    test('the rows as they are change nothing', () => {
      const source = hold(['a', {}])
      const [rows, before] = [useElementBindings(source), source.value]
      rows.value = [...rows.value]
      expect(source.value).toBe(before)
    })

    test('bad input names the fix, and changes nothing', () => {
      const source = hold(['b', 'a'])
      const rows = useElementBindings(source, sorted)
      expectError(() => (rows.value = null), TypeError, /null.*Assign an array/)
      expectError(() => (rows.value = rows.value.toReversed()), TypeError, /sorted view.*sort option/)
      expectError(() => (useElementBindings(hold(new Map())).value = []), TypeError, 'Use an array')
      expectError(() => (useIndexed(source).value = []), TypeError, 'useElementBindings')
      expect(source.value).toEqual(['b', 'a'])
    })
  })
})

test('a hidden element that is assigned, as its row, itself or its id, is not doubled', () => {
  const source = ref(people('A', 'B', 'C', 'd'))
  const rows = useElementBindings(source, { filter: ({ name }) => name >= 'a' })
  const all = [1, 2, 3, 4].map(rows.value.byId)
  rows.value = [all[3], all[0], source.value[1], { id: 3, name: 'c' }]
  expect(all.map(({ index, name }) => index + name)).toEqual(['1A', '2B', '3c', '0d'])
})

test('a hidden primitive or bare object that is assigned by its row or as itself is not doubled', () => {
  const isShown = ref(true)
  const source = ref(['a', {}])
  const rows = useElementBindings(source, { filter: () => isShown.value })
  const [a] = rows.value
  isShown.value = false
  rows.value = [source.value[1], a]
  expect(source.value).toEqual([{}, 'a'])
})

test('assigning in a sorted view keeps the hidden elements, and takes a new object for an id', () => {
  const source = ref(people('A', 'b'))
  const rows = useElementBindings(source, { filter: ({ name }) => name >= 'a', sort: (a, b) => a.id - b.id })
  rows.value = [{ id: 2, name: 'c' }]
  expect(source.value).toEqual(people('A', 'c'))
})
