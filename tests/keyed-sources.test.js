// Plain objects and Maps that are written in place.
import { describe, expect, test } from 'vitest'
import { ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { contexts, inScope, pluck } from './support/helpers.js'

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
