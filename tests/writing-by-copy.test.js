// What a write by copy sends.
import { expect, test } from 'vitest'
import { computed, customRef, reactive, readonly, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { deepFreeze, expectSame, pluck } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

test('a nested write is one update that shares the unchanged parts', () => {
  const initial = deepFreeze([{ address: { city: 'Oslo' }, tags: ['b', 'a'] }, {}])
  const { rows, emitted } = bind(overParent(), initial)
  rows.value[0].address.city = 'Rome'
  expect(emitted).toHaveLength(1)
  expect(emitted[0][0].tags).toBe(initial[0].tags)
  expect(emitted[0][1]).toBe(initial[1])
  rows.value[0].tags.sort()
  expect(rows.value[0].tags.splice(0, 1, 'x', 'y')).toEqual(['a'])
  expect(emitted.map(([{ tags }]) => tags.join(''))).toEqual(['ba', 'ab', 'xyb'])
})

test('writing the value already there emits nothing', () => {
  const { rows, emitted } = bind(overParent(), [{ n: NaN, address: {}, tags: ['a'] }, 'x'])
  const [row, text] = rows.value
  Object.assign(row, { n: NaN, address: row.address, element: row.element })
  delete row.missing
  row.tags.sort()
  text.element = 'x'
  rows.value.move(0, -1)
  rows.value.remove([])
  rows.value.append()
  expect(emitted).toEqual([])
})

test('two lists over one model build on each other', () => {
  let lists
  const { read } = overParent()([1, 2], (model) => {
    lists = [0, 1].map((rest) => useElementBindings(model, { filter: (value) => value % 2 === rest }))
    return { template: '<i />' }
  })
  for (const rows of lists) rows.value[0].element += 10
  expect(read()).toEqual([11, 12])
})

test('undo to an earlier copy keeps the rows of elements without ids', () => {
  const initial = [{ n: 1 }]
  const source = shallowRef(initial)
  const [row] = useElementBindings(source).value
  row.n = 2
  source.value = initial
  expect([row.$removed, row.n]).toEqual([false, 1])
})

test('a custom ref that reports a mutation updates the rows', () => {
  const list = ['a']
  let report
  const rows = useElementBindings(
    customRef((track, trigger) => ((report = trigger), { get: () => (track(), list), set() {} })),
  )
  expect(pluck(rows, 'element')).toEqual(['a'])
  list.push('b')
  report()
  expect(pluck(rows, 'element')).toEqual(['a', 'b'])
})

test('an instance is written in place, and the ref gets a new collection', () => {
  class Account {
    #balance = 0
    get balance() {
      return this.#balance
    }
    set balance(value) {
      this.#balance = value
    }
  }
  const initial = [new Account(), { opened: new Date(0) }]
  const source = shallowRef(initial)
  const [account, other] = useElementBindings(source).value
  const balance = computed(() => account.balance)
  expect(balance.value).toBe(0)
  account.balance = 5
  other.note = ''
  expect(balance.value).toBe(5)
  expect(source.value).not.toBe(initial)
  expectSame(
    [source.value[0], source.value[1].opened, other.opened],
    [initial[0], initial[1].opened, initial[1].opened],
  )
})

test('by copy, a Set gets a new version of its element, and a read-only instance is written', () => {
  const instance = new (class {
    n = 1
  })()
  const [set, list] = [shallowRef(new Set([{ n: 1 }])), shallowRef(readonly(reactive([instance])))]
  for (const source of [set, list]) useElementBindings(source).value[0].n = 2
  expect([[...set.value], instance.n]).toEqual([[{ n: 2 }], 2])
})
