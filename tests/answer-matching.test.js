// Which elements keep their rows when what follows a write is changed, or is another list altogether.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import {
  clone,
  expectIgnoredWrites,
  expectSame,
  expectWarnings,
  modelOf,
  printed,
  render,
  wait,
} from './support/helpers.js'
import { answeredBy, bind, overParent } from './support/owners.js'

/** For each row after the owner has answered with `answer`, the position it had after the write; -1 for a new row. */
async function origins(initial, write, answer, { isLate = false } = {}) {
  const reply = (value, state) => (state.value = typeof answer === 'function' ? answer(clone(value)) : answer)
  const parent = overParent({ answer: isLate ? (...args) => setTimeout(reply, 0, ...args) : reply })
  const { rows } = bind(parent, initial, { options: { optimistic: isLate || undefined } })
  write(rows.value)
  const sent = rows.value
  await wait(5)
  if (isLate && printed.length) expectWarnings(/Typing can be lost/)
  return rows.value.map((row) => sent.indexOf(row))
}
const set =
  (fields, offset = 0) =>
  (rows) =>
    Object.assign(rows[offset], fields)
const append = (element) => (rows) => rows.append(element)
const each = (change) => (list) => list.map((element, at) => ({ ...element, ...change(element, at) }))
const task = (name, isPicked = false) => ({ name, isPicked })

const forEachElement = (change) => (list) => list.map(change)

describe.each([
  ['promptly', false],
  ['late', true],
])('an owner that answers %s', (_, isLate) => {
  test.each([
    ['another id', [{ id: 1 }], set({ isPicked: true }), [{ id: 2 }], [-1]],
    ['another id, and the written field', [{ id: 1, n: 1 }], set({ n: 2 }), [{ id: 2, n: 2 }], [-1]],
    ['other elements', [task('a'), task('b')], set({ isPicked: true }), [task('c'), task('d')], [-1, -1]],
    ['one other element', [{ name: 'a' }], set({ isPicked: true }), [{ name: 'b' }], [-1]],
    ['an element less than half like the added one', [], append({ a: 1, b: 1, c: 1 }), [{ a: 1, b: 2, c: 2 }], [-1]],
    ['an object for a primitive', ['a'], set({ element: 'b' }), [{}], [-1]],
    ['the written field rewritten', [{ n: 1, name: 'a' }], set({ name: 'b' }), [{ n: 1, name: 'B!' }], [0]],
    ['the only field trimmed', [{ name: 'a' }], set({ name: 'b ' }), [{ name: 'b' }], [0]],
    ['a look-alike of the next', [task(''), task('a')], set({ name: 'a ' }), [task('a'), task('a')], [0, 1]],
    ['a trimmed primitive', ['a', 'b'], set({ element: 'x ' }), ['x', 'b'], [0, 1]],
    [
      'a field recomputed',
      [
        { n: 1, sum: 3 },
        { n: 2, sum: 3 },
      ],
      set({ n: 5 }),
      each(() => ({ sum: 7 })),
      [0, 1],
    ],
    ['an id for the added one', [], append({ name: 'a' }), [{ id: 7, name: 'a' }], [0]],
    ['a temporary id replaced', [], append({ id: -1, name: 'a' }), [{ id: 7, name: 'a' }], [0]],
    ['a typed id trimmed', [{ id: 'a', n: 1 }], set({ id: 'b ' }), [{ id: 'b', n: 1 }], [0]],
  ])('with %s', async (_, initial, write, answer, expected) => {
    expect(await origins(initial, write, answer, { isLate })).toEqual(expected)
  })

  test('with the elements sorted and ranked', async () => {
    const initial = ['a', 'b', 'c'].map((name, rank) => ({ name, title: `${name}!`, rank }))
    const answer = (list) => each((_, rank) => ({ rank }))(list.sort((a, b) => a.name.localeCompare(b.name)))
    expect(await origins(initial, set({ name: 'z' }), answer, { isLate })).toEqual([1, 2, 0])
  })

  test('with another file of the same kind', async () => {
    const initial = [
      { file: new File(['a'], 'a.txt'), note: '' },
      { file: new File(['b'], 'b.txt'), note: '' },
    ]
    const answer = ['c', 'd'].map((name) => ({ file: new File([name], `${name}.txt`), note: '' }))
    expect(await origins(initial, set({ note: 'x' }), answer, { isLate })).toEqual([-1, -1])
  })
})

