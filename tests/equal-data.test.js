// Lists with no ids: equal data keeps its row, and so does a lone edit where the rows are not bindings.
import { useRefHistory } from '@vueuse/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { markRaw, nextTick, reactive, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { clone, expectSame, inScope, nodes, printed, render } from './support/helpers.js'

/** For each row after the change, the position it had before; -1 for a new row. */
function origins(use, initial, next) {
  const source = ref(initial)
  const rows = use(source)
  const before = rows.value
  source.value = next
  return rows.value.map((row) => before.indexOf(row))
}

class Money {
  cents = 1
}
const [money, callback] = [new Money(), () => {}]
const fail = () => null.missing

function cyclic() {
  const node = {}
  return Object.assign(node, { self: node })
}
const sharedCycle = cyclic()

const nested = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 1)
const doubled = (depth) => Array.from({ length: depth }).reduce((inner) => ({ left: inner, right: inner }), 1)

const endless = () => ({
  get left() {
    return endless()
  },
  get right() {
    return endless()
  },
})

describe.each([useIndexed, useNumbered, useElementBindings])('%o', (use) => {
  const isKept = (old, next) => origins(use, [old, { other: 1 }], [{ other: 1 }, next])[1] === 0

  test.each([
    ['nested objects and arrays', () => ({ a: [{ b: [1, 'x', null] }] })],
    ['a pair', () => ['name', 1]],
    ['NaN', () => ({ a: NaN })],
    ['a Date', () => ({ at: new Date(5) })],
    ['the same instance and function', () => ({ money, callback })],
    ['the same cycle', () => ({ sharedCycle })],
    ['a clone of a cycle', cyclic],
    ['reactive state', () => ({ a: reactive({ b: 1 }) })],
    ['a hundred levels', () => nested(100)],
    ['one object by 2 ** 100 paths', () => doubled(100)],
  ])('equal data keeps its row: %s', (_, create) => expect(isKept(create(), create())).toBe(true))

  test('whatever the order of the fields, and without those that JSON drops', () => {
    expect(isKept({ a: 1, b: 2, c: undefined }, { b: 2, a: 1 })).toBe(true)
  })

  test.each([
    ['a number and its text', { a: 1 }, { a: '1' }],
    ['case', { a: 'x' }, { a: 'X' }],
    ['null and no field', { a: null }, {}],
    ['an array and an object', { a: [] }, { a: {} }],
    ['the order of an array', { a: [1, 2] }, { a: [2, 1] }],
    ['a name and a value', { a: 'b' }, { b: 'a' }],
    ['another time', { at: new Date(5) }, { at: new Date(6) }],
    ['another instance', { money }, { money: new Money() }],
    ['another Map', { a: new Map() }, { a: new Map() }],
    ['another raw object', { a: markRaw({}) }, { a: markRaw({}) }],
    ['another id', { id: 1 }, { id: 2 }],
    ['very deep data', nested(50_000), nested(50_000)],
    ['getters without end', endless(), endless()],
    ['an object that cannot be read', ...[1, 2].map(() => ({ a: new Proxy({}, { ownKeys: fail }) }))],
    [
      'a getter that throws',
      ...[1, 2].map(() => Object.defineProperty({}, 'a', { enumerable: true, get: () => fail() })),
    ],
  ])('anything else gets a new one: %s', (_, old, next) => expect(isKept(old, next)).toBe(false))

  test('look-alikes match in order, after the same object', () => {
    const kept = { n: 1 }
    expect(origins(use, [{ n: 1 }, { n: 1 }, kept], [kept, { n: 1 }, { n: 1 }, { n: 1 }])).toEqual([2, 0, 1, -1])
  })

  test('a refetch remounts no input', async () => {
    const source = ref([{ name: 'a' }, { name: 'a' }, { name: 'b' }])
    const page = render('<input v-for="row in rows" :key="row.key" v-model="row.name" />', () => ({
      rows: use(source),
    }))
    const inputs = nodes(page, 'input')
    await page.find('input').setValue('typed')
    source.value = clone(source.value)
    await nextTick()
    expectSame(nodes(page, 'input'), inputs)
  })

  test('data is not read if elements have ids, keep their objects, or only come or go', () => {
    let reads = 0
    const spied = (fields) => ({ ...fields, spy: new Proxy({}, { ownKeys: () => (reads++, []) }) })
    const [a, b, c] = [spied(), spied(), spied()]
    origins(use, [spied({ id: 1 })], [spied({ id: 2 })])
    for (const next of [[c, b, a], [b], [spied(), b, a, c]]) origins(use, [a, b, c], next)
    expect(reads).toBe(0)
  })
})

