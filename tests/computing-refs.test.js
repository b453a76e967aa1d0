// Sources whose getter builds a new collection on each read.
import { useRouteQuery } from '@vueuse/router'
import { flushPromises, mount } from '@vue/test-utils'
import { describe, expect, test } from 'vitest'
import { customRef, h, nextTick, reactive, ref, toRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { createMemoryHistory, createRouter } from 'vue-router'
import { clone, expectError, expectSame, inScope, onCleanUp, people, pluck, render } from './support/helpers.js'
import { accessors, bind, childWith, overParent, parsing } from './support/owners.js'

const overModel = (transform) => overParent({ Child: childWith(transform) })

const overText = (create) => (initial, use) => {
  const text = ref(initial)
  inScope(() => use(create(text)))
  return { read: () => text.value, write: (next) => (text.value = next) }
}

describe.each([
  ['defineModel with get and set', overModel({ get: JSON.parse, set: JSON.stringify })],
  ['a customRef that parses', overText(parsing)],
  ['toRef of an accessor pair', overText(accessors)],
])('over %s', (_, owner) => {
  test.each([
    ['primitives', (text) => text, 'element'],
    ['objects with no id', (text) => ({ text }), 'text'],
  ])('several writes in a tick land, and %s keep their rows', async (_, make, field) => {
    const textOf = (letters) => JSON.stringify([...letters].map(make))
    const { rows, read } = bind(owner, textOf('aab'))
    const [first, second, third] = rows.value
    second[field] = 'x'
    first.$remove()
    const [added] = rows.value.append(make('c'))
    await nextTick()
    added.$moveTo(0)
    await nextTick()
    expect(read()).toBe(textOf('cxb'))
    expectSame(rows.value, [added, second, third])
  })

  test('a write that repeats an earlier one is built on like any other', async () => {
    const { rows, read, write } = bind(owner, '["a"]')
    rows.value.append('b')
    await nextTick()
    write('["a"]')
    await nextTick()
    rows.value.append('b')
    rows.value.append('c')
    await nextTick()
    expect(read()).toBe('["a","b","c"]')
  })

  test.each([
    ['an element', '[1]', (rows) => rows.append(null), '[2,null]'],
    ['a removal', '[1,null]', (rows) => rows.remove(1), '[2]'],
    ['a field', '[1,{}]', (rows) => (rows[1].note = null), '[2,{"note":null}]'],
    ['a deletion', '[1,{"note":null}]', (rows) => delete rows[1].note, '[2,{}]'],
    ['a nested element', '[1,{"tags":[]}]', (rows) => rows[1].tags.push(null), '[2,{"tags":[null]}]'],
    ['another order', '[1,{"a":1,"b":1}]', (rows) => (rows[1].element = { b: 1, a: 1 }), '[2,{"b":1,"a":1}]'],
    ['an array for an object', '[1,{}]', (rows) => (rows[1].element = []), '[2,[]]'],
  ])('a slight change is data, and the next edit keeps it: %s', async (_, initial, write, expected) => {
    const { rows, read } = bind(owner, initial)
    write(rows.value)
    await nextTick()
    rows.value[0].element = 2
    await nextTick()
    expect([read(), JSON.stringify(rows.value)]).toEqual([expected, expected])
  })

  test('a nested list writes through it', async () => {
    const { rows, read } = bind(owner, '[{"tags":["a"]}]')
    const tags = inScope(() => useElementBindings(() => rows.value[0].tags))
    tags.value.append('b')[0].element += '!'
    await nextTick()
    expect(read()).toBe('[{"tags":["a","b!"]}]')
  })
})

test('a default for null takes the first writes', async () => {
  const { rows, read } = bind(overModel({ get: (list) => list ?? [] }), null)
  const added = [...rows.value.append('a'), ...rows.value.append('b')]
  await nextTick()
  expect(read()).toEqual(['a', 'b'])
  expectSame(rows.value, added)
})

test('useRouteQuery with a transform takes writes', async () => {
  const router = createRouter({
    history: createMemoryHistory(),
    routes: [{ path: '/', component: { render: () => null } }],
  })
  await router.push('/?tags=a,b')
  let rows
  const transform = { get: (text = '') => text.split(','), set: (tags) => tags.join() }
  const setup = () => ((rows = useElementBindings(useRouteQuery('tags', '', { transform }))), () => h('i'))
  const page = mount({ setup }, { global: { plugins: [router] } })
  onCleanUp(() => page.unmount())
  const before = rows.value
  before[0].element = 'x'
  before[1].element = 'y'
  await flushPromises()
  expect(router.currentRoute.value.query.tags).toBe('x,y')
  expectSame(rows.value, before)
})

describe('a getter of reactive state', () => {
  const stateOf = (derive) =>
    reactive({
      all: people('Ada', 'Bo'),
      get derived() {
        return derive(this.all)
      },
    })

  test.each([
    ['a function', (state) => () => state.derived, /filter option/],
    ['toRef', (state) => toRef(state, 'derived'), /derived/],
  ])('that filters, given as %s, takes field writes and throws on the rest', (_, sourceOf, message) => {
    const state = stateOf((all) => all.filter(Boolean))
    const rows = useElementBindings(sourceOf(state))
    rows.value[0].name = 'Al'
    for (const write of [rows.value[0].$remove, () => rows.value.append({}), () => rows.value.swap(0, 1)]) {
      expect(write).toThrow(message)
    }
    expect([state.all, pluck(rows, 'name')]).toEqual([people('Al', 'Bo'), ['Al', 'Bo']])
  })

  test('that makes copies throws on a field write too', () => {
    const state = stateOf(clone)
    const [row] = useElementBindings(() => state.derived).value
    expectError(() => (row.name = 'Al'), TypeError, 'writable computed')
  })
})

test('write: "in-place" on a ref that parses throws', () => {
  const [row] = useElementBindings(parsing(ref('["a"]')), { write: 'in-place' }).value
  expectError(row.$remove, TypeError, 'temporary')
})

describe('a ref over storage that changes with no trigger', () => {
  function overStorage(text) {
    const storage = { text }
    const source = customRef((track, trigger) => ({
      get: () => (track(), JSON.parse(storage.text)),
      set: (list) => ((storage.text = JSON.stringify(list)), trigger()),
    }))
    function show() {
      let rows
      const page = render('<i>{{ rows.length }}</i>', () => ({ rows: (rows = useElementBindings(source)) }))
      return { page, rows }
    }
    return { storage, show }
  }

  test.each([true, false])('is read again by a new list; the old one is unmounted: %s', async (unmounts) => {
    const { storage, show } = overStorage('["a"]')
    const first = show()
    first.rows.value.append('b')
    await nextTick()
    if (unmounts) first.page.unmount()
    storage.text = '["x"]'
    show().rows.value.append('y')
    expect(storage.text).toBe('["x","y"]')
  })

  test('costs the old list no row if it is as it was', () => {
    const { show } = overStorage('[{"n":1}]')
    const { rows } = show()
    const before = rows.value
    show()
    expect(rows.value).toBe(before)
  })
})

describe('a getter that builds instances', () => {
  class Person {
    constructor({ name }) {
      this.name = name
    }
  }

  const stateOf = (all, build) =>
    reactive({
      all,
      get list() {
        return this.all.map(build)
      },
      set list(list) {
        this.all = clone(list)
      },
    })

  test('has a field write sent to its setter', async () => {
    const state = stateOf([{ name: 'a' }, { name: 'b' }], (fields) => new Person(fields))
    const rows = inScope(() => useElementBindings(toRef(state, 'list')))
    const before = rows.value
    for (const row of [...before, before[0]]) {
      row.name += '!'
      await nextTick()
    }
    expect(state.all).toEqual([{ name: 'a!!' }, { name: 'b!' }])
    expectSame(rows.value, before)
  })

  test('throws on a field write if it is given with no setter', () => {
    const state = stateOf([{ name: 'a' }], (fields) => new Person(fields))
    const [row] = useElementBindings(() => state.list).value
    expectError(() => (row.name = 'b'), TypeError, 'writable computed')
    expect(row.name).toBe('a')
  })

  test("runs an instance's own setter", () => {
    class Editor {
      constructor(person) {
        this.person = person
      }
      set name(name) {
        this.person.name = name
      }
    }
    const state = stateOf([{ name: 'a' }], (person) => new Editor(person))
    useElementBindings(() => state.list).value[0].name = 'b'
    expect(state.all).toEqual([{ name: 'b' }])
  })

  test('is told from one that adds to them', () => {
    const all = [new Person({ name: 'a' })]
    useElementBindings(() => [...all, new Person({})]).value[0].name = 'b'
    expect(all[0].name).toBe('b')
  })
})
