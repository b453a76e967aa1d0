// An element that leaves and comes back.
import { describe, expect, test } from 'vitest'
import { nextTick, ref, shallowRef, toRaw, watch } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { contexts, expectSame, expectWarnings, inScope, nodes, people, pluck } from './support/helpers.js'
import { bind, overParent, quietly } from './support/owners.js'

const kinds = [
  ['ids', () => people('a', 'b', 'c', 'd')],
  ['objects', () => [{ n: 1 }, { n: 2 }, { n: 3 }, { n: 4 }]],
  ['primitives', () => ['a', 'b', 'c', 'd']],
]

test('undo and redo keep the inputs of strings', async () => {
  const template = '<input v-for="row in rows" :key="row.key" v-model="row.element" />'
  const { page, read, write } = bind(overParent(), ['a', 'a'], { template })
  const inputs = nodes(page, 'input')
  const history = [read()]
  for (const text of ['ab', 'abc']) {
    await page.findAll('input')[0].setValue(text)
    history.push(read())
  }
  for (const step of [1, 0, 2]) {
    write(history[step])
    await nextTick()
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs.map((input) => input.value)).toEqual(history[step])
  }
})

test('undo of a swap of equal primitives swaps their rows back', async () => {
  const initial = ['a', 'a']
  const source = shallowRef(initial)
  const rows = useElementBindings(source)
  const before = rows.value
  before.swap(0, 1)
  await nextTick()
  source.value = initial
  expectSame(rows.value, before)
})

test('a collection that has changed since it was shown is matched afresh', async () => {
  const initial = [{ n: 1 }]
  const source = shallowRef(initial)
  const [row] = useElementBindings(source).value
  row.n = 2
  await nextTick()
  initial[0] = { n: 3 }
  source.value = initial
  expect(row.$removed).toBe(true)
})

describe.each(contexts)('in %s', (_, run) => {
  describe.each(kinds)('%s', (_, create) => {
    test.each([
      ['reverse()', (list) => list.reverse(), [3, 2, 1, 0]],
      ['a swap', (list) => ([list[0], list[2]] = [list[2], list[0]]), [2, 1, 0, 3]],
    ])('keep their rows through %s under a synchronous watcher', (_, change, order) => {
      const source = ref(create())
      const rows = run(() => useIndexed(source))
      const before = rows.value
      let watched
      inScope(() =>
        watch(
          () => before[0].index,
          (index) => (watched = index),
          { flush: 'sync' },
        ),
      )
      change(source.value)
      expectSame(
        rows.value,
        order.map((old) => before[old]),
      )
      expect([watched, pluck(rows, '$removed')]).toEqual([order.indexOf(0), [false, false, false, false]])
    })

    test.each([
      ['out, then in', (list, read) => ((moved) => (read(), list.splice(2, 0, moved)))(list.splice(0, 1)[0])],
      ['in, then out', (list, read) => (list.splice(3, 0, list[0]), read(), list.splice(0, 1))],
    ])('keep their rows through two splices with a read between: %s', (_, move) => {
      const source = ref(create())
      const rows = run(() => useIndexed(source))
      const [a, b, c, d] = rows.value
      move(source.value, () => rows.value)
      expectSame(rows.value, [b, c, a, d])
      expect(pluck(rows, '$offset')).toEqual([0, 1, 2, 3])
    })
  })

  test('an object gets its row back within the tick', () => {
    const source = ref([{ n: 1 }, { n: 2 }])
    const rows = run(() => useElementBindings(source))
    const [row] = rows.value
    const [element] = source.value
    row.$remove()
    rows.value.append({ n: 3 })
    expectSame(rows.value.append(element), [row])
  })

  describe.each(kinds)('rows of %s that are put in their own source', (_, create) => {
    test.each([[ref], [shallowRef]])('are bindings still, and give way to their elements', async (hold) => {
      const initial = create()
      const source = hold([...initial])
      const rows = run(() => useElementBindings(source))
      const kept = rows.value.filter((row) => row.index % 2).reverse()
      source.value = [...kept]
      await nextTick()
      expectSame(toRaw(source.value), [initial[3], initial[1]])
      expectSame(rows.value, kept)
    })

    test.each([[useIndexed], [useNumbered]])('stand for their elements, with a warning', (use) => {
      const source = ref(create())
      const rows = run(() => use(source))
      const kept = rows.value.slice(2)
      source.value = [...kept]
      expectSame(rows.value, kept)
      expect([pluck(rows, 'index'), pluck(rows, 'element')]).toEqual([[0, 1], create().slice(2)])
      expectWarnings(/own rows.*row\.element/)
    })
  })
})

test('by copy, elements read from the rows and assigned to the source are stored plain', async () => {
  const initial = [{ n: 1 }, { n: 2 }]
  const source = shallowRef(initial)
  const rows = inScope(() => useElementBindings(source))
  const [first, second] = rows.value
  source.value = [second.element, first.element]
  await nextTick()
  expectSame(source.value, [initial[1], initial[0]])
  expectSame(rows.value, [second, first])
})

test('an owner that keeps rows in its data and refuses their elements is asked once', async () => {
  const { rows, write, emitted } = bind(overParent({ answer() {} }), ['a', 'b'], quietly)
  write(rows.value.slice(1))
  await nextTick()
  await nextTick()
  expect([emitted, pluck(rows, 'element')]).toEqual([[['b']], ['b']])
})

test('a removal that is taken back keeps its input, though its id was added again', async () => {
  const template = '<input v-for="row in rows" :key="row.key" v-model="row.name" />'
  const { page, rows } = bind(overParent({ answer() {} }), people('Ada'), { template, ...quietly })
  const inputs = nodes(page, 'input')
  rows.value[0].$remove()
  rows.value.append(...people('Bo'))
  await nextTick()
  expectSame(nodes(page, 'input'), inputs)
  expect([pluck(rows, 'key'), inputs[0].value]).toEqual([[1], 'Ada'])
})

test('bindings that cannot write warn of their own rows in the source', () => {
  const source = shallowRef(['a'])
  const rows = useElementBindings(() => source.value)
  source.value = [...rows.value]
  expect(pluck(rows, 'element')).toEqual(['a'])
  expectWarnings(/own rows/)
})

test("a part of a row, and another list's element, are elements like any other", () => {
  const source = shallowRef([{ name: 'a', child: { name: 'b' } }])
  const [rows, others] = [useElementBindings(source), useElementBindings(shallowRef([{ name: 'c' }]))]
  const [a] = rows.value
  source.value = [a.child, others.value[0].element]
  expect([a.$removed, pluck(rows, 'name'), others.value[0].index]).toEqual([true, ['b', 'c'], 0])
})

test('a removed row in the source does not take the row that has its old position', () => {
  const source = shallowRef(['a', 'b'])
  const rows = useIndexed(source)
  const [a, b] = rows.value
  source.value = ['b']
  expect(b.index).toBe(0)
  source.value = [a, 'b']
  expect([b.index, b.element]).toEqual([1, 'b'])
  expectWarnings(/own rows/)
})

test('an object that comes back after its key was taken gets a new row', () => {
  const [first, second] = [{ id: 1 }, { id: 1 }]
  const source = shallowRef([first])
  const rows = useIndexed(source)
  const keys = [[first], [], [second], [second, first]].map((list) => ((source.value = list), pluck(rows, 'key')))
  expect(new Set(keys[3]).size).toBe(2)
})
