// The objects that a row hands out when it is written by copy.
import { inspect } from 'node:util'
import { runInNewContext } from 'node:vm'
import { describe, expect, test } from 'vitest'
import { computed, markRaw, nextTick, ref, shallowRef, watch } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { clone, deepFreeze, expectError, expectWarnings, inScope, modelOf, render, texts } from './support/helpers.js'
import { answeredBy, bind, overParent } from './support/owners.js'

const forEachElement = (change) => (list) => list.map(change)

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  test('an element that is carried elsewhere lives on, reactive and writable', () => {
    const source = hold([{ title: 'a', tags: [{ name: 'x' }] }, { title: 'b' }])
    const [row] = useElementBindings(source).value
    const done = ref([])
    done.value = [...done.value, row.element]
    row.$remove()
    const shown = computed(() => JSON.stringify(done.value))
    const [tag] = done.value[0].tags
    for (const [change, expected] of [
      [() => (done.value[0].title = 'A'), [{ title: 'A', tags: [{ name: 'x' }] }]],
      [() => (tag.name = 'y'), [{ title: 'A', tags: [{ name: 'y' }] }]],
      [() => done.value[0].tags.push('z'), [{ title: 'A', tags: [{ name: 'y' }, 'z'] }]],
    ]) {
      change()
      expect(JSON.parse(shown.value)).toEqual(expected)
    }
    expect([source.value, row.title]).toEqual([[{ title: 'b' }], 'A'])
  })

  test('a row that was stored in place of its element writes to it, or says what to store', () => {
    const [row] = useElementBindings(hold([{ title: 'a' }])).value
    const done = ref([row])
    row.$remove()
    done.value[0].title = 'b'
    if (hold === ref) expect(row.title).toBe('b')
    else expectWarnings(/store row\.element/)
  })

  test('a held value follows its object to another row', () => {
    const source = hold([{ cards: [{ n: 1 }] }, { cards: [] }])
    const [from, to] = useElementBindings(source).value
    const card = from.cards.pop()
    to.cards.push(card)
    card.n = 2
    expect(source.value).toEqual([{ cards: [] }, { cards: [{ n: 2 }] }])
  })

  test('a held value follows its object into a new parent', () => {
    const source = hold([{ address: { geo: { x: 1 } } }])
    const [row] = useElementBindings(source).value
    const { geo } = row.address
    row.address = { old: { ...row.address } }
    geo.x = 2
    expect(source.value).toEqual([{ address: { old: { geo: { x: 2 } } } }])
  })

  test('a markRaw object and an arrow function keep their identity', () => {
    const chart = markRaw({ zoom: 1 })
    const callbacks = { a: () => 'this one', b: async (x) => x + ' this', c: (x) => `this ${x}` }
    const [row, other] = useElementBindings(hold([{ chart, ...callbacks }, chart])).value
    row.title = ''
    other.zoom = 2
    expect([row.chart === chart, other.element === chart, chart.zoom]).toEqual([true, true, 2])
    for (const [name, callback] of Object.entries(callbacks)) expect(row[name]).toBe(callback)
  })

  test('a method is the same function on every read, and acts on the latest element', () => {
    class Counter {
      n = 1
      bump() {
        this.n++
      }
    }
    const source = hold([new Counter()])
    const [row] = useElementBindings(source).value
    const { bump } = row
    bump()
    bump()
    expect([row.bump === bump, source.value[0].n]).toEqual([true, 3])
  })

  test('the console shows the data', () => {
    const [row, text] = useElementBindings(hold([{ name: 'Ada', tags: ['a'] }, 'text'])).value
    const { tags } = row
    row.tags.push('b')
    const element = "{ name: 'Ada', tags: [ 'a', 'b' ] }"
    expect([row, row.element, tags, text].map((value) => inspect(value))).toEqual([
      element,
      element,
      "[ 'a', 'b' ]",
      'text',
    ])
  })
})

