import { describe, expect, test } from 'vitest'
import { computed, createApp, customRef, nextTick, reactive, readonly, ref, shallowRef, toRaw, toRef, watch } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import {
  afterTimers,
  clone,
  deepFreeze,
  expectError,
  expectSame,
  inScope,
  nodes,
  people,
  pluck,
} from './support/helpers.js'
import { bind, overParent, quietly } from './support/owners.js'

const inputsOf = (field) => ({ template: `<input v-for="row in rows" :key="row.key" v-model="row.${field}" />` })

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

describe('an owner that', () => {
  test('refuses: the rows and the input show its value, and nothing remounts', async () => {
    const { page, rows } = bind(overParent({ answer() {} }), ['a', 'b'], { ...inputsOf('element'), ...quietly })
    const [before, inputs] = [rows.value, nodes(page, 'input')]
    await page.find('input').setValue('x')
    before[1].$remove()
    rows.value.append('c')
    await nextTick()
    expectSame(rows.value, before)
    expectSame(nodes(page, 'input'), inputs)
    expect([inputs.map((input) => input.value), before[1].$removed, before[1].$offset]).toEqual([['a', 'b'], false, 1])
  })

  test('refuses, then shows an unrelated list: no row is inherited', async () => {
    const { rows, write } = bind(overParent({ answer() {} }), [{ n: 1 }, { n: 2 }], quietly)
    const before = rows.value
    before[0].n = 5
    await nextTick()
    write([{ n: 7 }, { n: 8 }])
    await nextTick()
    expect(rows.value.map((row) => before.includes(row))).toEqual([false, false])
  })

  test('changes every element: the inputs stay', async () => {
    const answer = (value, state) => (state.value = value.map((text) => text.toUpperCase()))
    const { page } = bind(overParent({ answer }), ['a', 'b'], inputsOf('element'))
    const inputs = nodes(page, 'input')
    await page.find('input').setValue('ax')
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs.map((input) => input.value)).toEqual(['AX', 'B'])
  })

  test('clones and sorts: each row stays with its element', async () => {
    const answer = (value, state) => (state.value = clone(value).sort((a, b) => a.n - b.n))
    const { rows } = bind(overParent({ answer }), [{ n: 1 }, { n: 2 }])
    const [first, second] = rows.value
    first.n = 3
    await nextTick()
    expectSame(rows.value, [second, first])
  })

  test('copies the answer into its own array: the rows stay', async () => {
    const answer = (value, state) => state.value.splice(0, Infinity, ...clone(value))
    const { rows } = bind(overParent({ answer }), [{ n: 1 }, { n: 2 }])
    const before = rows.value
    before[0].n = 3
    await nextTick()
    expectSame(rows.value, before)
    expect(pluck(rows, 'n')).toEqual([3, 2])
  })

  test.each([
    ['the same value', (value) => value],
    ['a clone', clone],
    ['a changed clone', (value) => clone(value).map(({ name }) => ({ name: name.trim() }))],
  ])('answers late with %s: nothing remounts', async (_, transform) => {
    const waiting = []
    const answer = (value, state) => waiting.push(() => (state.value = transform(value)))
    const { page } = bind(overParent({ answer }), [{ name: 'a' }, { name: 'a' }], { ...inputsOf('name'), ...quietly })
    const inputs = nodes(page, 'input')
    for (const text of ['b ', 'c ']) await page.findAll('input')[1].setValue(text)
    expect(inputs[1].value).toBe('a')
    for (const send of waiting) {
      setTimeout(send)
      await afterTimers()
    }
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs.map((input) => input.value.trim())).toEqual(['a', 'c'])
  })

  test('answers late: the very duplicate goes, in a nested list too', async () => {
    const answer = (value, state) => setTimeout(() => (state.value = clone(value)))
    const { rows } = bind(overParent({ answer }), [{ tags: ['a', 'a'] }], quietly)
    const [parent] = rows.value
    const tags = inScope(() => useElementBindings(() => parent.tags))
    const [first, second] = tags.value
    first.$remove()
    await nextTick()
    expectSame(tags.value, [first, second])
    await afterTimers()
    expectSame(tags.value, [second])
  })

  test('throws: the call changes nothing', () => {
    class Item {
      n = 1
    }
    const initial = ['a', new Item()]
    const rows = useElementBindings(
      computed({
        get: () => initial,
        set() {
          throw new Error('no')
        },
      }),
    )
    const before = rows.value
    expect(() => before.remove(0)).toThrow('no')
    expect(() => (before[1].n = 2)).toThrow('no')
    expect(rows.value).toBe(before)
    expect(initial[1].n).toBe(1)
  })

  test('mounts an app in its handler: later writes of the tick still land', async () => {
    const answer = (value, state) => {
      state.value = value
      createApp({ render: () => null }).mount(document.createElement('div'))
    }
    const { rows, read } = bind(overParent({ answer }), ['a'])
    rows.value.append('b')
    rows.value.append('c')
    expect(read()).toEqual(['a', 'b', 'c'])
  })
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

