// What a binding stores: what plain Vue would, and never a row or a stand-in.
import { describe, expect, test } from 'vitest'
import {
  computed,
  isReactive,
  isReadonly,
  nextTick,
  reactive,
  readonly,
  ref,
  shallowReactive,
  shallowRef,
  toRaw,
  toRef,
  watch,
} from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { createStore } from 'vuex'
import { expectSame, inScope, modelOf, people, render, texts } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

const expectCloneable = (source) => expect(structuredClone(toRaw(source.value))).toEqual(source.value)

describe('in place, an object that holds a proxy is stored itself', () => {
  test.each([
    ['append', (rows, line) => rows.value.append(line)[0].element],
    ['insert', (rows, line) => rows.value.insert(0, line)[0].element],
    ['row.element', (rows, line) => ((rows.value[0].element = line), rows.value[0].element)],
    ['rows.value', (rows, line) => ((rows.value = [line]), rows.value[0].element)],
    ['a field', (rows, line) => ((rows.value[0].line = line), rows.value[0].line)],
    ['an array in a field', (rows, line) => ((rows.value[0].lines = [reactive({}), line]), rows.value[0].lines[1])],
    ['a Map in a new element', (rows, line) => rows.value.append({ by: new Map([[1, line]]) })[0].by.get(1)],
  ])('by %s', (_, store) => {
    const [products, source] = [ref(people('Bolt')), ref([{}])]
    const line = { product: products.value[0], extras: [products.value[0]], qty: 1 }
    const stored = store(useElementBindings(source), line)
    ref(line).value.qty = 2
    expect([toRaw(stored) === line, stored.qty, stored.product === products.value[0]]).toEqual([true, 2, true])
  })
})

describe.each([
  ['a shallowRef', shallowRef],
  ['a model of a shallowRef', (list) => modelOf(shallowRef(list))],
  ['deep state', ref],
])('over %s, shared reactive state stays alive', (_, hold) => {
  test.each([
    ['in a new element', (rows, product) => rows.append({ product })],
    ['in a field', (rows, product) => (rows[0].product = product)],
    ['in a new version', (rows, product) => (rows[0].element = { ...rows[0], product })],
    ['beside a row', (rows, product) => rows.append({ product, parent: rows[0] })],
    ['as a row of other state', (rows, product) => rows.append({ product: useIndexed(reactive([product])).value[0] })],
  ])('%s', (_, store) => {
    const [product, source] = [reactive({ price: 5 }), hold([{}])]
    const rows = useElementBindings(source)
    store(rows.value, product)
    rows.value.at(-1).quantity = 2
    const total = computed(() => source.value.at(-1).product.price * source.value.at(-1).quantity)
    expect(total.value).toBe(10)
    product.price = 6
    expect(total.value).toBe(12)
  })
})

test.each([ref, shallowRef])("a row gives way in a copy of the caller's object, however deep it lies: %#", (hold) => {
  const source = hold([{ n: 1 }])
  const rows = useElementBindings(source).value
  const [kept, innermost] = [{}, { row: rows[0] }]
  let given = innermost
  for (let depth = 0; depth < 20_000; depth++) given = { inner: given, kept }
  rows.append(given)
  let stored = toRaw(source.value)[1]
  expect(stored.kept).toBe(kept)
  while (stored.inner) stored = stored.inner
  expectSame([stored.row, innermost.row], [toRaw(source.value)[0], rows[0]])
})

test('by copy, the copies of deep state and of its stand-ins hold no proxy', () => {
  const source = ref([{ address: { city: 'Oslo' }, tags: [{}] }, { address: {} }])
  const rows = useElementBindings(modelOf(source)).value
  rows[0].address.city = 'Rome'
  rows[0].tags = [...rows[0].tags, rows[1].address]
  rows.append({ ...rows[0] })
  rows.remove(1)
  expectCloneable(source)
})