test('a row of useIndexed prints its element', () => {
  expect(inspect(useIndexed([{ a: 1 }]).value)).toBe('[ { a: 1 } ]')
})

test('a value that has left the list changes no copy that was sent, also after an undo', () => {
  const initial = deepFreeze([{ address: { city: 'Oslo' }, tags: [{ n: 1 }] }])
  const source = shallowRef(initial)
  const [row] = useElementBindings(source).value
  const old = row.address
  row.address = { city: 'Rome' }
  const [tag] = row.tags.splice(0, 1)
  const sent = deepFreeze(source.value)
  old.city = 'Bergen'
  tag.n = 2
  expect(source.value).toBe(sent)
  source.value = initial
  expect([old.city, tag.n, row.address.city, row.tags[0].n]).toEqual(['Bergen', 2, 'Oslo', 1])
})

test('each version is a new object to a watcher', () => {
  const [row] = useElementBindings(shallowRef([{ tags: [], name: '' }])).value
  let changes = 0
  inScope(() =>
    watch(
      () => row.tags,
      () => changes++,
      { flush: 'sync' },
    ),
  )
  row.name = 'a'
  row.tags.push('a')
  expect(changes).toBe(1)
})

test('a held value follows its object through an owner that changes it', () => {
  const state = ref([{ id: 1, address: { city: '' }, lines: [{ n: 1, text: '' }] }])
  const trim = (list) => JSON.parse(JSON.stringify(list), (_, value) => value.trim?.() ?? value)
  const [row] = useElementBindings(modelOf(state, trim)).value
  const {
    address,
    lines: [line],
  } = row
  Object.assign(address, { city: 'Oslo ', zip: 1 })
  Object.assign(line, { text: 'a ', n: 2 })
  expect(state.value).toEqual([{ id: 1, address: { city: 'Oslo', zip: 1 }, lines: [{ n: 2, text: 'a' }] }])
})

test('a held value follows a refetch only if that is its clone', () => {
  const source = shallowRef([{ id: 1, home: { city: 'Oslo' }, work: { city: 'Oslo' } }])
  const { home, work } = useElementBindings(source).value[0]
  source.value = [{ ...clone(source.value[0]), work: { city: 'Rome' } }]
  home.zip = work.zip = 1
  expect(source.value).toEqual([{ id: 1, home: { city: 'Oslo', zip: 1 }, work: { city: 'Rome' } }])
})

test(':style drops a property that the parent has replaced', async () => {
  const template = '<p v-for="row in rows" :key="row.key" :style="row.style" />'
  const { page, write } = bind(overParent(), [{ id: 1, style: { color: 'red' } }], { template })
  write([{ id: 1, style: { top: '1px' } }])
  await nextTick()
  expect(page.find('p').attributes('style')).toBe('top: 1px;')
})

test('data from another realm is copied', () => {
  const initial = runInNewContext('[{ address: { city: "Oslo" } }]')
  const map = runInNewContext('new Map([["a", 1]])')
  const [source, prices] = [shallowRef(initial), shallowRef(map)]
  useElementBindings(source).value[0].address.city = 'Rome'
  useElementBindings(prices).value[0].element = 2
  expect([initial[0].address.city, source.value[0].address.city]).toEqual(['Oslo', 'Rome'])
  expect([map.get('a'), prices.value.get('a')]).toEqual([1, 2])
})

