// `rows.batch()`, in place and by copy.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, ref, shallowRef, toRef, watchEffect } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import {
  clone,
  contexts,
  countUpdates,
  expectError,
  expectSame,
  expectWarnings,
  inScope,
  people,
  pluck,
} from './support/helpers.js'
import { bind, overParent, owners } from './support/owners.js'

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  // In place, a synchronous watcher sees each write, as it does of any mutation.
  const flush = hold === ref ? 'pre' : 'sync'

  describe.each(contexts)('batch, in %s,', (_, run) => {
    test('is one update, nests, reads its own writes and returns its result', async () => {
      const source = hold([{ id: 1, tags: [] }, { id: 2 }, { id: 3 }])
      const rows = run(() => useElementBindings(source, { filter: ({ isHidden }) => !isHidden }))
      const updates = countUpdates(() => source.value, flush)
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
      await nextTick()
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
      expect([pluck(rows, 'element'), [...new Set(seen)]]).toEqual([['d'], [false, true]])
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

    test('covers a nested list, and can be opened by one', async () => {
      const source = hold([{ tags: ['a'] }])
      const rows = run(() => useElementBindings(source))
      const [row] = rows.value
      const tags = run(() => useElementBindings(toRef(row, 'tags')))
      const updates = countUpdates(() => source.value, flush)
      for (const list of [rows, tags]) {
        list.value.batch(() => ((tags.value[0].element += '!'), tags.value.append('b'), (row.n = row.tags.length)))
        await nextTick()
      }
      expect(updates).toEqual([[{ tags: ['a!', 'b'], n: 2 }], [{ tags: ['a!!', 'b', 'b'], n: 3 }]])
    })
  })

  test('batch works on a Map, and refuses what is no synchronous function', async () => {
    const source = hold(
      new Map([
        ['a', 1],
        ['b', 2],
        ['c', 3],
      ]),
    )
    const rows = useElementBindings(source)
    const updates = countUpdates(() => [...source.value], flush)
    rows.value.batch(() => rows.value.forEach((row) => (row.index === 'a' ? row.$remove() : row.element++)))
    expectError(() => rows.value.batch(async () => rows.value.remove(0)), TypeError, /async.*Await first/)
    expectError(() => rows.value.batch(() => Promise.resolve()), TypeError, /async.*Await first/)
    expectError(() => rows.value.batch([]), TypeError, 'needs a function')
    await nextTick()
    expect(updates).toEqual([
      [
        ['b', 3],
        ['c', 4],
      ],
    ])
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

test('in place, a computed over other state is current inside a batch', () => {
  const [rows, price] = [inScope(() => useElementBindings(ref([{}, {}]))), ref(0)]
  const net = computed(() => price.value * 2)
  const gross = computed(() => net.value + 1)
  inScope(() => watchEffect(() => gross.value))
  expect(rows.value.batch(() => [1, 2, 3].map((next) => ((price.value = next), gross.value)))).toEqual([3, 5, 7])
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

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('byId in a batch %s', (_, hold) => {
  test('finds an id that is a position, after a removal', () => {
    const source = hold([...'abcd'].map((text) => ({ text })))
    const rows = useElementBindings(source, { id: (_, index) => index }).value
    rows.byId(2)
    rows.batch(() => {
      rows.remove(0)
      rows.byId(2).text += '!'
    })
    expect(source.value.map(({ text }) => text)).toEqual(['b', 'c', 'd!'])
  })

  test.each([
    ['a Map', (entries) => new Map(entries)],
    ['a plain object', Object.fromEntries],
  ])('does not collect the ids of %s again after each removal', (_, collect) => {
    let reads = 0
    const keys = Array.from({ length: 100 }, (_, at) => `key ${at}`)
    const spy = () => Object.defineProperty({}, 'id', { get: () => void reads++ })
    const source = hold(collect(keys.map((key) => [key, spy()])))
    const rows = useElementBindings(source).value
    rows.batch(() => keys.forEach((key) => rows.byId(key).$remove()))
    expect(source.value).toEqual(collect([]))
    expect(reads).toBeLessThan(100 * 10)
  })
})