describe.each([
  ['in place', {}],
  ['by copy', { write: 'copy' }],
])('%s', (_, options) => {
  test('an element that is dragged to another list, and back, stays the same object', () => {
    const [left, right] = [ref([{ meta: { labels: people('a', 'b', 'c') } }]), ref([])]
    const card = left.value[0]
    for (const [from, to] of [
      [left, right],
      [right, left],
    ]) {
      const [fromRows, toRows] = [from, to].map((source) => useElementBindings(source, options))
      card.meta.labels = card.meta.labels.filter((_, at) => at > 0)
      toRows.value = [...fromRows.value]
      fromRows.value = []
      expect(to.value[0]).toBe(card)
    }
  })

  test('adding to a tree does not search the tree again', () => {
    let searches = 0
    const spy = new Proxy({}, { ownKeys: () => (searches++, []) })
    for (const parentOf of [(node) => node, toRaw]) {
      const parent = reactive({ children: [{ spy }] })
      const rows = useElementBindings(toRef(parent, 'children'), options)
      rows.value.append({ parent: parentOf(parent) })
      searches = 0
      for (let step = 0; step < 5; step++) rows.value.append({ parent: parentOf(parent) })
      expect(searches).toBe(0)
    }
  })
})

describe.each([
  ['a shallowRef', shallowRef],
  ['a model', (list) => modelOf(ref(list))],
])('over %s, a reactive form that was spread from a row', (_, hold) => {
  const createTask = () => ({ name: 'a', tags: ['x'], address: { geo: { lat: 1 } } })

  test.each([
    ['as the element', (row) => ref({ ...row }).value, (row, form) => (row.element = form)],
    [
      'with nested spreads',
      (row) => reactive({ ...row, address: { ...row.address } }),
      (row, form) => (row.element = form),
    ],
    ['in a field', (row) => reactive({ ...row.address }), (row, form) => (row.address = form)],
    ['within an object', (row) => reactive({ ...row.address }), (row, address) => (row.element = { ...row, address })],
  ])('is saved %s, and later writes leave that version alone', (_, open, save) => {
    const source = hold([createTask()])
    const [row] = useElementBindings(source).value
    save(row, open(row))
    const [saved] = source.value
    row.tags.push('y')
    row.address.geo.lat = 2
    expect([saved, source.value[0]]).toEqual([
      createTask(),
      { name: 'a', tags: ['x', 'y'], address: { geo: { lat: 2 } } },
    ])
  })

  test('is appended as itself, and does not follow the original', () => {
    const source = hold([createTask()])
    const rows = useElementBindings(source).value
    const form = reactive({ ...rows[0] })
    rows.append(form)
    rows[0].tags.push('y')
    expect([source.value[1] === form, form.tags]).toEqual([true, ['x']])
  })
})

test('setting the parent of each element does not search the tree again', () => {
  let searches = 0
  const spy = new Proxy({}, { ownKeys: () => (searches++, []) })
  const parent = reactive({ children: [{ spy }, {}, {}] })
  for (const row of useElementBindings(() => parent.children).value) row.parent = parent
  expect([searches, parent.children[2].parent === parent]).toEqual([0, true])
})

describe('a keystroke in a nested ForEach keeps the siblings', () => {
  async function typeInFirst(groups, attributes = '') {
    const template = `<ForEach v-model="groups" ${attributes} v-slot="{ row: group }">
      <ForEach v-model="group.items" v-slot="{ row }"><input v-model="row.text" /></ForEach>
    </ForEach>`
    const input = render(template, () => ({ groups })).find('input')
    for (const text of ['x', 'y']) await input.setValue(text)
    expect(groups.value[0].items[0].text).toBe('y')
  }

  test.each(['', 'write="in-place"'])('of deep state %s', async (attributes) => {
    const sibling = { text: 'b', product: reactive({}) }
    const groups = ref([{ items: [{ text: 'a' }, sibling] }])
    await typeInFirst(groups, attributes)
    expect(toRaw(groups.value[0].items[1])).toBe(sibling)
  })

  test('of shallow state, as reactive as they were', async () => {
    const siblings = [{ text: 'b', product: reactive({}) }, reactive({ text: 'c' })]
    const groups = shallowRef([{ items: [{ text: 'a' }, ...siblings] }])
    await typeInFirst(groups)
    expectSame(groups.value[0].items.slice(1), siblings)
    expect(isReactive(siblings[0].product)).toBe(true)
  })
})

