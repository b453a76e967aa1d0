// The finer points of recognising an owner's answer, and the parts of it that a held value follows.
import { expect, test } from 'vitest'
import { nextTick, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { clone, expectSame, modelOf, pluck } from './support/helpers.js'
import { bind, overParent, quietly } from './support/owners.js'

function answeredBy(prepare, initial) {
  const state = shallowRef(initial)
  return { state, rows: useElementBindings(modelOf(state, prepare)) }
}

const forEachElement = (change) => (list) => list.map(change)

test.each([[['12']], [['12', '3x']]])('primitives that the owner rewrites keep their rows: %j', (initial) => {
  const { rows } = answeredBy(
    forEachElement((text) => text.replace(/\D/g, '')),
    initial,
  )
  const before = rows.value
  before[0].element = '45x'
  expectSame(rows.value, before)
  expect(before[0].element).toBe('45')
})

test('a primitive that the owner rewrites keeps its row, though another is dropped', () => {
  const { rows } = answeredBy((list) => list.slice(0, 2).map((text) => text.replace('x', '')), ['a', 'b', 'c'])
  const [a, b] = rows.value
  a.element = '1x'
  expectSame(rows.value, [a, b])
})

test('half of the fields are no evidence unless what was written came back', () => {
  const { rows } = answeredBy(() => [{ a: 1, b: 1, c: 9, d: 9 }], [{ a: 1, b: 1, c: 1, d: 1 }])
  const [row] = rows.value
  row.d = 2
  expect(row.$removed).toBe(true)
})

test('an empty object that the owner fills in keeps its row', () => {
  const { rows } = answeredBy(
    forEachElement((element) => ({ title: 'new', ...element })),
    [],
  )
  const [row] = rows.value.append({})
  expect([row.$removed, row.title]).toEqual([false, 'new'])
})

test('an element whose id the owner drops is judged by its fields', () => {
  const { rows } = answeredBy(
    forEachElement(({ a, b }) => ({ a, b })),
    [{ id: 1, a: 1, b: 1 }],
  )
  const [row] = rows.value
  row.a = 2
  expectSame(rows.value, [row])
})

test.each([
  ['undefined', clone, { a: undefined }],
  ['a function', clone, { a() {} }],
  ['NaN', clone, { a: NaN }],
  ['a hole', clone, { a: [undefined, 1] }],
  ['an empty array', clone, { a: [] }],
  ['an empty object', clone, { a: {} }],
  ['a bare object', clone, { a: Object.create(null) }],
  ['a Map', structuredClone, { a: new Map([[1, 2]]) }],
  ['a Set', structuredClone, { a: new Set([1]) }],
])('a late clone of an element that holds %s keeps its row', async (_, copy, element) => {
  const { rows, emitted, write } = bind(
    overParent({ answer() {}, hold: shallowRef }),
    [element, { n: 1, m: 1 }],
    quietly,
  )
  const before = rows.value
  before[1].n = 2
  await nextTick()
  write(copy(emitted[0]).reverse())
  await nextTick()
  expectSame(rows.value, [...before].reverse())
})

test('an element that has lost an object is no clone', () => {
  const { rows } = answeredBy(([{ n }]) => [{ n: n + 1 }], [{ n: 1, part: { a: 1 } }])
  const [row] = rows.value
  row.n = 2
  expect(row.$removed).toBe(true)
})

test('after a refusal, the owner can still overwrite a primitive', async () => {
  const { rows, page } = bind(overParent({ answer() {} }), ['a', 'b'], quietly)
  const before = rows.value
  before[0].element = 'x'
  await nextTick()
  page.vm.state[1] = 'x'
  expectSame(rows.value, before)
  expect(pluck(rows, 'element')).toEqual(['a', 'x'])
})

test.each([
  [64, false],
  [65, true],
])('after %i unanswered writes, the answer to the first remounts the row: %s', async (count, isRemoved) => {
  const { rows, emitted, write } = bind(overParent({ answer() {} }), ['a'], quietly)
  const [row] = rows.value
  for (let step = 0; step < count; step++) {
    row.element = `text ${step}`
    await nextTick()
  }
  write(clone(emitted[0]))
  await nextTick()
  expect(row.$removed).toBe(isRemoved)
})

test.each([
  ['has another id', { id: 2, name: 'x' }],
  ['is an array', Object.assign([], { name: 'x' })],
  ['is an instance', Object.assign(new (class {})(), { name: 'x' })],
])('a held value does not follow a part of the answer that %s', (_, part) => {
  const { rows } = answeredBy(
    forEachElement((element) => ({ ...element, part })),
    [{ id: 1, part: { id: 1, name: 'a' } }],
  )
  const [row] = rows.value
  const held = row.part
  row.n = 1
  held.name = 'b'
  expect([held.name, row.part.name]).toEqual(['b', 'x'])
})

test.each([
  ['keeps its id', { id: 1, name: 'a' }],
  ['was empty', {}],
])('a held value follows a changed part of the answer that %s', (_, part) => {
  const stamp = (element) => ({ ...element, part: { ...element.part, isSeen: true } })
  const { rows, state } = answeredBy(forEachElement(stamp), [{ id: 1, part }])
  const held = rows.value[0].part
  rows.value[0].n = 1
  held.name = 'b'
  expect(state.value[0].part.name).toBe('b')
})

test('a held value follows its object through an owner that clones and sorts a nested array', () => {
  const sortLines = ({ id, lines }) => ({ id, lines: clone(lines).sort((a, b) => a.rank - b.rank) })
  const { rows, state } = answeredBy(forEachElement(sortLines), [{ id: 1, lines: [{ rank: 1 }, { rank: 2 }] }])
  const [held] = rows.value[0].lines
  held.rank = 3
  held.note = 'mine'
  expect(state.value[0].lines).toEqual([{ rank: 2 }, { rank: 3, note: 'mine' }])
})

test("a held value does not follow a stranger that takes its object's place in a nested array", () => {
  const replaceLines = ({ id }) => ({ id, lines: [{ text: 'other' }] })
  const { rows } = answeredBy(forEachElement(replaceLines), [{ id: 1, lines: [{ text: 'a' }] }])
  const [held] = rows.value[0].lines
  rows.value[0].n = 1
  expect(held.text).toBe('a')
})
