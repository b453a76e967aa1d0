// The manual's recipe, typed in with Pinia and TanStack Query, against servers that do not echo.
import { QueryClient, VueQueryPlugin } from '@tanstack/vue-query'
import { mount } from '@vue/test-utils'
import { createPinia } from 'pinia'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { useTodoDrafts, useTodos } from '../examples/lists/useTodos.ts'
import { nodes, onCleanUp, wait } from './support/helpers.js'
import { importExample } from './support/manual.js'
import { createServer, habits } from './support/servers.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers().unstubAllGlobals())

const settle = () => wait(40_000)

const TEXT = 'How old are you today'

const template = `<ForEach :data="rows" v-slot="{ row }">
  <input v-model="row.title" />
  <ForEach v-if="row.steps" v-model="row.steps" v-slot="{ row: step }"><input v-model="step.title" /></ForEach>
</ForEach>`

const fetchFrom = (server) => async (url, options) => {
  const key = url.split('/').at(-1)
  try {
    const list = await (options.method === 'PUT' ? server.put(key, JSON.parse(options.body)) : server.get(key))
    return { ok: true, json: async () => list }
  } catch ({ message }) {
    return { ok: false, status: Number(message) }
  }
}

/** Shows an editor for each of `names` that is set. */
async function show(server, { names = [ref('home')], pollsEvery, isLoaded = true } = {}) {
  vi.stubGlobal('fetch', fetchFrom(server))
  const queryClient = new QueryClient({ defaultOptions: { queries: { refetchInterval: pollsEvery } } })
  let editor
  const Editor = {
    props: ['name'],
    components: { ForEach },
    template,
    setup: ({ name }) => (editor = useTodos(() => name.value)),
  }
  const page = mount(
    {
      components: { Editor },
      template: '<main><template v-for="name in names"><Editor v-if="name.value" :name="name" /></template></main>',
      setup: () => ({ names }),
    },
    { attachTo: document.body, global: { plugins: [[VueQueryPlugin, { queryClient }], createPinia()] } },
  )
  onCleanUp(() => page.unmount())
  if (isLoaded) await wait(10_000)
  const inputs = () => nodes(page, 'input')
  return {
    editor: () => editor,
    inputs,
    shown: () =>
      inputs()
        .map(({ value }) => value)
        .sort(),
  }
}

/** Adds each key to what the input holds by then, and pauses after each word. */
async function type(input, text, pause = 700) {
  input.focus()
  for (const key of text) {
    expect(input.isConnected, 'the input stays').toBe(true)
    input.value += key
    input.dispatchEvent(new Event('input'))
    await wait(key === ' ' ? pause : 80)
  }
}

// Under happy-dom, Vue drops the spaces that are typed into `v-model.trim`. browser/saving.test.js has that server.
const HABITS = Object.keys(habits).filter((name) => name !== 'trims')

describe.each([4, 150, 1000, 6000])('at %i ms', (latency) => {
  test.each([...HABITS.map((name) => [[name]]), [HABITS]])('loses no key if the server %j', async (names) => {
    const server = createServer(names, latency)
    const { editor, inputs, shown } = await show(server)
    await type(inputs()[0], TEXT)
    for (const [serial, text] of ['m one', 'n two'].entries()) {
      editor().rows.value.append({ id: `new ${serial}`, title: '', rank: 0 })
      await wait(0)
      await type(inputs().at(-1), text)
    }
    const before = inputs()
    await settle()
    const expected = [`a${TEXT}`, 'b', 'm one', 'n two']
    expect([shown(), server.titlesOf('home')]).toEqual([expected, expected])
    expect(before.every(({ isConnected }) => isConnected)).toBe(true)
    expect(server).toMatchObject({ failures: 0, mostOpenSaves: 1 })
  })

  test('loses no key if a poll returns the old list', async () => {
    const server = createServer(HABITS, latency)
    const { inputs, shown } = await show(server, { pollsEvery: 100 })
    await type(inputs()[0], TEXT)
    await settle()
    expect([shown(), server.titlesOf('home'), server.failures]).toEqual([[`a${TEXT}`, 'b'], [`a${TEXT}`, 'b'], 0])
  })
})

test("shows another user's change once nothing is unsaved", async () => {
  const server = createServer(HABITS, 150)
  const { inputs, shown } = await show(server, { pollsEvery: 1000 })
  await type(inputs()[0], '1')
  await settle()
  server.records.home.find(({ id }) => id === 2).title = 'theirs'
  await settle()
  expect(shown()).toEqual(['a1', 'theirs'])
})

test('keeps the text after a failed save, and saves it on a retry', async () => {
  const server = createServer(HABITS, 150)
  const { editor, inputs, shown } = await show(server, { pollsEvery: 1000 })
  server.isDown = true
  await type(inputs()[0], '1 2')
  await settle()
  expect([shown(), editor().error.value.message]).toEqual([['a1 2', 'b'], '503'])
  server.isDown = false
  editor().retry()
  await settle()
  expect([shown(), server.titlesOf('home'), editor().error.value]).toEqual([['a1 2', 'b'], ['a1 2', 'b'], undefined])
})

