// By copy, over a plain list of reactive elements: a copy has the proxies that a spread by hand would have, and no others.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, reactive, readonly, ref, shallowReactive, shallowRef, toRaw } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { inScope, modelOf, people, wait } from './support/helpers.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const filteredModelOf = (state) =>
  computed({ get: () => state.value.filter(Boolean), set: (list) => (state.value = list) })

test.each([
  ['stores it', (state, list) => (state.value = list)],
  ['leaves it waiting', () => {}],
])("an edited element's reactive parts go on showing changes, if the model %s", async (_, store) => {
  const upload = reactive({ progress: 0 })
  const state = shallowRef([reactive({ name: '', upload: toRaw(upload) })])
  const [row] = inScope(() =>
    useElementBindings(computed({ get: () => state.value, set: (list) => store(state, list) })),
  ).value
  const progress = computed(() => row.upload.progress)
  for (const step of [1, 2]) {
    row.name += 'x'
    row.note = step
    await wait()
    expect(progress.value).toBe(step - 1)
    upload.progress = step
    expect(progress.value).toBe(step)
  }
})

test('a value that is written to a read-only element reaches the owner writable', () => {
  const state = ref([{ tags: [] }])
  const shown = computed({
    get: () => readonly(state).value.filter(Boolean),
    set: (list) => (state.value = list),
  })
  const [row] = inScope(() => useElementBindings(shown)).value
  row.tags = ['a']
  state.value[0].tags.push('b')
  expect(state.value).toEqual([{ tags: ['a', 'b'] }])
})

test.each([
  ['is beside the one that is edited', (row) => (row.files[0].name = 'a')],
  ['is shifted', (row) => row.files.shift()],
  ['is taken out and put back', (row) => row.files.push(row.files.pop())],
  ['is assigned', (row, upload) => (row.files = reactive([upload]))],
])('in a plain list of reactive elements, a nested object that %s stays reactive', (_, edit) => {
  const upload = { progress: 0 }
  const state = shallowRef([reactive({ files: [{ name: '' }, upload] })])
  const [row] = inScope(() => useElementBindings(modelOf(state))).value
  edit(row, upload)
  const progress = computed(() => row.files.at(-1).progress)
  expect(progress.value).toBe(0)
  reactive(upload).progress = 50
  expect(progress.value).toBe(50)
})

test('in a plain list of reactive elements, an object that is assigned to a field is stored as it was given', () => {
  class Price {
    #cents = 250
    get cents() {
      return this.#cents
    }
  }
  const state = shallowRef([reactive({ price: null, unit: reactive({}) })])
  const [row] = inScope(() => useElementBindings(modelOf(state))).value
  const [price, unit] = [new Price(), { name: 'kg' }]
  row.price = price
  row.unit = unit
  expect(row.price.cents).toBe(250)
  expect(state.value[0].price).toBe(price)
  expect(state.value[0].unit).toBe(unit)
})

test.each([
  ['a field', (row) => (row.tags[0] = 'b'), ['b']],
  ['an array method', (row) => row.tags.push('b'), ['a', 'b']],
  ['a nested list', (row) => inScope(() => useElementBindings(() => row.tags)).value.append('b'), ['a', 'b']],
])('an element of a filtered model can be cloned after a nested write through %s', (_, edit, tags) => {
  const state = ref([{ tags: ['a'] }])
  const [row] = inScope(() => useElementBindings(filteredModelOf(state))).value
  edit(row)
  expect(structuredClone(toRaw(row.element))).toEqual({ tags })
})

test.each([
  ['an array method', (row, tag) => row.tags.push(tag)],
  ['a nested list', (row, tag) => inScope(() => useElementBindings(() => row.tags)).value.append(tag)],
])('an object that %s adds to an element of a filtered model reaches the setter with no proxy', (_, add) => {
  const state = ref([{ tags: [] }])
  const set = vi.fn((list) => (state.value = structuredClone(list)))
  const [row] = inScope(() => useElementBindings(computed({ get: () => state.value.filter(Boolean), set }))).value
  const tag = { name: 'a' }
  add(row, tag)
  expect(set.mock.calls[0][0][0].tags[0]).toBe(tag)
  expect(state.value).toEqual([{ tags: [tag] }])
})

test.each([
  ['assigned', (row, home) => (row.places[0] = home)],
  ['spliced', (row, home) => row.places.splice(0, 1, home)],
])('an object of a filtered model that is edited, and then %s back, is stored as it was given', (_, putBack) => {
  const home = { city: 'Rome', geo: { lat: 1 } }
  const state = ref([{ places: [home] }])
  const [row] = inScope(() => useElementBindings(filteredModelOf(state))).value
  row.places[0].city = 'Oslo'
  putBack(row, home)
  expect(toRaw(row.places[0])).toBe(home)
})