describe('in a shallow source, reactive elements stay reactive', () => {
  const template = '<p v-for="row in rows" :key="row.key">{{ row.name }}</p>'
  const showing = (source) => {
    const rows = useElementBindings(source)
    return { rows, page: render(template, () => ({ rows })) }
  }

  test.each([
    ['a shallowRef', (list) => showing(shallowRef(list))],
    ['a shallowRef of a reactive array', (list) => showing(shallowRef(reactive(list.map(toRaw))))],
    ['a shallowReactive', (list) => showing(shallowReactive(list))],
    ["a parent's shallowRef", (list) => bind(overParent({ hold: shallowRef }), list, { template })],
  ])('%s', async (_, show) => {
    const [a, b, c] = people('a', 'b', 'c').map((person) => reactive(person))
    const { rows, page } = show([a, b])
    rows.value.remove(0)
    rows.value.append(c)
    await nextTick()
    b.name = 'B'
    c.name = 'C'
    await nextTick()
    expect(texts(page, 'p')).toEqual(['B', 'C'])
  })

  test('when one is written by copy, or moved to another list', () => {
    const [left, right] = [shallowRef([reactive({ n: 1 })]), shallowRef([])]
    const [row] = useElementBindings(left).value
    row.n = 2
    useElementBindings(right).value.append(row, row.element)
    expect([...left.value, ...right.value].map(isReactive)).toEqual([true, true, true])
  })
})

test('reactive state that holds proxies is stored as itself', () => {
  const draft = reactive({ tags: [{}] })
  draft.tags = draft.tags.filter(Boolean)
  const source = ref([])
  useElementBindings(source).value.append(draft)
  expect(source.value[0]).toBe(draft)
})

test.each([ref, shallowRef])('undefined makes a field, and rows in a Map or Set are stored plain: %#', (hold) => {
  const source = hold([{}, { n: 1 }])
  const [row, other] = useElementBindings(source).value
  Object.assign(row, { none: undefined, map: new Map([['a', other]]), set: new Set([other]) })
  expect(structuredClone(toRaw(source.value))[0]).toStrictEqual({
    none: undefined,
    map: new Map([['a', { n: 1 }]]),
    set: new Set([{ n: 1 }]),
  })
})

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
  ['by copy of deep state', (list) => modelOf(ref(list))],
])('%s, storing leaves a computed live', (_, hold) => {
  const asArray = (users) => users.filter(Boolean)

  test.each([
    ['its array, in a field', asArray, (rows, active) => (rows[0].members = active)],
    ['its array, in a new element', asArray, (rows, active) => rows.append({ members: active })],
    ['its array, deep in an object', asArray, (rows, active) => (rows[0].team = { lead: { members: active } })],
    ['its array, as an element', asArray, (rows, active) => rows.append(active)],
    ['its array, in reactive state', asArray, (rows, active) => rows.append({ team: reactive({ members: active }) })],
    ['its Set', (users) => new Set(users), (rows, active) => (rows[0].members = active)],
    ['its Map', (users) => new Map(users.entries()), (rows, active) => (rows[0].members = active)],
    ['its groups', (users) => [{ members: asArray(users) }], (rows, active) => (rows[0].groups = active)],
  ])('%s', (_, derive, store) => {
    const [users, source] = [ref(people('Ada')), hold([{}])]
    const active = computed(() => derive(users.value))
    const shown = computed(() => [...active.value.values()].map((item) => (item.members?.[0] ?? item).name))
    expect(shown.value).toEqual(['Ada'])
    store(useElementBindings(source).value, active.value)
    users.value[0].name = 'Bo'
    expect(shown.value).toEqual(['Bo'])

    // A computed that has lost its proxies still hears of the first change. The second tells.
    users.value[0].name = 'Cy'
    expect(shown.value).toEqual(['Cy'])
  })
})