test("a primitive that takes a sent one's place keeps the row only in a prompt answer", async () => {
  const run = (isLate) => origins(['a', 'b'], set({ element: '1x' }), ['1', 'b'], { isLate })
  expect([await run(false), await run(true)]).toEqual([
    [0, 1],
    [-1, 1],
  ])
})

test('a write after the owner has filtered the element out reaches no other', () => {
  const tasks = ref([1, 2, 3].map((id) => ({ id, isDone: false })))
  const source = computed({
    get: () => tasks.value.filter(({ isDone }) => !isDone).slice(0, 2),
    set: (shown) => (tasks.value = tasks.value.map((old) => shown.find(({ id }) => id === old.id) ?? old)),
  })
  const row = useElementBindings(source).value[1]
  row.isDone = true
  row.by = 'me'
  expectIgnoredWrites(1)
  expect(tasks.value.map(({ isDone, by }) => [isDone, by])).toEqual([
    [false, undefined],
    [true, undefined],
    [false, undefined],
  ])
})

test.each([
  ['ids', [[{ id: 1 }], [{ id: 2 }]]],
  ['no ids', [[task('a')], [task('b')]]],
])("a handler that writes and turns the page leaves the next page's elements alone: %s", async (_, initial) => {
  const [pages, at] = [ref(clone(initial)), ref(0)]
  let held
  const pick = (row) => ((held = row), (row.isPicked = true), at.value++)
  const page = render('<ForEach v-model="pages[at]" v-slot="{ row }"><a @click="pick(row)" /></ForEach>', () => ({
    pages,
    at,
    pick,
  }))
  await page.find('a').trigger('click')
  held.note = 'late'
  expectIgnoredWrites(1)
  expect([held.$removed, pages.value[0][0].isPicked, pages.value[1]]).toEqual([true, true, initial[1]])
})

test('an element that the owner will not remove gets its own row back', async () => {
  const initial = [task('locked'), task('b')]
  const answer = (value, state) => (state.value = clone([initial[0], ...value]))
  const { rows } = bind(overParent({ answer }), initial)
  const before = rows.value
  before[0].$remove()
  await nextTick()
  expectSame(rows.value, before)
})

test.each([[['12']], [['12', '3x', '4']]])('primitives that the owner rewrites keep their rows: %j', (initial) => {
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
  const { rows, emitted, write } = bind(overParent({ answer() {}, hold: shallowRef }), [element, { n: 1, m: 1 }])
  const before = rows.value
  before[1].n = 2
  await nextTick()
  write(copy(emitted[0]))
  await nextTick()
  expectSame(rows.value, before)
})

test('an element that has lost an object is no clone', () => {
  const { rows } = answeredBy(([{ n }]) => [{ n: n + 1 }], [{ n: 1, part: { a: 1 } }])
  const [row] = rows.value
  row.n = 2
  expect(row.$removed).toBe(true)
})

describe.each(['uid', ({ uid }) => uid])('with the id option %s', (id) => {
  const line = (uid) => ({ uid, unit: 'kg', amount: 1 })
  const answeringWith = (lines) =>
    modelOf(
      ref([{ uid: 1, lines: [line(1), line(2)] }]),
      each(() => ({ lines })),
    )

  test('a nested element with another id gets another row', () => {
    const [row] = useElementBindings(answeringWith([line(1), line(3)])).value
    const lines = useElementBindings(() => row.lines, { id })
    const before = lines.value
    row.note = 'x'
    expect(lines.value.map((row) => before.indexOf(row))).toEqual([0, -1])
  })
})

test('look-alikes keep their order when a clone drops the element before them', async () => {
  const initial = [{ n: 0 }, { n: 1 }, { n: 1 }]
  expect(await origins(initial, set({ n: 2 }), (list) => list.slice(1))).toEqual([1, 2])
})
