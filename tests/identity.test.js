import { describe, expect, test } from 'vitest'
import { nextTick, reactive, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { clone, expectSame, expectWarnings, nodes, people, pluck, render, texts } from './support/helpers.js'

/** For each row after the change, the position it had before; -1 for a new row. */
function origins(initial, change, options) {
  const source = ref(initial)
  const rows = useIndexed(source, options)
  const before = rows.value
  change(source)
  return rows.value.map((row) => before.indexOf(row))
}
const replaceWith = (next) => (source) => (source.value = next)
const twice = {}

test.each([
  [
    'the same object, whatever its id',
    [{ id: 1 }, { id: 2 }],
    ({ value }) => value.reverse().forEach((item) => (item.id = 3 - item.id)),
    [1, 0],
  ],
  ['the same object, now proxied', [{}, {}], (source) => (source.value = source.value.filter((_, at) => at)), [1]],
  ['the same id', people('a', 'b'), replaceWith([{ id: 2 }, { id: 3 }, { id: 1 }]), [1, -1, 0]],
  ['the object before the id', [{ id: 1 }], (source) => (source.value = [{ id: 1 }, source.value[0], {}]), [-1, 0, -1]],
  ['0 and the empty string as ids', [{ id: 0 }, { id: '' }], replaceWith([{ id: '' }, { id: 0 }]), [1, 0]],
  ['null as no id', [{ id: null, a: 1 }], replaceWith([{ id: null, b: 1 }]), [-1]],
  ['no guessed field', [{ key: 1, _id: 1 }], replaceWith([{ key: 1, _id: 1, a: 1, b: 1 }]), [-1]],
  ['equal primitives', ['a', NaN, undefined, null], replaceWith([null, undefined, NaN, 'a']), [3, 2, 1, 0]],
  ['an id apart from a primitive', [1], replaceWith([{ id: 1 }]), [-1]],
  ['an overwritten primitive', ['a', 'b'], ({ value }) => (value[1] = 'x'), [0, 1]],
  ['an overwritten duplicate', ['a', 'a'], ({ value }) => (value[0] = 'x'), [0, 1]],
  ["a primitive overwritten by its neighbour's value", ['a', 'b'], ({ value }) => (value[0] = 'b'), [0, 1]],
  ['several overwritten duplicates', ['a', 'a', 'a'], ({ value }) => (value[0] = value[2] = 'x'), [0, 1, 2]],
  ['an overwrite and a shift', ['a', 'b', 'c'], ({ value }) => value.splice(0, 3, 'b', 'x', 'y'), [1, 2, -1]],
  ['no overwrite across arrays', ['a', 'b'], replaceWith(['x', 'y']), [-1, -1]],
  ['no overwrite by an object', [{}], ({ value }) => (value[0] = { a: 1, b: 1 }), [-1]],
  ['no overwrite in a Set', new Set('a'), ({ value }) => value.add('b').delete('a'), [-1]],
  ['duplicates in order', ['a', 'a', 'b'], ({ value }) => value.reverse(), [2, 0, 1]],
  ['equal ids in order', [{ id: 1 }, { id: 1 }], replaceWith([{ id: 2 }, { id: 1 }, { id: 1 }]), [-1, 0, 1]],
  ['one object twice', [twice, twice], ({ value }) => value.unshift({}), [-1, 0, 1]],
  [
    "a Map's key",
    new Map([
      ['a', 1],
      ['b', 1],
    ]),
    replaceWith(
      new Map([
        ['b', 1],
        ['a', 5],
      ]),
    ),
    [1, 0],
  ],
  ["a plain object's key", { a: 1, b: 1 }, ({ value }) => delete value.a, [1]],
  ['the id property before the key', { a: { id: 1 } }, replaceWith({ a: { id: 2 }, b: { id: 1 } }), [-1, 0]],
])('matching: %s', (_, initial, change, expected) => expect(origins(initial, change)).toEqual(expected))

test.each([['id'], [({ id }) => id]])('a draft that got its id survives a refetch in the same tick', (id) => {
  const refetch = (source) => {
    source.value[0].id = 9
    source.value = [{ id: 9 }]
  }
  expect(origins([{}], refetch, { id })).toEqual([0])
})

test('the id option replaces the id property', () => {
  expect(
    origins(
      [{ id: 1, sku: 'a' }],
      replaceWith([
        { id: 1, sku: 'b' },
        { id: 2, sku: 'a' },
      ]),
      { id: 'sku' },
    ),
  ).toEqual([-1, 0])
})

test('a key is the id where that is a free string or number', () => {
  const keys = pluck(
    useIndexed([{}, { id: '_row0' }, { id: 0 }, { id: '' }, { id: 0 }, { id: NaN }, { id: {} }]),
    'key',
  )
  expect(keys.slice(2, 4)).toEqual([0, ''])
  expect(new Set(keys).size).toBe(7)
  expect(keys.slice(4).map((key) => typeof key)).toEqual(['string', 'string', 'string'])
})

test('a key never passes straight to another row', () => {
  const element = reactive({ id: 1 })
  const source = shallowRef([element])
  const rows = useIndexed(source)
  expect(pluck(rows, 'key')).toEqual([1])
  element.id = 2
  source.value = [{ id: 1 }]
  expect(pluck(rows, 'key')).not.toEqual([1])
})

describe('in the DOM', () => {
  const Clicks = { data: () => ({ count: 0 }), template: '<button @click="count++">{{ count }}</button>' }
  const show = (source, field) =>
    render(
      `<p v-for="row in rows" :key="row.key"><input v-model="row.${field}" /><Clicks /><a @click="row.$remove" /></p>`,
      () => ({ rows: useElementBindings(source) }),
      { Clicks },
    )

  test('typing into one of two equal strings keeps its input', async () => {
    const source = ref(['a', 'a'])
    const page = show(source, 'element')
    const inputs = nodes(page, 'input')
    for (const text of ['ab', 'a', '']) await page.findAll('input')[1].setValue(text)
    expect(source.value).toEqual(['a', ''])
    expectSame(nodes(page, 'input'), inputs)
  })

  test("removing the first row leaves the second's state with it", async () => {
    const page = show(ref(['a', 'a']), 'element')
    const [, second] = nodes(page, 'p')
    await page.findAll('button')[1].trigger('click')
    await page.find('a').trigger('click')
    expectSame(nodes(page, 'p'), [second])
    expect(texts(page, 'button')).toEqual(['1'])
  })

  test('a refetch with the same ids remounts nothing', async () => {
    const source = ref(people('Ada', 'Bo'))
    const page = show(source, 'name')
    const inputs = nodes(page, 'input')
    source.value = clone(people('Ada L.', 'Bo'))
    await nextTick()
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs[0].value).toBe('Ada L.')
  })
})