test("a plain object's getters, setters and methods work on copies", () => {
  const initial = deepFreeze([
    {
      items: [{ n: 1 }],
      get head() {
        return this.items[0]
      },
      set n(n) {
        this.head.n = n
      },
      double() {
        this.head.n *= 2
      },
    },
  ])
  const source = shallowRef(initial)
  const [row] = useElementBindings(source).value
  row.n = 2
  row.head.n++
  row.double()
  expect([source.value[0].head.n, initial[0].head.n]).toEqual([6, 1])
  expectError(() => (row.head = {}), TypeError, '"head" is read-only')
})

test('an object held in two places is written in the place named', () => {
  const address = { geo: { x: 0 } }
  const source = shallowRef([{ billing: address, shipping: address }])
  const [row] = useElementBindings(source).value
  const [billing, shipping] = [row.billing.geo, row.shipping.geo]
  billing.x = 1
  shipping.x = 2
  expect(source.value).toEqual([{ billing: { geo: { x: 1 } }, shipping: { geo: { x: 2 } } }])
})

test('a held value that was replaced does not write to its successor', () => {
  const source = shallowRef([{ address: { city: 'Oslo' } }])
  const [row] = useElementBindings(source).value
  const old = row.address
  row.address = { city: 'Rome' }
  old.city = 'x'
  expect([old.city, row.address.city]).toEqual(['x', 'Rome'])
})

test('cyclic data hangs neither a write nor a deep watcher', async () => {
  const node = { child: { n: 1 } }
  node.child.parent = node
  const { rows, read } = bind(overParent({ answer: (value, state) => (state.value = structuredClone(value)) }), [node])
  const [row] = rows.value
  let changes = 0
  inScope(() =>
    watch(
      () => row.element,
      () => changes++,
      { deep: true },
    ),
  )
  const loop = { friend: reactive({}) }
  loop.self = loop
  row.child.n = 2
  row.loop = loop
  await nextTick()
  expect([read()[0].child.n, row.$removed, changes > 0]).toEqual([2, false, true])
  expect(read()[0].loop.self).toBe(read()[0].loop)
})

describe('the choice of mode', () => {
  test('write: "copy" leaves the data of a deep ref alone', () => {
    const initial = people('Ada')
    const source = ref(initial)
    useElementBindings(source, { write: 'copy' }).value[0].name = 'Bo'
    expect([initial[0].name, source.value[0].name]).toEqual(['Ada', 'Bo'])
  })

  test('write: "in-place" mutates and triggers a shallowRef', () => {
    const initial = people('Ada')
    const source = shallowRef(initial)
    const names = computed(() => source.value.map(({ name }) => name).join())
    const rows = useElementBindings(source, { write: 'in-place' })
    expect(names.value).toBe('Ada')
    rows.value[0].name = 'Bo'
    expect(names.value).toBe('Bo')
    rows.value.append({ name: 'Cy' })
    expect(names.value).toBe('Bo,Cy')
    expect(source.value).toBe(initial)
  })

  test('a ref of read-only data gets copies, also after the first write', () => {
    const initial = people('Ada', 'Bo')
    const source = ref(readonly(initial))
    for (const row of useElementBindings(source).value) row.name += '!'
    expect([initial, toRaw(source.value)]).toEqual([people('Ada', 'Bo'), people('Ada!', 'Bo!')])
  })

  test('a frozen element of a reactive array is replaced', () => {
    const source = reactive([deepFreeze({ address: { city: 'Oslo' } })])
    useElementBindings(source).value[0].address.city = 'Rome'
    expect(source).toEqual([{ address: { city: 'Rome' } }])
  })

  test.each([
    ['a read-only collection', (list) => readonly(list)],
    ['a frozen collection', deepFreeze],
    ['a getter of plain data', (list) => () => list],
    ['a computed of copies', (list) => computed(() => clone(list))],
    ['write: "copy" with no ref', reactive, { write: 'copy' }],
    ['write: "in-place" on temporary data', (list) => () => clone(list), { write: 'in-place' }],
  ])('%s refuses every write', (_, wrap, options) => {
    const list = [{ n: 1, address: { city: 'Oslo' } }]
    const rows = useElementBindings(wrap(list), options).value
    const [row] = rows
    for (const write of [
      () => row.n++,
      () => (row.address.city = ''),
      () => (row.element = 1),
      row.$remove,
      () => rows.append(1),
    ]) {
      expectError(write, TypeError, /writable computed.*filter option/)
    }
    expect(list).toEqual([{ n: 1, address: { city: 'Oslo' } }])
  })

  test('a temporary array of reactive elements takes field writes only', () => {
    const source = ref(people('Ada'))
    const [row] = useElementBindings(() => source.value.filter(Boolean)).value
    row.name = 'Bo'
    expectError(row.$remove, TypeError, 'filter option')
    expect(source.value).toEqual(people('Bo'))
  })

  test('a nested Map in a copied row is copied too', () => {
    const initial = [{ prices: new Map([['a', 1]]) }]
    const { rows, read } = bind(overParent(), initial)
    for (const source of [toRef(rows.value[0], 'prices'), () => rows.value[0].prices])
      useElementBindings(source).value[0].element++
    expect([initial[0].prices.get('a'), read()[0].prices.get('a')]).toEqual([1, 3])
  })
})