test('saves text that returns to what it was while a save is under way', async () => {
  const server = createServer(HABITS, 1000)
  const { editor, shown } = await show(server)
  for (const title of ['changed', 'a']) {
    editor().rows.value.byId(1).title = title
    await wait(600)
  }
  await settle()
  expect([shown(), server.titlesOf('home')]).toEqual([[...'ab'], [...'ab']])
})

test('saves each edit to its own record, though both have the same ids', async () => {
  const [server, name] = [createServer(HABITS, 1000), ref('work')]
  const { inputs, shown } = await show(server, { names: [name] })
  for (const [next, text, pause] of [
    ['home', '12', 2000],
    ['work', '34', 0],
  ]) {
    name.value = next
    await wait(pause)
    await type(inputs()[0], text)
  }
  await settle()
  expect([shown(), server.titlesOf('home'), server.titlesOf('work')]).toEqual([
    ['x34', 'y'],
    ['a12', 'b'],
    ['x34', 'y'],
  ])
})

test('works twice on one page', async () => {
  const server = createServer(HABITS, 150)
  const { inputs, shown } = await show(server, { names: [ref('home'), ref('work')] })
  const [home, , work] = inputs()
  for (const key of '123') for (const input of [home, work]) await type(input, key)
  await settle()
  expect([shown(), server.titlesOf('home'), server.titlesOf('work')]).toEqual([
    ['a123', 'b', 'x123', 'y'],
    ['a123', 'b'],
    ['x123', 'y'],
  ])
})

