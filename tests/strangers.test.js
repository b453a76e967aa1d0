// An element that merely resembles one that was added never gets its row.
import { describe, expect, test } from 'vitest'
import { nextTick, queuePostFlushCb } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { clone, expectIgnoredWrites, expectSame, expectWarnings, inScope, pluck, wait } from './support/helpers.js'
import { bind, overParent, quietly } from './support/owners.js'

const todo = (id, text = `text ${id}`) => ({ id, text, done: false, tag: 'home' })
const same = (list) => list

/** `answer(count)` has the owner store the next writes, and `open(list)` something else. */
function underLateOwner(initial, { prepare = same, ...options } = {}) {
  const waiting = []
  const parent = overParent({ answer: (list) => waiting.push(list) })
  const bound = bind(parent, initial, { options: { optimistic: true, ...options } })
  async function open(list) {
    await wait(5)
    bound.write(list)
    await wait(5)
  }
  async function answer(count = Infinity) {
    for (const list of waiting.splice(0, count)) await open(prepare(list))
  }
  return { ...bound, waiting, open, answer }
}

function expectGone(row, read) {
  const before = clone(read())
  row.text = 'overwritten'
  expectIgnoredWrites(1)
  expect([row.$removed, clone(read())]).toEqual([true, before])
}

const arrivals = [
  ['another list', () => [todo(76), todo(77)]],
  ['a list with one new element', () => [todo(1), todo(77)]],
]

describe.each(arrivals)('%s gets no row of', (_, arrival) => {
  describe.each([
    ['the very array', same],
    ['a clone', clone],
  ])('a write that was answered late with %s', (_, prepare) => {
    test.each(['text 2', 'text 77'])('which added "%s"', async (text) => {
      const { rows, read, answer, open } = underLateOwner([todo(1)], { prepare })
      const [added] = rows.value.append(todo(2, text))
      await answer()
      await open(arrival())
      expect(pluck(rows, 'key')).toEqual(pluck(rows, 'id'))
      expectGone(added, read)
    })

    test('whose element has been removed since', async () => {
      const { rows, read, answer, open } = underLateOwner([todo(1)], { prepare })
      const [added] = rows.value.append(todo(2))
      await answer()
      await open([todo(1)])
      await open(arrival())
      expectGone(added, read)
    })

    test('while a later write is still on its way', async () => {
      const { rows, read, answer, open } = underLateOwner([todo(1)], { prepare })
      const [added] = rows.value.append(todo(2, 'text 77'))
      await nextTick()
      added.text = 'typed'
      await answer(1)
      await open(arrival())
      if (rows.value[0].id === 1) expectWarnings(/Typing can be lost/)
      expectGone(added, read)
    })

    test('after a debounce that skipped the other write of its tick', async () => {
      const { rows, read, waiting, answer, open } = underLateOwner([todo(1)], { prepare, optimistic: false })
      const [added] = rows.value.append(todo(2))
      added.text = 'typed'
      waiting.shift()
      await answer()
      await open(arrival())
      expectGone(added, read)
    })

    test('in a nested list', async () => {
      const { rows, read, answer, open } = underLateOwner([{ id: 'a', todos: [todo(1)] }], { prepare })
      const todos = inScope(() => useElementBindings(() => rows.value[0].todos))
      const [added] = todos.value.append(todo(2))
      await answer()
      await open([{ id: 'a', todos: arrival() }])
      expectGone(added, read)
    })
  })

  test.each([
    ['refused', false],
    ['timed out', 1],
  ])('an addition that was %s', async (_, optimistic) => {
    const { rows, read, open } = underLateOwner([todo(1)], { optimistic })
    const [added] = rows.value.append(todo(2))
    await open(arrival())
    expect(pluck(rows, 'key')).toEqual(pluck(rows, 'id'))
    expectGone(added, read)
  })

  test.each([
    ['later', () => wait(5)],
    ['in the same tick', () => {}],
  ])('a batch in a nested list that threw, if it comes %s', async (_, pause) => {
    const { rows, read, write } = bind(overParent(), [{ id: 'a', todos: [todo(1)] }])
    const todos = inScope(() => useElementBindings(() => rows.value[0].todos))
    let added
    expect(() => todos.value.batch(() => (([added] = todos.value.append(todo(2))), null.missing))).toThrow(TypeError)
    const paused = pause()
    if (paused) await paused
    write([{ id: 'a', todos: arrival() }])
    await nextTick()
    expectGone(added, read)
  })
})

