// The manual's two recipes, typed in with TanStack Query, against servers that do not echo.
import { QueryClient, useQuery, VueQueryPlugin } from '@tanstack/vue-query'
import { mount } from '@vue/test-utils'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { useTodos } from '../examples/lists/useTodos.ts'
import { nodes, onCleanUp } from './support/helpers.js'
import { importExample } from './support/manual.js'
import { createServer, habits } from './support/servers.js'

const { useAutosave } = await importExample('saving', 'A local copy')

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const wait = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds)
const settle = () => wait(40_000)

const TEXT = 'How old are you today'

const template = `<ForEach :data="rows" v-slot="{ row }"><input v-model="row.title" /></ForEach>`

/** Each makes a component that edits the record `name`, and hands `expose` what its composable returns. */
const editors = {
  'a draft for each record': (server, expose) => ({
    props: ['name'],
    components: { ForEach },
    template,
    setup: (props) => expose(useTodos(() => props.name.value, server)),
  }),

  'a local copy'(server, expose, client) {
    async function save(key, list) {
      const answer = await server.put(key, list)
      await client.cancelQueries({ queryKey: ['todos', key] })
      client.setQueryData(['todos', key], answer)
    }
    const Editor = {
      props: ['name', 'todos'],
      components: { ForEach },
      template,
      setup: (props) =>
        expose(
          useAutosave(
            () => props.todos,
            (list) => save(props.name, list),
          ),
        ),
    }
    const queryFn = ({ queryKey }) => server.get(queryKey[1])
    return {
      props: ['name'],
      components: { Editor },
      template: '<Editor v-if="data" :key="name.value" :name="name.value" :todos="data" />',
      setup: (props) => ({ data: useQuery({ queryKey: ['todos', props.name], queryFn }).data }),
    }
  },
}