test('an earlier object that is put back and edited in one batch keeps its own parts', () => {
  const home = { city: 'Rome', map: { pin: { lat: 1 } } }
  home.map.pin.map = home.map
  const state = ref([{ places: [home] }])
  const [row] = inScope(() => useElementBindings(filteredModelOf(state))).value
  const model = computed({ get: () => row.places, set: (list) => (row.places = list) })
  const places = inScope(() => useElementBindings(model))
  places.value[0].map.pin.lat = 2
  places.value.batch(() => {
    places.value[0].element = home
    places.value[0].city = 'Oslo'
  })
  expect(row.places[0].city).toBe('Oslo')
  expect(toRaw(row.places[0].map)).toBe(home.map)
})

test('an element that one batch edits and links to keeps its reactive parts', () => {
  const upload = reactive({ progress: 0 })
  const state = shallowRef([reactive({ files: [{ name: 'a', upload: toRaw(upload) }, { name: 'b' }] })])
  const [row] = inScope(() => useElementBindings(modelOf(state))).value
  const files = inScope(() => useElementBindings(computed({ get: () => row.files, set: (list) => (row.files = list) })))
  files.value.batch(() => {
    files.value[0].name = 'A'
    files.value[1].after = files.value[0].element
  })
  const progress = computed(() => files.value[0].upload.progress)
  expect(progress.value).toBe(0)
  upload.progress = 50
  expect(progress.value).toBe(50)
})

test('reactive state that a nested list adds to an element of a plain list goes on showing changes', () => {
  const state = shallowRef([reactive({ files: [] })])
  const [row] = inScope(() => useElementBindings(modelOf(state))).value
  const upload = reactive({ progress: 0 })
  const [file] = inScope(() => useElementBindings(() => row.files)).value.append(upload)
  const progress = computed(() => file.progress)
  expect(progress.value).toBe(0)
  upload.progress = 50
  expect(progress.value).toBe(50)
})

describe.each([
  ['a shallowRef', (state) => state],
  ['a model', (state) => modelOf(state)],
  [
    'a shallowReactive model',
    (state) => computed({ get: () => shallowReactive(state.value), set: (list) => (state.value = list) }),
  ],
])('in %s, reactive state goes on showing changes', (_, toSource) => {
  describe.each([
    ['the element', (post) => reactive({ draft: { post } })],
    ['a part', (post) => ({ draft: reactive({ post }) })],
    ['a part of a part', (post) => ({ draft: { post: reactive(post) } })],
  ])('if %s is reactive', (_, toElement) => {
    test.each([
      ['beside an edit', (row) => (row.draft.post.title = 'b'), 'author'],
      ['once it is assigned', (row, user) => (row.draft.post.editor = user), 'editor'],
    ])('%s', (_, edit, field) => {
      const user = reactive({ name: 'Ann' })
      const state = shallowRef([toElement({ title: 'a', author: toRaw(user) })])
      const [row] = inScope(() => useElementBindings(toSource(state))).value
      edit(row, user)
      const name = computed(() => row.draft.post[field].name)
      expect(name.value).toBe('Ann')
      user.name = 'Bo'
      expect(name.value).toBe('Bo')
    })
  })
})

test('the parts beside an edit to a read-only element stay the same, and read-only', () => {
  const store = readonly(reactive([{ post: { title: 'a', author: { name: 'Ann' } } }]))
  const state = shallowRef([store[0]])
  inScope(() => useElementBindings(modelOf(state))).value[0].post.title = 'b'
  expect(state.value[0].post.title).toBe('b')
  expect(state.value[0].post.author).toBe(store[0].post.author)
})

describe.each([
  ['Map', (members) => new Map(members.entries())],
  ['Set', (members) => new Set(members)],
])('a nested %s in a plain list', (_, collect) => {
  function bindMembers(team, store) {
    const state = shallowRef([team])
    const model = computed({ get: () => state.value, set: (list) => store(() => (state.value = list)) })
    const [row] = inScope(() => useElementBindings(model)).value
    return { state, members: inScope(() => useElementBindings(() => row.members)) }
  }

  test.each([
    ['is stored', (save) => save()],
    ['waits', () => {}],
  ])('goes on showing changes to its reactive values, after an edit that %s', async (_, store) => {
    const [ann, bob] = people('Ann', 'Bob')
    const { members } = bindMembers(reactive({ members: collect([ann, bob]) }), store)
    const names = computed(() => members.value.map((row) => row.name))
    for (const name of ['Robert', 'Rob']) {
      members.value[0].name += 'e'
      await wait()
      expect(names.value[1]).not.toBe(name)
      reactive(bob).name = name
      expect(names.value[1]).toBe(name)
    }
  })

  test('keeps what was typed while a late parent catches up', async () => {
    const { state, members } = bindMembers({ members: collect(people('a', 'b')) }, (save) => setTimeout(save, 40))
    for (let key = 0; key < 3; key++) {
      members.value[0].name += 'x'
      await wait(5)
    }
    for (let step = 0; step < 10; step++) {
      await wait(5)
      expect(members.value[0].name).toBe('axxx')
    }
    expect([...state.value[0].members.values()]).toEqual(people('axxx', 'b'))
  })
})