test('a reader of state goes on following its array', () => {
  const team = reactive({ members: [reactive({})] })
  const count = computed(() => team.members.length)
  expect(count.value).toBe(1)
  useElementBindings(ref([])).value.append(team)
  team.members.push({})
  expect(count.value).toBe(2)
})

test.each([
  ['assigned', (rows, team) => (rows[0].members = team.members)],
  ['spread', (rows, team) => rows.insert(0, { ...team })],
])('a reactive array that is %s is shared, and keeps its proxies', (_, store) => {
  const [members, source] = [[reactive({})], ref([{}])]
  const team = reactive({ members })
  store(useElementBindings(source).value, team)
  expect([source.value[0].members === team.members, isReactive(members[0])]).toEqual([true, true])
})

describe.each([
  ['a shallowRef', shallowRef],
  ['a shallowReactive', (list) => shallowRef(shallowReactive(list))],
  ['deep state by copy', (list) => modelOf(ref(list))],
])('the old data of %s keeps its nested state', (_, hold) => {
  test.each([
    ['a duplicate', (rows) => rows.append({ ...rows[0], id: 2 })],
    ['a duplicate of the raw element', (rows) => rows.append({ ...toRaw(rows[0].element), id: 2 })],
    ['a part that goes into another field', (rows) => (rows[0].other = rows[0].meta)],
    ['a part that is pushed', (rows) => rows[0].watchers.push(rows[0].meta)],
    ['a spread of an array', (rows) => (rows[0].watchers = [...rows[0].watchers, {}])],
  ])('after %s', (_, write) => {
    const user = reactive({})
    const [watchers, editors] = [[user], [user]]
    const element = { id: 1, meta: { user, editors }, watchers }
    write(useElementBindings(hold([element])).value)
    expectSame(
      [element.meta.user, element.meta.editors, editors[0], element.watchers, watchers[0]],
      [user, editors, user, watchers, user],
    )
  })
})

test('an element that leaves a shallow list is the same object, with the same state', () => {
  const element = { user: reactive({}) }
  const [from, to] = [shallowRef([element]), shallowRef([])].map((source) => useElementBindings(source))
  to.value.append(from.value[0])
  expect([toRaw(to.value[0].element) === element, isReactive(element.user)]).toEqual([true, true])
})

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s, what new elements share is searched once', (_, hold) => {
  test.each([
    ['in one call', (rows, elements) => rows.value.append(...elements)],
    ['in an assignment', (rows, elements) => (rows.value = elements)],
    ['in a batch', (rows, elements) => rows.value.batch(() => elements.forEach((one) => rows.value.append(one)))],
  ])('%s', (_, add) => {
    let searches = 0
    const [shared, source] = [[new Proxy({}, { ownKeys: () => (searches++, []) })], hold([])]
    add(
      useElementBindings(source),
      [1, 2, 3].map((id) => ({ id, shared })),
    )
    expect([searches, toRaw(source.value[2].shared) === shared]).toEqual([1, true])
  })

  test('and is still shared if it has to be copied', () => {
    const source = hold([{}])
    const rows = useElementBindings(source).value
    const shared = [rows[0]]
    rows.append({ shared }, { shared })
    expect(source.value[1].shared).toBe(source.value[2].shared)
    expectCloneable(source)
  })
})

