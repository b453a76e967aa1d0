// Assignable rows, batches, the rows that an addition returns, and views that can be switched.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, ref, shallowRef, toRaw, toRef, watch, watchEffect } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { clone, contexts, expectError, expectSame, expectWarnings, inScope, people, pluck } from './support/helpers.js'
import { bind, overParent, owners } from './support/owners.js'

const lowerCase = { filter: (letter) => letter >= 'a' }
const sorted = { sort: (a, b) => a.localeCompare(b) }

function countUpdates(read) {
  const updates = []
  inScope(() =>
    watch(
      () => JSON.stringify(read()),
      (text) => updates.push(JSON.parse(text)),
      { flush: 'sync' },
    ),
  )
  return updates
}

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

  describe.each(contexts)('batch, in %s,', (_, run) => {
    test('is one update, nests, reads its own writes and returns its result', () => {
      const source = hold([{ id: 1, tags: [] }, { id: 2 }, { id: 3 }])
      const rows = run(() => useElementBindings(source, { filter: ({ isHidden }) => !isHidden }))
      const updates = countUpdates(() => source.value)
      const result = rows.value.batch(() => {
        const [first, second, third] = rows.value
        first.tags.push('a')
        second.$remove()
        const [added] = rows.value.batch(() => rows.value.append({ id: 4 }))
        added.$moveTo(0)
        rows.value.byId(3).isHidden = true
        return [pluck(rows, 'id'), third.index, first.tags[0], rows.value.total, rows.value.byId(2)]
      })
      expect(result).toEqual([[4, 1], 2, 'a', 2, undefined])
      expect(updates).toEqual([[{ id: 4 }, { id: 1, tags: ['a'] }, { id: 3, isHidden: true }]])
    })

    test('keeps a chain of computeds current', () => {
      const rows = run(() => useElementBindings(hold(['a', 'b', 'c', 'd'])))
      const last = rows.value[3]
      const index = computed(() => last.index)
      const isFirst = computed(() => index.value === 0)
      const seen = []
      inScope(() => watchEffect(() => seen.push(isFirst.value), { flush: 'sync' }))
      rows.value.batch(() => {
        while (!isFirst.value) rows.value.remove(0)
      })
      expect([pluck(rows, 'element'), seen]).toEqual([['d'], [false, true]])
    })

    test('keeps computeds over a view current, and over other lists of the same source', () => {
      const source = hold([1, 2, 3, 4].map((id) => ({ id, done: false })))
      const filter = ({ done }) => !done
      const [rows, open, all] = run(() => [
        useElementBindings(source, { filter }),
        useIndexed(source, { filter }),
        useIndexed(source),
      ])
      const [first, second, third, last] = rows.value
      const getters = [() => rows.value.length, () => rows.value.total, () => last.$offset + 1]
      // By copy, the source gets the writes when the batch ends.
      if (hold === ref) getters.push(() => open.value.length)
      const left = computed(() => getters.map((get) => get()))
      const [count, hasFive] = [computed(() => all.value.length), computed(() => !!rows.value.byId(5))]
      inScope(() => watchEffect(() => [left.value, count.value, hasFive.value]))
      rows.value.batch(() => {
        ;[first, second, third].forEach((row, at) => {
          row.done = true
          expect(left.value).toEqual(getters.map(() => 3 - at))
        })
        last.id = 5
        expect(hasFive.value).toBe(true)
        const counts = [first, second].map((row) => (row.$remove(), count.value))
        expect(counts).toEqual(hold === ref ? [3, 2] : [4, 4])
      })
      expect(count.value).toBe(2)
    })

    test('that throws: by copy nothing changes, and in place what was written stays', () => {
      const source = hold(['a', 'b'])
      const rows = run(() => useElementBindings(source))
      const [a, b] = rows.value
      const fail = () => (a.$remove(), (b.element = 'x'), rows.value.append('c'), null.missing)
      expect(() => rows.value.batch(fail)).toThrow(TypeError)
      const expected = hold === ref ? ['x', 'c'] : ['a', 'b']
      expect([source.value, pluck(rows, 'element'), b.element]).toEqual([expected, expected, hold === ref ? 'x' : 'b'])
      expect([a.$removed, b.$removed]).toEqual([hold === ref, false])
    })

    test('covers a nested list, and can be opened by one', () => {
      const source = hold([{ tags: ['a'] }])
      const rows = run(() => useElementBindings(source))
      const [row] = rows.value
      const tags = run(() => useElementBindings(toRef(row, 'tags')))
      const updates = countUpdates(() => source.value)
      for (const list of [rows, tags]) {
        list.value.batch(() => ((tags.value[0].element += '!'), tags.value.append('b'), (row.n = row.tags.length)))
      }
      expect(updates).toEqual([[{ tags: ['a!', 'b'], n: 2 }], [{ tags: ['a!!', 'b', 'b'], n: 3 }]])
    })
  })

  test('batch works on a Map, and refuses what is no synchronous function', () => {
    const source = hold(
      new Map([
        ['a', 1],
        ['b', 2],
        ['c', 3],
      ]),
    )
    const rows = useElementBindings(source)
    const updates = countUpdates(() => [...source.value])
    rows.value.batch(() => rows.value.forEach((row) => (row.index === 'a' ? row.$remove() : row.element++)))
    expectError(() => rows.value.batch(async () => rows.value.remove(0)), TypeError, /async.*Await first/)
    expectError(() => rows.value.batch(() => Promise.resolve()), TypeError, /async.*Await first/)
    expectError(() => rows.value.batch([]), TypeError, 'needs a function')
    expect(updates).toEqual([
      [
        ['b', 3],
        ['c', 4],
      ],
    ])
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

test.each(owners)('over %s, a batch and an assignment land', async (_, mode, owner) => {
  const { rows, read, emitted } = bind(owner, [{ n: 1 }, 'a', 'a'])
  const [object, first, second] = rows.value
  rows.value.batch(() => {
    object.n++
    rows.value = [second, object, 'b']
  })
  await nextTick()
  expect([clone(read()), first.$removed, emitted?.length ?? 1]).toEqual([['a', { n: 2 }, 'b'], true, 1])
  expectSame(rows.value.slice(0, 2), [second, object])
})

test('by copy, an inner batch that throws takes back only its own writes', () => {
  const { rows, emitted } = bind(overParent(), ['a'])
  rows.value.batch(() => {
    const [b] = rows.value.append('b')
    expect(() => rows.value.batch(() => (b.$remove(), null.missing))).toThrow(TypeError)
    b.element = 'B'
  })
  expect(emitted).toEqual([['a', 'B']])
})

test('by copy, assigning the source inside a batch warns of the writes it undoes', () => {
  const source = shallowRef(['a'])
  const rows = useElementBindings(source)
  rows.value.batch(() => (rows.value.append('b'), (source.value = ['x'])))
  expectWarnings(/write was lost.*inside a batch/)
  expect(pluck(rows, 'element')).toEqual(['x'])
})

test.each(contexts)('in place, a batch follows direct changes, in %s', (_, run) => {
  const source = ref(['a', 'b', 'c', 'd'])
  const rows = run(() => useElementBindings(source))
  const row = rows.value[3]
  inScope(() => watchEffect(() => row.index))
  const indexes = rows.value.batch(() => [1, 2, 3].map(() => (source.value.shift(), row.index)))
  expect(indexes).toEqual([2, 1, 0])
})

test('in place, a batch that does not read its view filters it a few times, not once a write', () => {
  let calls = 0
  const source = ref(Array.from({ length: 50 }, () => ({ rank: 0 })))
  const rows = inScope(() => useElementBindings(source, { filter: ({ rank }) => (calls++, rank >= 0) }))
  const all = rows.value
  calls = 0
  all.batch(() => all.forEach((row) => row.rank++))
  expect(calls).toBeLessThanOrEqual(150)
})

describe.each(contexts)('a long plain object in place, in %s,', (_, run) => {
  function show() {
    let reads = 0
    const entries = Array.from({ length: 200 }, (_, at) => [`key ${at}`, at])
    const source = ref(new Proxy(Object.fromEntries(entries), { get: (target, name) => (reads++, target[name]) }))
    const rows = run(() => useElementBindings(source))
    return { source, rows, countReads: () => reads }
  }

  test('is not read whole after each write', () => {
    const { source, rows, countReads } = show()
    rows.value.batch(() => rows.value.forEach((row) => row.element++))
    expect([source.value['key 199'], countReads() < 200 * 100]).toEqual([200, true])
  })

  test.each([
    ['a value', (object) => (object['key 150'] = 'direct')],
    ['a new key', (object) => (object.added = 1)],
    ['a deleted key', (object) => delete object['key 150']],
    ['a key that was removed', (object) => (object['key 1'] = 1)],
  ])('follows a direct change between writes: %s', (_, change) => {
    const { source, rows } = show()
    const expectCurrent = () =>
      expect(rows.value.map(({ index, element }) => [index, element])).toEqual(Object.entries(source.value))
    rows.value.batch(() => {
      rows.value[0].element++
      rows.value[1].$remove()
      change(source.value)
      expectCurrent()
      rows.value[0].element++
    })
    source.value['key 100'] = 'later'
    expectCurrent()
  })
})

test('a Map in place follows a direct change between writes', () => {
  const source = ref(new Map([['a', 1]]))
  const rows = inScope(() => useElementBindings(source))
  rows.value.batch(() => (rows.value[0].element++, source.value.set('b', 5), rows.value[1].element++))
  source.value.set('c', 0)
  expect(pluck(rows, 'element')).toEqual([2, 6, 0])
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

test('in a batch, byId follows removals and new ids', () => {
  const rows = useElementBindings(shallowRef(people('a', 'b')))
  const [a, b] = [1, 2].map(rows.value.byId)
  rows.value.batch(() => {
    a.$remove()
    expect(rows.value.byId(1)).toBe(undefined)
    expect(rows.value.byId(2)).toBe(b)
    b.id = 3
    expect(rows.value.byId(2)).toBe(undefined)
  })
})

test('a batch that throws takes back a swap of equal primitives', () => {
  const rows = useElementBindings(shallowRef(['a', 'a']))
  const before = rows.value
  expect(() => before.batch(() => (before.swap(0, 1), null.missing))).toThrow(TypeError)
  expectSame(rows.value, before)
})

test('appending nothing gives no rows', () => {
  expect(useElementBindings(ref([])).value.append()).toEqual([])
})