async function show(recipe, server, { names = [ref('home')], pollsEvery, isLoaded = true } = {}) {
  const queryClient = new QueryClient({ defaultOptions: { queries: { refetchInterval: pollsEvery } } })
  const exposed = []
  const Editor = editors[recipe](server, (editor) => (exposed.push(editor), editor), queryClient)
  const page = mount(
    {
      components: { Editor },
      template: '<main><Editor v-for="name in names" :name="name" /></main>',
      setup: () => ({ names }),
    },
    { attachTo: document.body, global: { plugins: [[VueQueryPlugin, { queryClient }]] } },
  )
  onCleanUp(() => page.unmount())
  if (isLoaded) await wait(10_000)
  const inputs = () => nodes(page, 'input')
  return {
    editor: () => exposed.at(-1),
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
const NEEDS_A_DRAFT = ['inserts whatever has no id', 'replaces a temporary id', 'checks versions']

describe.each([
  ['a draft for each record', HABITS],
  ['a local copy', HABITS.filter((name) => !NEEDS_A_DRAFT.includes(name))],
])('%s', (recipe, suited) => {
  function newTodo(names, serial) {
    const isNumbered = names.includes('inserts whatever has no id')
    return { ...(!isNumbered && { id: `new ${serial}` }), title: '', rank: 0 }
  }

  describe.each([4, 150, 1000, 6000])('at %i ms', (latency) => {
    test.each([...suited.map((name) => [[name]]), [suited]])('loses no key if the server %j', async (names) => {
      const server = createServer(names, latency)
      const { editor, inputs, shown } = await show(recipe, server)
      await type(inputs()[0], TEXT)
      for (const [serial, text] of ['m one', 'n two'].entries()) {
        editor().rows.value.append(newTodo(names, serial))
        await wait(0)
        await type(inputs().at(-1), text)
      }
      const before = inputs()
      await settle()
      const expected = [`a${TEXT}`, 'b', 'm one', 'n two']
      expect([shown(), server.titlesOf('home')]).toEqual([expected, expected])
      expect(before.every(({ isConnected }) => isConnected)).toBe(true)
      const insertions = names.some((name) => / id$/.test(name)) ? 2 : 0
      expect(server).toMatchObject({ insertions, failures: 0, mostOpenSaves: 1 })
    })

    test('loses no key if a poll returns the old list', async () => {
      const server = createServer(suited, latency)
      const { inputs, shown } = await show(recipe, server, { pollsEvery: 100 })
      await type(inputs()[0], TEXT)
      await settle()
      expect([shown(), server.titlesOf('home'), server.failures]).toEqual([[`a${TEXT}`, 'b'], [`a${TEXT}`, 'b'], 0])
    })
  })

  test("shows another user's change once nothing is unsaved", async () => {
    const server = createServer(suited, 150)
    const { inputs, shown } = await show(recipe, server, { pollsEvery: 1000 })
    await type(inputs()[0], '1')
    await settle()
    server.records.home.find(({ id }) => id === 2).title = 'theirs'
    await settle()
    expect(shown()).toEqual(['a1', 'theirs'])
  })

  test('keeps the text after a failed save, and saves it on a retry', async () => {
    const server = createServer(suited, 150)
    const { editor, inputs, shown } = await show(recipe, server, { pollsEvery: 1000 })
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
    const server = createServer(suited, 1000)
    const { editor, shown } = await show(recipe, server)
    for (const title of ['changed', 'a']) {
      editor().rows.value.byId(1).title = title
      await wait(600)
    }
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual([[...'ab'], [...'ab']])
  })

  test('saves each edit to its own record, though both have the same ids', async () => {
    const [server, name] = [createServer(suited, 1000), ref('work')]
    const { inputs, shown } = await show(recipe, server, { names: [name] })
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
    const server = createServer(suited, 150)
    const { inputs, shown } = await show(recipe, server, { names: [ref('home'), ref('work')] })
    const [home, , work] = inputs()
    for (const key of '123') for (const input of [home, work]) await type(input, key)
    await settle()
    expect([shown(), server.titlesOf('home'), server.titlesOf('work')]).toEqual([
      ['a123', 'b', 'x123', 'y'],
      ['a123', 'b'],
      ['x123', 'y'],
    ])
  })
})

describe('a draft for each record', () => {
  const showDraft = (server, options) => show('a draft for each record', server, options)
  const createStrictServer = () => createServer(Object.keys(habits), 1000)

  test('takes a new id that arrives while another record is open, and is there on the way back', async () => {
    const [server, name] = [createStrictServer(), ref('home')]
    const { editor, inputs, shown } = await showDraft(server, { names: [name] })
    editor().rows.value.append({ title: '' })
    await wait(0)
    await type(inputs().at(-1), 'new')
    name.value = 'work'
    await wait(1200)
    expect(editor().unsaved.value).toEqual(['home'])
    name.value = 'home'
    await wait(0)
    await type(inputs().at(-1), 'er')
    await settle()
    expect([shown(), server.titlesOf('home'), server.titlesOf('work')]).toEqual([
      ['a', 'b', 'newer'],
      ['a', 'b', 'newer'],
      ['x', 'y'],
    ])
    expect([server.insertions, server.failures, editor().unsaved.value]).toEqual([1, 0, []])
  })

  test('adds to the right list in the tick of a switch', async () => {
    const [server, name] = [createStrictServer(), ref('work')]
    const { editor } = await showDraft(server, { names: [name] })
    name.value = 'home'
    await settle()
    name.value = 'work'
    editor().rows.value.append({ title: 'z' })
    await settle()
    expect(['home', 'work'].map(server.titlesOf)).toEqual([[...'ab'], [...'xyz']])
  })

  test('gives each of several new elements its own id, though the server sorts them', async () => {
    const server = createStrictServer()
    const { rows } = (await showDraft(server)).editor()
    const added = rows.value.append({ title: 'm' }, { title: 'n ' }, { title: 'o' })
    added[2].$remove()
    await settle()
    const stored = server.records.home
    expect(added.slice(0, 2).map((row) => [row.$removed, row.title, stored[row.index].id === row.id])).toEqual([
      [false, 'm', true],
      [false, 'n', true],
    ])
    expect([server.titlesOf('home'), server.insertions]).toEqual([[...'abmn'], 3])
  })

  test('keeps the inputs of elements that never have an id', async () => {
    const server = createServer(['stamps'], 150)
    server.records.home = [{ title: 'a' }, { title: 'a' }]
    const { inputs } = await showDraft(server)
    await type(inputs()[1], TEXT)
    await settle()
    expect(server.records.home.map(({ title }) => title)).toEqual(['a', `a${TEXT}`])
  })

  test('keeps a draft after a conflict, until it is discarded', async () => {
    const server = createStrictServer()
    const { editor, inputs, shown } = await showDraft(server, { pollsEvery: 5000 })
    Object.assign(server.records.home[0], { title: 'theirs', version: 2 })
    await type(inputs()[0], '1')
    await settle()
    expect([shown(), editor().error.value.message]).toEqual([['a1', 'b'], '409'])
    editor().discard()
    await wait(0)
    expect([shown(), editor().error.value]).toEqual([['b', 'theirs'], undefined])
  })

  test('refuses a write before the list has loaded', async () => {
    const server = createStrictServer()
    const { editor, shown } = await showDraft(server, { isLoaded: false })
    expect(() => editor().rows.value.append({ title: 'early' })).toThrow('not loaded')
    await settle()
    expect([shown(), server.titlesOf('home')]).toEqual([[...'ab'], [...'ab']])
  })
})