test('a batch of reactive elements does not scan a model for each', () => {
  let scans = 0
  const spy = new Proxy({}, { get: (_, name) => void (scans += name === '__v_isReactive') })
  const { rows } = bind(overParent({ hold: shallowRef }), [spy])
  const list = rows.value
  scans = 0
  list.batch(() => Array.from({ length: 100 }, () => list.append(reactive({}))))
  expect(rows.value).toHaveLength(101)
  expect(scans).toBeLessThan(10)
})

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
  ['by copy of deep state', (list) => modelOf(ref(list))],
])('%s', (_, hold) => {
  const stores = [
    ['in a field', (rows, value) => ((rows[0].held = value), rows[0].held)],
    ['in a new element', (rows, value) => rows.append({ held: value })[0].held],
    ['in an array', (rows, value) => ((rows[0].all = [value]), rows[0].all[0])],
  ]

  test.each([...stores, ['as an element', (rows, value) => rows.append(value)[0].element]])(
    'nobody who reads reactive state can tell that it was stored %s',
    (_, store) => {
      const [settings, cache] = [readonly({}), shallowReactive({})]
      const user = reactive({ roles: people('a', 'b'), settings, cache, frozen: Object.freeze({ boss: reactive({}) }) })
      user.roles = user.roles.filter(Boolean)
      user.tags = new Set(user.roles)
      const partsOf = () => [user.roles, ...toRaw(user.roles), user.tags, user.settings, user.cache, user.frozen.boss]
      const before = partsOf()
      let changes = 0
      inScope(() => watch(user, () => changes++, { flush: 'sync' }))
      expect(toRaw(store(useElementBindings(hold([{}])).value, user))).toBe(toRaw(user))
      expectSame(partsOf(), before)
      expect(changes).toBe(0)
    },
  )

  test('the state of a strict Vuex store can be stored', () => {
    const keepRoles = ({ user }) => (user.roles = user.roles.filter(Boolean))
    const store = createStore({ strict: true, state: { user: { roles: people('a') } }, mutations: { keepRoles } })
    store.commit('keepRoles')
    const source = hold([{}])
    useElementBindings(source).value[0].assignee = store.state.user
    expect(toRaw(source.value[0].assignee)).toBe(toRaw(store.state.user))
  })

  describe.each([
    ['rows', (rows) => reactive([...rows])],
    ['their elements', (rows) => reactive(rows.map((row) => row.element))],
    ['rows, in a Set', (rows) => reactive(new Set(rows))],
  ])('a reactive collection of %s', (_, pick) => {
    test.each(stores)('is stored %s with elements that outlive their rows', (_, store) => {
      const users = useElementBindings(hold(people('Ada', 'Bo')))
      const [picked, teams] = [pick(users.value), useElementBindings(hold([{}]))]
      const before = [...picked]
      const [member] = store(teams.value, picked)
      users.value.remove(0)
      member.name = 'Al'
      expect(JSON.stringify(teams.value, (_, part) => (part instanceof Set ? [...part] : part))).toContain('"Al"')
      expectSame([...picked], before)
    })
  })
})

test('an array that a write keeps beside the changed field is not read', () => {
  let reads = 0
  const points = new Proxy([1, 2], { ownKeys: (target) => (reads++, Reflect.ownKeys(target)) })
  const [row] = useElementBindings(ref([{ chart: { title: '', points } }])).value
  row.chart = { ...row.chart, title: 'x' }
  expect([reads, row.chart.title]).toEqual([0, 'x'])
})

test('a read-only object in a field of stored state stays read-only', () => {
  const state = reactive({ settings: readonly(reactive({ unit: 'kg' })) })
  const rows = useElementBindings(ref([]))
  rows.value.append(state)
  expect([isReadonly(state.settings), isReadonly(rows.value[0].settings)]).toEqual([true, true])
})

test("a write that keeps a field's elements does not search what lies deeper in them", () => {
  let searches = 0
  const tree = new Proxy({}, { ownKeys: (target) => (searches++, Reflect.ownKeys(target)) })
  const [row] = useElementBindings(ref([{ lines: [{ tree }] }])).value
  row.lines = [...row.lines, { tree: {} }]
  expect([row.lines.length, searches]).toEqual([2, 0])
})
