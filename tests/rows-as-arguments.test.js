// `remove`, `move` and `swap`, given rows in place of offsets.
import { describe, expect, test } from 'vitest'
import { nextTick, reactive, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { countUpdates, expectError, pluck } from './support/helpers.js'
import { bind, owners } from './support/owners.js'

const options = { filter: (letter) => letter !== 'X' }

describe.each(owners)('over %s', (_, mode, owner) => {
  test('a selection is removed, moved and swapped as it is', async () => {
    const { rows, read } = bind(owner, [...'abcde'], { options })
    const [a, b, c, d, e] = rows.value
    c.element = 'X'
    rows.value.move(reactive([d, b]), 0)
    rows.value.swap(a, e)
    expect(pluck(rows, 'element')).toEqual([...'bdea'])
    rows.value.remove(ref(new Set([c, b])).value)
    rows.value.remove([a, 0, a])
    await nextTick()
    expect(read()).toEqual(['e'])
  })
})

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  function show() {
    const source = hold([...'abcd'])
    const rows = useElementBindings(source, options).value
    const [a, hidden, gone, d] = rows
    hidden.element = 'X'
    gone.$remove()
    return { source, rows, a, hidden, gone, d, updates: countUpdates(() => source.value) }
  }

  test('remove is one update, and passes over rows that are gone', () => {
    const { rows, a, hidden, gone, updates } = show()
    rows.remove(gone)
    rows.remove([gone, hidden, a])
    expect(updates).toEqual([['d']])
  })

  test('move passes over rows that are gone', () => {
    const { rows, gone, d, updates } = show()
    rows.move(gone, 0)
    rows.move([gone, d], 0)
    expect(updates).toEqual([[...'dXa']])
  })

  test('a row that has just left the source is gone', () => {
    const { source, rows, a } = show()
    source.value = source.value.slice(1)
    rows.remove(a)
    expect(source.value).toEqual([...'Xd'])
  })

  test('a call with one bad row changes nothing', () => {
    const { source, rows, a, hidden, gone, d, updates } = show()
    for (const [other] of [useElementBindings(source).value, useIndexed(source).value]) {
      for (const call of [() => rows.remove([d, other]), () => rows.move([d, other], 0), () => rows.swap(d, other)]) {
        expectError(call, TypeError, /another list.*byId/)
      }
    }
    for (const call of [() => rows.move([d, hidden], 0), () => rows.swap(a, hidden), () => rows.swap(gone, a)]) {
      expectError(call, RangeError, 'no offset')
    }
    for (const notARow of [a.element, { ...a }, undefined]) {
      expectError(() => rows.remove([d, notARow]), RangeError, 'or a row')
    }
    expect(updates).toEqual([])
  })

  test.each([
    ['a Map', (entries) => new Map(entries)],
    ['a plain object', Object.fromEntries],
  ])('rows are removed from %s', (_, collect) => {
    const source = hold(collect([...'abc'].map((key) => [key, key])))
    const rows = useElementBindings(source).value
    rows.remove([rows.byId('a'), rows.byId('c')])
    expect(source.value).toEqual(collect([['b', 'b']]))
  })

  test.each([[[1]], [new Set([1])]])('the row of %o is one row, and no selection', (element) => {
    const source = hold([element, 'kept'])
    const rows = useElementBindings(source).value
    rows.remove(rows[0])
    expect(source.value).toEqual(['kept'])
  })
})

test.each([[{ id: 1 }], ['a']])('the element %o in the place of its row says to pass the row', (element) => {
  const source = ref([element])
  const rows = useElementBindings(source).value
  const given = rows[0].element
  for (const call of [() => rows.remove(given), () => rows.move([given], 0), () => rows.swap(0, given)]) {
    expectError(call, RangeError, 'Pass the row itself, not its element')
  }
  expect(source.value).toEqual([element])
})