describe('a slow and strict server', () => {
  const createStrictServer = () => createServer(Object.keys(habits), 1000)

  test('takes a version that arrives while another record is open, and is there on the way back', async () => {
    const [server, name] = [createStrictServer(), ref('home')]
    const { editor, inputs, shown } = await show(server, { names: [name] })
    editor().rows.value.append({ id: 'new', title: '' })
    await wait(0)
    await type(inputs().at(-1), 'new')
    name.value = 'work'
    await wait(1200)
    expect(useTodoDrafts().unsaved).toEqual(['home'])
    name.value = 'home'
    await wait(0)
    await type(inputs().at(-1), 'er')
    await settle()
    expect([shown(), server.titlesOf('home'), server.titlesOf('work')]).toEqual([
      ['a', 'b', 'newer'],
      ['a', 'b', 'newer'],
      ['x', 'y'],
    ])
    expect([server.failures, useTodoDrafts().unsaved]).toEqual([0, []])
  })

  test('adds to the right list in the tick of a switch', async () => {
    const [server, name] = [createStrictServer(), ref('work')]
    const { editor } = await show(server, { names: [name] })
    name.value = 'home'
    await settle()
    name.value = 'work'
    editor().rows.value.append({ id: 'new', title: 'z' })
    await settle()
    expect(['home', 'work'].map(server.titlesOf)).toEqual([[...'ab'], [...'xyz']])
  })

  test('shares no row between two records that have the same ids', async () => {
    const name = ref('work')
    const { inputs } = await show(createStrictServer(), { names: [name] })
    name.value = 'home'
    await settle()
    const before = inputs()
    name.value = 'work'
    await wait(0)
    expect([inputs().length, before.some(({ isConnected }) => isConnected)]).toEqual([2, false])
  })

  test('loses no edit if the editor is left and opened again during a save', async () => {
    const [server, name] = [createServer(HABITS, 2000), ref('home')]
    const { inputs, shown } = await show(server, { names: [name] })
    for (const text of ['12', '34']) {
      await type(inputs()[0], text)
      for (const next of [undefined, 'home']) {
        name.value = next
        await wait(100)
      }
    }
    await settle()
    expect([shown(), server.titlesOf('home'), server.failures]).toEqual([['a1234', 'b'], ['a1234', 'b'], 0])
  })

  test('keeps two editors of one record in step', async () => {
    const server = createStrictServer()
    const { inputs, shown } = await show(server, { names: [ref('home'), ref('home')] })
    const [first, , second] = inputs()
    for (const [at, input] of [first, second, first].entries()) await type(input, `${at}`)
    await settle()
    expect([shown(), server.failures]).toEqual([['a012', 'a012', 'b', 'b'], 0])
  })

  test('stores a new child once, and keeps its input', async () => {
    const server = createServer(HABITS, 150)
    const { editor, inputs } = await show(server)
    editor().rows.value.byId(1).steps = [{ id: 'new', title: '' }]
    await wait(0)
    await type(inputs()[1], TEXT)
    await settle()
    expect(server.records.home.find(({ id }) => id === 1).steps).toEqual([{ id: 'new', title: TEXT }])
  })

  test('stores a duplicate whose children have ids of their own', async () => {
    const { copyOf } = await importExample('recipes', 'Duplicating')
    const server = createServer(HABITS, 150)
    server.records.home[0].steps = [{ id: 'step', title: 's' }]
    const { editor, inputs } = await show(server)
    const [row] = editor().rows.value
    row.$insertAfter(copyOf(row.element))
    await wait(0)
    await type(inputs()[3], '!')
    await settle()
    const steps = server.records.home.flatMap(({ steps = [] }) => steps)
    expect([steps.map(({ title }) => title).sort(), new Set(steps.map(({ id }) => id)).size]).toEqual([['s', 's!'], 2])
  })

  test.each([
    ['an element', { title: 'c' }],
    ['a child', { id: 'new', title: 'c', steps: [{ title: 'd' }] }],
  ])('refuses %s with no id, and works on', async (_, element) => {
    const server = createStrictServer()
    const { editor, inputs, shown } = await show(server)
    expect(() => editor().rows.value.append(element)).toThrow('has no id')
    await type(inputs()[0], '1')
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual(Array(2).fill(['a1', 'b']))
  })

  test.each([
    ['an element', { id: 'new', title: 'c' }],
    ['a child', { id: 3, title: 'c', steps: [{ id: 'new', title: 'd' }] }],
  ])('stops and says so if the server replaces the id of %s', async (_, element) => {
    const server = createServer(['replaces a temporary id'], 1000)
    const { editor, inputs, shown } = await show(server)
    editor().rows.value.append(element)
    await type(inputs()[0], '12')
    await settle()
    expect(editor().error.value.message).toMatch('replaced an id')
    expect([shown()[0], server.saves]).toEqual(['a12', 1])
  })

  test('stores a new element once, if its answer is lost and the save is tried again', async () => {
    const server = Object.assign(createServer(['stamps'], 150), { losesAnswers: true })
    const { editor } = await show(server)
    editor().rows.value.append({ id: 'new', title: 'c' })
    await settle()
    server.losesAnswers = false
    editor().retry()
    await settle()
    expect([server.records.home.map(({ id }) => id), editor().error.value]).toEqual([[1, 2, 'new'], undefined])
  })

  test.each([1100, 40_000])('keeps a draft after a conflict, until it is discarded %i ms later', async (pause) => {
    const server = createStrictServer()
    const { editor, inputs, shown } = await show(server)
    Object.assign(server.records.home[0], { title: 'theirs', version: 2 })
    await type(inputs()[0], '1')
    await wait(pause)
    expect([shown(), editor().error.value.message]).toEqual([['a1', 'b'], '409'])
    editor().discard()
    expect(editor().error.value).toBeUndefined()
    await wait(1500)
    expect(shown()).toEqual(['b', 'theirs'])
    await type(inputs()[0], '!')
    await settle()
    expect([server.titlesOf('home'), server.failures]).toEqual([['b', 'theirs!'], 1])
  })

  test('reports a second conflict if the user types after a discard, before the list is fetched again', async () => {
    const server = createStrictServer()
    const { editor, inputs, shown } = await show(server)
    Object.assign(server.records.home[0], { title: 'theirs', version: 2 })
    await type(inputs()[0], '1')
    await wait(500)
    editor().discard()
    await wait(0)
    await type(inputs()[0], '2')
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual([
      ['a2', 'b'],
      ['b', 'theirs'],
    ])
    expect(editor().error.value.message).toBe('409')
  })

  test('discards at once while the server is down, and keeps what is typed next', async () => {
    const server = createServer(HABITS, 150)
    const { editor, inputs, shown } = await show(server)
    server.isDown = true
    await type(inputs()[0], '1')
    await wait(200)
    editor().discard()
    await wait(0)
    expect([shown(), editor().error.value]).toEqual([[...'ab'], undefined])
    await type(inputs()[0], '2')
    await settle()
    expect([shown(), editor().error.value.message]).toEqual([['a2', 'b'], '503'])
    server.isDown = false
    editor().retry()
    await settle()
    expect(server.titlesOf('home')).toEqual(['a2', 'b'])
  })

  test('refuses every retry after a lost answer, until the draft is discarded', async () => {
    const server = Object.assign(createServer(['checks versions'], 1000), { losesAnswers: true })
    const { editor, inputs, shown } = await show(server)
    await type(inputs()[0], '1')
    await settle()
    server.losesAnswers = false
    for (let tries = 0; tries < 2; tries++) {
      editor().retry()
      await settle()
      expect(editor().error.value.message).toBe('409')
    }
    editor().discard()
    await wait(0)
    await type(inputs()[0], '2')
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual(Array(2).fill(['a12', 'b']))
  })

  test('refuses a write before the list has loaded', async () => {
    const server = createStrictServer()
    const { editor, shown } = await show(server, { isLoaded: false })
    expect(() => editor().rows.value.append({ id: 'new', title: 'early' })).toThrow('not loaded')
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual([[...'ab'], [...'ab']])
  })
})