test('the rows of a string follow its graphemes', () => {
  const text = ref('ab')
  const rows = useIndexed(text)
  const [a, b] = rows.value
  text.value = 'ba'
  expectSame(rows.value, [b, a])
})

test.each([
  ['a primitive by an object', 'a', {}],
  ['an object by a primitive', {}, 'a'],
  ['a primitive with an id by another', 'a', 'b', { id: (text) => text }],
])('overwriting %s makes a new row', (_, first, second, options) => {
  const source = ref([first, 'x'])
  const rows = useIndexed(source, options)
  const [row, next] = rows.value
  Object.assign(source.value, [second, 'y'])
  expect(row.$removed).toBe(true)
  expect(next.element).toBe(options ? 'x' : 'y')
})

test('equal values under other keys are other elements', () => {
  const source = shallowRef({ a: 1 })
  const rows = useIndexed(source)
  const [a] = rows.value
  source.value = { b: 1 }
  expect([a.$removed, pluck(rows, 'index')]).toEqual([true, ['b']])
})

test('an index follows a change of collection, though the element stays', () => {
  const element = {}
  const source = shallowRef([element])
  const [row] = useIndexed(source).value
  const indexIn = (collection) => ((source.value = collection), row.index)
  expect([{ a: element }, [element]].map(indexIn)).toEqual(['a', 0])
})

test('an id that is made of the index keeps the row at that index', () => {
  const source = shallowRef(['a', 'b'])
  const rows = useIndexed(source, { id: (_, index) => index })
  const [first] = rows.value
  source.value = ['b']
  expectSame(rows.value, [first])
})

test('bindings track what an id function reads, also after a write', () => {
  const source = ref([{ code: 'a' }])
  const rows = useElementBindings(source, { id: ({ code }) => code })
  const [, added] = [...rows.value, ...rows.value.append({ code: 'b' })]
  added.code = 'c'
  source.value = [{ code: 'c' }]
  expectSame(rows.value, [added])
})

describe('an id function', () => {
  function refetchTwice(id, use = useIndexed) {
    const load = () => [1, 2].map((line) => ({ order: 7, line, date: new Date(line) }))
    const source = ref(load())
    const rows = use(source, { id })
    for (let step = 0; step < 2; step++) {
      expect(rows.value).toHaveLength(2)
      source.value = load()
    }
  }

  test.each([
    ['a pair', ({ order, line }) => [order, line]],
    ['an object', ({ line }) => ({ line })],
    ['a new date', ({ line }) => new Date(line)],
    ['a pair, for some elements', ({ order, line }) => (line > 1 ? [order, line] : null)],
    ['a random text', () => `${Math.random()}`],
  ])('that gives %s warns once for each list', (_, id) => {
    for (const use of [useIndexed, useElementBindings]) {
      refetchTwice(id, use)
      expectWarnings(/id function gives a new value.*string/)
    }
  })

  test.each([
    ['a text', ({ order, line }) => `${order}:${line}`],
    ['the element', (element) => element],
    ['an object that the element holds', ({ date }) => date],
    ['NaN', () => NaN],
  ])('that gives %s does not warn', (_, id) => {
    refetchTwice(id)
    expectWarnings()
  })
})

test('an element that has not moved keeps its row to itself, when a new one has the same id', () => {
  const kept = { id: 2 }
  const replace = (source) => (source.value = [{ id: 2 }, kept, { id: 4 }])
  expect(origins([{ id: 1 }, kept, { id: 3 }], replace)).toEqual([-1, 1, -1])
})
