// Adding, removing and moving rows.
import { describe, expect, test } from 'vitest'
import { computed, ref, shallowRef, toRaw, watch } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { expectError, expectSame, inScope, pluck } from './support/helpers.js'

const lowerCase = { filter: (letter) => letter >= 'a' }
const sorted = { sort: (a, b) => a.localeCompare(b) }

describe.each([
  ['in place', ref],
  ['as copies', shallowRef],
])('%s', (_, hold) => {
  test.each([
    ['abc', {}, 'append', ['x', 'y'], 'abcxy'],
    ['abc', {}, 'insert', [1, 'x', 'y'], 'axybc'],
    ['abc', {}, 'insert', [9, 'x'], 'abcx'],
    ['abc', {}, 'insert', [-1, 'x'], 'xabc'],
    ['abcde', {}, 'remove', [[3, 0, 3]], 'bce'],
    ['abcde', {}, 'move', [1, 2], 'acbde'],
    ['abc', {}, 'move', [[0, 2], 1], 'bac'],
    ['abc', {}, 'move', [[2, 0], 9], 'bac'],
    ['abc', {}, 'move', [1, -4], 'bac'],
    ['abc', {}, 'swap', [0, 2], 'cba'],
    ['aXbYc', lowerCase, 'move', [0, 2], 'bXcYa'],
    ['aXbY', lowerCase, 'insert', [1, 'n'], 'aXnbY'],
    ['aXbY', lowerCase, 'insert', [2, 'n'], 'aXbnY'],
    ['X', lowerCase, 'insert', [0, 'n'], 'Xn'],
    ['aXbY', lowerCase, 'remove', [1], 'aXY'],
    ['abc', { reverse: true }, 'insert', [1, 'x', 'y'], 'abyxc'],
    ['abc', { reverse: true }, 'insert', [3, 'x'], 'xabc'],
    ['abc', { reverse: true }, 'move', [0, 1], 'acb'],
    ['abc', { reverse: true }, 'append', ['x'], 'abcx'],
    ['abcde', { slice: [1, 4] }, 'move', [0, 9], 'acdbe'],
    ['abcde', { slice: [1, 3] }, 'insert', [2, 'x'], 'abcxde'],
    ['abcde', { slice: [2] }, 'swap', [0, 1], 'abdce'],
    ['cab', { sort: (a, b) => a.localeCompare(b) }, 'remove', [0], 'cb'],
  ])('%s %o: %s(%j) is one update', (letters, options, name, args, expected) => {
    const source = hold([...letters])
    const seen = []
    inScope(() =>
      watch(
        () => source.value.join(''),
        (text) => seen.push(text),
        { flush: 'sync' },
      ),
    )
    inScope(() => useElementBindings(source, options)).value[name](...args)
    expect(seen).toEqual([expected])
  })

  test('an older array acts on the list as it is now', () => {
    const source = hold(['a'])
    const old = useElementBindings(source).value
    source.value = ['x', 'y']
    old.remove(1)
    expect(source.value).toEqual(['x'])
  })

  test('swapping equal primitives swaps their rows', () => {
    const rows = useElementBindings(hold(['a', 'a']))
    const [first, second] = rows.value
    rows.value.swap(0, 1)
    expectSame(rows.value, [second, first])
    expect(first.$remove).toBe(first.$remove)
  })

  test.each([null, undefined])('append makes an array of %s', (nothing) => {
    const source = hold(nothing)
    useElementBindings(source).value.append('a')
    expect(source.value).toEqual(['a'])
  })

  test.each([
    ['remove', [2]],
    ['remove', [[0, -1]]],
    ['remove', ['0']],
    ['move', [0.5, 0]],
    ['move', [0, NaN]],
    ['swap', [0, 2]],
    ['insert', [0.5, 'x']],
  ])('%s(%j) throws and changes nothing', (name, args) => {
    const source = hold(['a', 'b'])
    expectError(() => useElementBindings(source).value[name](...args), RangeError, /offset/)
    expect(source.value).toEqual(['a', 'b'])
  })

  test('a sorted view and a hidden row cannot be moved, and a primitive has no fields', () => {
    const source = hold([2, 1])
    const sorted = useElementBindings(source, { sort: (a, b) => a - b }).value
    expectError(() => sorted.move(0, 1), TypeError, 'sorted view')
    expectError(() => sorted.swap(0, 1), TypeError, 'sorted view')
    expectError(() => (sorted[0].name = ''), TypeError, 'row.element')
    expectError(
      () =>
        useElementBindings(source, { id: String, slice: [1] })
          .value.byId('2')
          .$moveTo(0),
      RangeError,
      'hidden',
    )
    expect(source.value).toEqual([2, 1])
  })

  test('an id that throws on a new element fails the call, not the list', () => {
    const source = hold([{ ref: { id: 1 } }])
    const rows = useElementBindings(source, { id: (item) => item.ref.id })
    expect(() => rows.value.append({})).toThrow(TypeError)
    expect([source.value.length, pluck(rows, 'key')]).toEqual([1, [1]])
  })

  test.each([
    ['Map', (entries) => new Map(entries)],
    ['plain object', Object.fromEntries],
  ])('a %s takes field writes, new elements and removals', (_, create) => {
    const entries = () => [
      ['a', { n: 1 }],
      ['__proto__', 2],
      ['c', 3],
      ['d', 4],
      ['e', 5],
    ]
    const initial = create(entries())
    const source = hold(initial)
    const rows = useElementBindings(source)
    const [a, b, c] = rows.value
    a.n = 10
    b.element = 20
    rows.value.remove([3, 4])
    c.$remove()
    expect(toRaw(source.value)).toEqual(
      create([
        ['a', { n: 10 }],
        ['__proto__', 20],
      ]),
    )
    expect(initial).toEqual(hold === ref ? toRaw(source.value) : create(entries()))
    expectSame(rows.value, [a, b])
    expectError(() => rows.value.append(1), TypeError, 'Use an array')
    expectError(() => a.$moveTo(1), TypeError, 'Use an array')
  })

  test('a Set takes field writes and removals', () => {
    const source = hold(new Set([{ n: 1 }, { n: 2 }, 'c']))
    const rows = useElementBindings(source)
    const [a, b, c] = rows.value
    a.n = 10
    b.$remove()
    expectError(() => (c.element = 'x'), TypeError, 'Set')
    expect([...source.value]).toEqual([{ n: 10 }, 'c'])
    expectSame(rows.value, [a, c])
  })

  test('a typed array takes new elements only; a string and a count take nothing', () => {
    const source = hold(Uint8Array.of(1, 2))
    const [row] = useElementBindings(source).value
    row.element = 7
    expectError(row.$remove, TypeError, 'Uint8Array')
    expect([source.value, row.element]).toEqual([Uint8Array.of(7, 2), 7])
    for (const value of ['ab', 2])
      expectError(useElementBindings(hold(value)).value[0].$remove, TypeError, 'Use an array')
  })

  test('a loop of removals keeps each index current', () => {
    const rows = inScope(() => useElementBindings(hold([...'abcdef'])))
    const all = rows.value
    const indexes = computed(() => all.map((row) => row.index))
    expect(indexes.value).toEqual([0, 1, 2, 3, 4, 5])
    for (const offset of [3, 1, 4]) all[offset].$remove()
    all[5].element = 'F'
    expect([indexes.value, pluck(rows, 'element')]).toEqual([
      [0, 1, 1, 3, 2, 2],
      ['a', 'c', 'F'],
    ])
  })

  test('append and insert return the new rows in the order given, shown or hidden', () => {
    const rows = useElementBindings(hold(['b']), { ...sorted, ...lowerCase })
    const added = rows.value.append('c', 'X', 'a')
    expect(added.map((row) => [row.element, row.$offset])).toEqual([
      ['c', 2],
      ['X', -1],
      ['a', 0],
    ])
    const reversed = useElementBindings(hold(['a', 'b']), { reverse: true })
    expectSame(reversed.value.insert(1, 'x', 'y'), reversed.value.slice(1, 3))
    expect(rows.value.append()).toEqual([])
  })

  test('insert returns its own row, though a synchronous watcher removes another', () => {
    const source = hold([...'abc'])
    const rows = inScope(() => useElementBindings(source))
    const keepThree = (length) => length > 3 && rows.value.remove(0)
    inScope(() => watch(() => source.value.length, keepThree, { flush: 'sync' }))
    const [added] = rows.value.insert(1, 'x')
    expect([added.element, added.index, source.value]).toEqual(['x', 0, [...'xbc']])
  })
})

test('appending nothing gives no rows', () => {
  expect(useElementBindings(ref([])).value.append()).toEqual([])
})