test('another list gets no row of an addition that is still on its way', async () => {
  const { rows, read, open } = underLateOwner([todo(1)])
  const [added] = rows.value.append(todo(2))
  await open([todo(76), todo(77)])
  expectGone(added, read)
})

describe('the row stays if a late owner', () => {
  const numbering = (name) => (list) => list.map((one) => (one[name] > 0 ? one : { ...one, [name]: 7, savedAt: 1 }))

  test.each([
    ['fills in a missing id', 'id', undefined, false],
    ['fills in a null id', 'id', null, false],
    ['fills in a missing id, under optimistic', 'id', undefined, true],
    ['fills in a null id, under optimistic', 'id', null, true],
    ['replaces the id, under optimistic', 'id', -1, true],
    ['replaces an id of another name, under optimistic', 'uid', -1, true],
  ])('%s', async (_, id, temporary, optimistic) => {
    const create = (value, text) => ({ [id]: value, text, done: false })
    const { rows, answer } = underLateOwner([create(1, 'a')], { id, optimistic, prepare: numbering(id) })
    const expected = [rows.value[0], ...rows.value.append(create(temporary, 'b'))]
    await answer()
    expectSame(rows.value, expected)
    expect(pluck(rows, id)).toEqual([1, 7])
    if (temporary) expectWarnings(/Typing can be lost/)
  })

  test('stores the id, and a watcher replaces it at once, under optimistic', async () => {
    const { rows, waiting, write } = underLateOwner([todo(1)])
    const expected = [rows.value[0], ...rows.value.append(todo(-1))]
    await wait(5)
    write(clone(waiting[0]))
    queuePostFlushCb(() => write(numbering('id')(waiting[0])))
    await wait(5)
    expectSame(rows.value, expected)
    expect(pluck(rows, 'id')).toEqual([1, 7])
  })
})

test('under optimistic, a duplicate keeps its row if a late owner gives it an id', async () => {
  const prepare = (list) => list.map((one, at) => ({ ...one, id: at + 1 }))
  const { rows, answer } = underLateOwner([todo(1)], { prepare })
  const expected = [rows.value[0], ...rows.value.append(todo(1))]
  await answer()
  expectSame(rows.value, expected)
  expectWarnings(/Typing can be lost/)
})

test.each([
  ['at once', (store) => store(), -1],
  ['in a microtask', queueMicrotask, undefined],
])('an owner that numbers and ranks every element %s remounts nothing', async (_, when, id) => {
  const rank = (list) => list.map((one, rank) => ({ ...one, rank, ...(one.text === 'new' && { id: 7 }) }))
  const parent = overParent({ answer: (list, state) => when(() => (state.value = rank(list))) })
  const { rows } = bind(parent, [{ text: 'old', done: false, rank: 0 }], quietly)
  const [old] = rows.value
  const [added] = rows.value.insert(0, { id, text: 'new', done: false, rank: -1 })
  await wait(5)
  expectSame(rows.value, [added, old])
})

test.each([
  ['no ids', () => undefined],
  ['ids', (text) => text],
])('with %s, the others keep their rows if a late owner clones them and changes an addition', async (_, idFor) => {
  const prepare = (list) => clone(list).map((one) => (one.text === 'new' ? { ...one, tag: 'inbox' } : one))
  const [first, second, added] = ['a', 'b', 'new'].map((text) => todo(idFor(text), text))
  const { rows, read, answer } = underLateOwner([first, second], { optimistic: false, prepare })
  const before = [...rows.value]
  before[0].$insertAfter(added)
  await answer()
  expectSame([rows.value[0], rows.value[2]], before)
  before[1].text = 'edited'
  await answer()
  expect(read().map(({ text }) => text)).toEqual(['a', 'new', 'edited'])
})