describe('a ForEach in the row of another list', () => {
  const template = `<ForEach :data="groups" v-slot="{ row: group }">
    <ForEach v-model="group.items" v-slot="{ row }"><p>{{ note(row) }}</p></ForEach>
  </ForEach>`

  test('builds on an undo of the outer source in the same tick', async () => {
    const initial = [{ id: 1, items: [{ id: 2, text: 'a', isDone: false }] }]
    const source = shallowRef(initial)
    let held
    const note = (row) => (held = row).text
    render(template, () => ({ groups: useElementBindings(source), note }))
    held.isDone = true
    await nextTick()
    source.value = initial
    expect(held.isDone).toBe(false)
    held.text = 'b'
    await nextTick()
    expect(source.value[0].items).toEqual([{ id: 2, text: 'b', isDone: false }])
  })

  test('may hand a part of its row to the outer source', async () => {
    const source = shallowRef([{ id: 1, items: [{ id: 2, text: 'a', groups: [{ id: 3, items: [{ text: 'b' }] }] }] }])
    let held
    const note = (row) => (held = row).text
    const page = render(template, () => ({ groups: useElementBindings(modelOf(source)), note }))
    source.value = held.groups
    await nextTick()
    expect(texts(page, 'p')).toEqual(['b'])
    held.text = 'c'
    await nextTick()
    expect([texts(page, 'p'), source.value]).toEqual([['c'], [{ id: 3, items: [{ text: 'c' }] }]])
  })
})

test.each([ref, shallowRef])('a model that is given a part of its own row writes to that part: %#', async (hold) => {
  const template = '<ForEach v-model="folder" v-slot="{ row }"><p @click="open(row)">{{ row.name }}</p></ForEach>'
  const folder = hold([{ name: 'a', children: [{ name: 'b' }] }])
  const open = (row) => (row.children ? (folder.value = row.children) : (row.name = 'c'))
  const page = render(template, () => ({ folder, open }))
  await page.find('p').trigger('click')
  expect(texts(page, 'p')).toEqual(['b'])
  await page.find('p').trigger('click')
  expect([texts(page, 'p'), clone(folder.value)]).toEqual([['c'], [{ name: 'c' }]])
})

test('a ref that is given a part of its own row gets the writes to that part', () => {
  const folder = shallowRef([{ name: 'a', children: [{ name: 'b' }] }])
  const rows = useElementBindings(folder)
  folder.value = rows.value[0].children
  rows.value[0].name = 'c'
  rows.value.append({ name: 'd' })
  expect(structuredClone(folder.value)).toEqual([{ name: 'c' }, { name: 'd' }])
})

test('what an array method returns is written by copy too', () => {
  const initial = deepFreeze([{ lines: [{ n: 2 }, { n: 1 }, { n: 3 }] }])
  const source = shallowRef(initial)
  const [row] = useElementBindings(source).value
  const [taken] = row.lines.splice(2, 1)
  taken.n = 4
  row.lines.reverse().push(taken)
  expect(source.value).toEqual([{ lines: [{ n: 1 }, { n: 2 }, { n: 4 }] }])
})

test('a draft of frozen data can be listed and defined, and hides its prototype', () => {
  const source = shallowRef(deepFreeze([{ size: { length: 1 }, tags: ['a'] }]))
  const [{ size, tags }] = useElementBindings(source).value
  expect([{ ...size }, { ...tags }, size.__proto__]).toEqual([{ length: 1 }, { 0: 'a' }, undefined])
  Object.defineProperty(size, 'width', { value: 2 })
  expect(() => Object.defineProperty(size, 'area', { get: () => 2 })).toThrow(TypeError)
  expect(source.value[0].size).toEqual({ length: 1, width: 2 })
})

test('a field with a setter can be deleted, and an object with no prototype is copied', () => {
  const bare = Object.create(null)
  const source = shallowRef([{ set n(_) {}, bare }])
  const [row] = useElementBindings(source).value
  delete row.n
  row.bare.n = 1
  expect([Object.keys(source.value[0]), source.value[0].bare.n, bare.n]).toEqual([['bare'], 1, undefined])
})

test('a reader of a missing field sees the owner add it', () => {
  const state = ref([{ part: {} }])
  const { part } = useElementBindings(modelOf(state)).value[0]
  const note = computed(() => part.note)
  expect(note.value).toBe(undefined)
  state.value[0].part.note = 'a'
  expect(note.value).toBe('a')
})

