// Plain objects and Maps that are written in place.
import { describe, expect, test } from 'vitest'
import { nextTick, ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { contexts, expectIgnoredWrites, inScope, pluck, render, texts } from './support/helpers.js'

describe.each(contexts)('a long plain object in place, in %s,', (_, run) => {
  function show() {
    let reads = 0
    const entries = Array.from({ length: 200 }, (_, at) => [`key ${at}`, at])
    const source = ref(new Proxy(Object.fromEntries(entries), { get: (target, name) => (reads++, target[name]) }))
    const rows = run(() => useElementBindings(source))
    return { source, rows, countReads: () => reads }
  }

  test('is not read whole after each write of a loop with no batch', () => {
    const { source, rows, countReads } = show()
    rows.value.forEach((row) => row.element++)
    expect([source.value['key 199'], countReads() < 200 * 50]).toEqual([200, true])
  })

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

describe.each(contexts)('a plain object, in %s,', (_, run) => {
  function show(initial) {
    const source = ref(initial)
    const rows = run(() => useElementBindings(source))
    const page = render('<p v-for="row in rows" :key="row.key">{{ row.index }}{{ row.element }}</p>', () => ({ rows }))
    return { source, rows, shown: () => nextTick(() => texts(page, 'p').join()) }
  }

  test.each([null, undefined, [], new Map(), Object.freeze({}), {}])(
    'is followed after a reload through %o',
    async (between) => {
      const { source, rows, shown } = show({ a: '1' })
      rows.value[0].element = 'x'
      for (const next of [between, { a: '10' }]) {
        await nextTick()
        source.value = next
      }
      await nextTick()
      source.value.b = '20'
      expect(await shown()).toBe('a10,b20')
    },
  )

  test.each([
    ['a write', (_, write) => write()],
    ['a batch', (rows, write) => rows.value.batch(write)],
    ["another list's batch", (_, write) => useElementBindings([]).value.batch(write)],
    ['a batch that throws', (rows, write) => expect(() => rows.value.batch(() => (write(), null.missing))).toThrow()],
  ])('is followed after %s', async (_, around) => {
    const { source, rows, shown } = show({ a: 1, b: 2, c: 3 })
    const changes = [
      [() => (source.value.b = 5), 'a2,b5,c3'],
      [() => (source.value.d = 6), 'a3,b5,c3,d6'],
      [() => delete source.value.c, 'a4,b5,d6'],
    ]
    for (const [change, expected] of changes) {
      around(rows, () => rows.value[0].element++)
      await nextTick()
      change()
      expect(await shown()).toBe(expected)
    }
  })

  test('has held rows follow a direct change between the writes of a batch', async () => {
    const { source, rows, shown } = show({ a: 1, b: 2, c: 3 })
    const [a, b, c] = rows.value
    rows.value.batch(() => {
      a.element++
      source.value.b = 20
      b.element++
      delete source.value.c
      c.element = 'back'
      a.element++
      source.value.d = 4
    })
    expectIgnoredWrites(1)
    expect(await shown()).toBe('a3,b21,d4')
  })

  test('has its keys read a few times by a batch that removes them all', () => {
    let reads = 0
    const entries = Array.from({ length: 100 }, (_, at) => [`key ${at}`, at])
    const ownKeys = (target) => (reads++, Reflect.ownKeys(target))
    const rows = run(() => useElementBindings(ref(new Proxy(Object.fromEntries(entries), { ownKeys }))))
    rows.value.batch(() => rows.value.forEach((row) => row.$remove()))
    expect([rows.value.length, reads < 10]).toEqual([0, true])
  })
})