test.each([
  ['a primitive', ['a', 'b'], ['a', 'x'], [0, 1], [0, -1]],
  ['a primitive that now equals its neighbour', ['a', 'b'], ['b', 'b'], [0, 1], [-1, 1]],
  ['one field', [{ a: 1, b: 1 }, { a: 2 }], [{ a: 1, b: 2 }, { a: 2 }], [0, 1], [-1, 1]],
  ['an object that now equals its neighbour', [{ a: 1 }, { a: 2 }], [{ a: 2 }, { a: 2 }], [0, 1], [-1, 1]],
  ['an added field', [{ a: 1 }], [{ a: 1, b: { c: 1 } }], [0], [-1]],
  ['two fields', [{ a: 1, b: 1 }], [{ a: 2, b: 2 }], [-1], [-1]],
  ['two elements', ['a', 'b'], ['x', 'y'], [-1, -1], [-1, -1]],
  ['another length', ['a', 'b'], ['a', 'x', 'c'], [0, -1, -1], [0, -1, -1]],
  ['a shift', ['a', 'b'], ['b', 'x'], [1, -1], [1, -1]],
  ['an id', [{ id: 1 }], [{ id: 2 }], [-1], [-1]],
  ['an instance', [new Money()], [new Money()], [-1], [-1]],
  ['a Set', new Set('a'), new Set('b'), [-1], [-1]],
])('an edit from outside, of %s', (_, initial, next, shown, bound) => {
  const results = [useIndexed, useNumbered, useElementBindings].map((use) => origins(use, initial, next))
  expect(results).toEqual([shown, shown, bound])
})

test('an undo from a history of clones keeps the rows that it does not change', async () => {
  const list = ref([{ name: 'a' }, { name: 'b' }])
  const { undo } = inScope(() => useRefHistory(list, { deep: true, clone: true }))
  const rows = inScope(() => useElementBindings(list))
  const before = rows.value
  before.append({ name: 'c' })
  await nextTick()
  undo()
  expectSame(rows.value, before)
})

test.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s, a write through a row reaches only an element that has kept its data', async (_, hold) => {
  const element = fc.record({ n: fc.nat(2), part: fc.record({ tags: fc.array(fc.nat(1), { maxLength: 1 }) }) })
  const lists = fc.array(fc.array(element, { maxLength: 5 }).map(clone), { minLength: 2, maxLength: 6 })
  const count = (texts, text) => texts.filter((other) => other === text).length

  async function refetchEach([first, ...rest]) {
    const source = hold(first)
    const rows = useElementBindings(source)
    const dataOfRow = new Map()
    for (const next of rest) {
      const before = rows.value
      for (const row of before) dataOfRow.set(row, JSON.stringify(row))
      source.value = clone(next)
      await nextTick()
      const kept = before.filter((row) => !row.$removed)
      const [oldTexts, keptTexts] = [before, kept].map((some) => some.map((row) => dataOfRow.get(row)))
      const texts = next.map((one) => JSON.stringify(one))
      for (const text of texts) expect(count(keptTexts, text)).toBe(Math.min(count(oldTexts, text), count(texts, text)))
    }
    await nextTick()
    for (const [row, text] of dataOfRow) row.signature = text
    for (const { signature, ...data } of source.value) expect([undefined, JSON.stringify(data)]).toContain(signature)
    expect(printed.splice(0).filter((text) => !text.includes('A write was ignored'))).toEqual([])
  }
  await fc.assert(fc.asyncProperty(lists, refetchEach), { seed: Number(process.env.RANDOM_SEED ?? 1), numRuns: 300 })
})

test('a refetch reads no further than the first difference, and not into what both sides share', () => {
  let reads = 0
  const spy = () => new Proxy({}, { ownKeys: () => (reads++, []) })
  const shared = [{ orders: spy() }, { orders: spy(), vip: true }]
  const load = (first) => [{ points: [first, spy()] }, ...shared.map((customer) => ({ customer, score: 1 }))]
  const source = shallowRef(load(1))
  const rows = useElementBindings(source)
  const before = rows.value
  source.value = load(2)
  expect([rows.value.map((row, at) => row === before[at]), reads]).toEqual([[false, true, true], 0])
})

test('equal clones match in order, also where one could have stayed in its place', () => {
  const load = (names) => [...names].map((name) => ({ name }))
  const source = shallowRef(load('aab'))
  const rows = useElementBindings(source)
  const before = rows.value
  source.value = load('baa')
  expect(rows.value.map((row) => before.indexOf(row))).toEqual([2, 0, 1])
})