test('a held element never writes to the one that replaced it', () => {
  const source = shallowRef([{ name: 'a', cycle: {} }])
  const [row] = useElementBindings(source).value
  const held = row.element
  row.element = { name: 'b' }
  expect(row.element.name).toBe('b')
  held.name = 'c'
  expect([held.name, source.value]).toEqual(['c', [{ name: 'b' }]])
  row.$remove()
  held.name = 'd'
  expect(row.name).toBe('b')
})

test('the search for a held value ends on cyclic data', () => {
  const element = { part: { n: 1 }, loop: {} }
  element.loop.self = element.loop
  const [row] = useElementBindings(shallowRef([element])).value
  const held = row.part
  row.part = null
  held.n = 2
  expect([held.n, row.part]).toEqual([2, null])
})

test('a nested v-model reaches its handler', () => {
  const source = shallowRef([{ tags: ['a'] }])
  const template = `<ForEach v-model="source" v-slot="{ row }">
    <ForEach :model-value="row.tags" @update:model-value="row.tags = $event.slice(1)" v-slot="{ row: tag }">
      <p @click="tag.element = 'b'" />
    </ForEach>
  </ForEach>`
  render(template, () => ({ source }))
    .find('p')
    .element.click()
  expect(source.value).toEqual([{ tags: [] }])
})

test.each([
  ['outer', (setup) => setup(), inScope],
  ['inner', inScope, (setup) => setup()],
])('a model of a held value is current with the %s list in module scope', (_, runOuter, runInner) => {
  const initial = [{ tags: ['a'] }]
  const source = shallowRef(initial)
  const [row] = runOuter(() => useElementBindings(source)).value
  const rows = runInner(() => useElementBindings(modelOf(shallowRef(row.tags))))
  const seen = []
  inScope(() =>
    watch(
      () => rows.value.length,
      (length) => seen.push(length),
      { flush: 'sync' },
    ),
  )
  row.tags.push('b')
  source.value = initial
  expect(seen).toEqual([2, 1])
})

test('a reader that holds only a nested value follows the owner putting the old one back in place', () => {
  const state = ref([{ address: { city: 'Oslo' } }])
  const [row] = useElementBindings(modelOf(state)).value
  const [old, held] = [state.value[0].address, row.address]
  held.city = 'Rome'
  const city = computed(() => held.city)
  expect(city.value).toBe('Rome')
  state.value[0].address = old
  expect(city.value).toBe('Oslo')
})

test('a getter that caches on this does not write to the original', () => {
  const address = {
    city: 'Oslo',
    get label() {
      return (this.cached ??= this.city.toUpperCase())
    },
  }
  const source = shallowRef([{ address }])
  const [row] = useElementBindings(source).value
  expect([row.address.label, 'cached' in address, source.value[0].address.cached]).toEqual(['OSLO', false, 'OSLO'])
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
  const loop = { friend: row.child }
  loop.self = loop
  row.child.n = 2
  row.loop = loop
  await nextTick()
  expect([read()[0].child.n, row.$removed]).toEqual([2, false])
  expect(changes).toBeGreaterThan(0)
  expect(read()[0].loop.self).toBe(read()[0].loop)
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

test.each([
  ['a filtered array', (row) => (row.files = row.files.filter((_, at) => at))],
  ['a spread array', (row) => (row.files = [{ name: 'new' }, ...row.files])],
  ['a spread element', (row) => (row.element = { ...row.element, title: 'x' })],
])('a held value follows its object into %s that the parent clones', async (_, write) => {
  const parent = overParent({ answer: (list, state) => (state.value = clone(list)) })
  const { rows, read } = bind(parent, [{ files: [{ name: 'a' }, { name: 'b' }] }])
  const file = rows.value[0].files[1]
  write(rows.value[0])
  await nextTick()
  file.url = 'done'
  await nextTick()
  expect(read()[0].files.at(-1)).toEqual({ name: 'b', url: 'done' })
})
