// The manual's recipes for a server that gives the ids, as printed.
import fc from 'fast-check'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { expectSame, nodes, pluck, render, wait } from './support/helpers.js'
import { importExample, markupOf } from './support/manual.js'
import { createNumberingServer } from './support/servers.js'

const HEADING = 'When the server gives the ids'
const { idOf } = await importExample('saving', HEADING)
const { useUndoableTodos } = await importExample('saving', 'Undo with server ids')
const { copyOf, newId } = await importExample('recipes', 'Duplicating')

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const settle = () => wait(10_000)

const template = `<main>
  <ForEach v-slot="{ row }" :data="rows" manage-focus>
    <input v-model="row.title" @change="save(row)" /><a @click="remove(row)" />
  </ForEach>
  ${markupOf('saving', HEADING)}
</main>`

function showEditor(rows, server) {
  const { post } = server
  const save = async (row) => server.put(await idOf(row, post), row.element)
  async function remove(row) {
    row.$remove()
    await server.delete(await idOf(row, post))
  }
  const page = render(template, () => ({ rows, idOf, post, save, remove }))
  const errors = []
  page.vm.$.appContext.config.errorHandler = ({ message }) => errors.push(message)
  return {
    page,
    errors,
    add: () => page.find('button').trigger('click'),
    type: (text, at = 0) => page.findAll('input')[at].setValue(text),
  }
}

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  function start(server = createNumberingServer(1000)) {
    const list = hold([])
    const rows = useElementBindings(list)
    return { list, rows, server, ...showEditor(rows, server) }
  }

  test('a row keeps its key, its focus and what is typed while its id is on the way', async () => {
    const { list, rows, server, page, add, type, errors } = start()
    await add()
    const [keys, inputs] = [pluck(rows, 'key'), nodes(page, 'input')]
    await type('milk ')
    await settle()
    expect([list.value, [...server.titles], errors]).toEqual([[{ id: 101, title: 'milk ' }], [[101, 'milk']], []])
    expect([pluck(rows, 'key'), rows.value.byId(101).title]).toEqual([keys, 'milk '])
    expectSame([document.activeElement], inputs)
  })

  test('each of two blank rows gets its own id, though they were moved', async () => {
    const { list, rows, add } = start()
    await add()
    await add()
    rows.value.swap(0, 1)
    await settle()
    expect(list.value.map(({ id }) => id)).toEqual([102, 101])
  })

  test('a row that is removed meanwhile is removed on the server, and its id goes to no other', async () => {
    const { list, server, page, add, errors } = start()
    await add()
    await add()
    await page.find('a').trigger('click')
    await settle()
    expect([list.value, [...server.titles.keys()], errors]).toEqual([[{ id: 102, title: '' }], [102], []])
  })

  test('a failure is reported and keeps the row, and the next save stores it once', async () => {
    const { list, server, add, type, errors } = start()
    server.isDown = true
    await add()
    await settle()
    expect([list.value, errors]).toEqual([[{ title: '' }], ['503']])
    server.isDown = false
    await type('milk')
    await settle()
    expect([list.value, [...server.titles]]).toEqual([[{ id: 101, title: 'milk' }], [[101, 'milk']]])
  })

  test('works twice on one page', async () => {
    const editors = [start(), start()]
    for (const { add } of editors) await add()
    for (const [at, { type }] of editors.entries()) await type(`list ${at}`)
    await settle()
    expect(editors.map(({ server }) => [...server.titles])).toEqual([[[101, 'list 0']], [[101, 'list 1']]])
  })

  test('with the rows in a store, an editor that is opened again meanwhile sends nothing twice', async () => {
    const server = createNumberingServer(1000)
    const useStore = defineStore('todos', () => {
      const list = hold([])
      return { list, rows: useElementBindings(list) }
    })
    const { list, rows } = storeToRefs(useStore(createPinia()))
    const first = showEditor(rows, server)
    await first.add()
    first.page.unmount()
    await showEditor(rows, server).type('milk')
    await settle()
    expect([list.value, [...server.titles]]).toEqual([[{ id: 101, title: 'milk' }], [[101, 'milk']]])
  })
})

describe('with undo', () => {
  function start(server = createNumberingServer(1000)) {
    server.titles.set(1, 'tea')
    const methods = []
    function send(method, todo) {
      methods.push(method)
      if (method === 'POST') return server.post(todo)
      return method === 'PUT' ? server.put(todo.id, todo) : server.delete(todo.id)
    }
    const template = '<main><input v-for="row in rows" :key="row.key" v-model="row.title" /></main>'
    let todos
    const page = render(template, () => (todos = useUndoableTodos([{ id: 1, title: 'tea' }], send)))
    const errors = []
    page.vm.$.appContext.config.errorHandler = ({ message }) => errors.push(message)
    return {
      ...todos,
      page,
      server,
      methods,
      errors,
      add: () => todos.rows.value.append({ id: newId(), title: '' }),
      type: (text) => page.findAll('input').at(-1).setValue(text),
      stored: () => Object.fromEntries(server.titles),
    }
  }

  async function run(steps, pause) {
    for (const step of steps) {
      step()
      await wait(pause)
    }
    await settle()
  }

  test.each([0, 700, 5000])('undo and redo, %i ms apart, keep the id and the input', async (pause) => {
    const { page, add, type, undo, redo, stored, methods, errors } = start()
    await run([add, () => type('milk'), () => type('milky'), undo], pause)
    const inputs = nodes(page, 'input')
    expect(stored()).toEqual({ 1: 'tea', 101: 'milk' })
    await run([undo], pause)
    expect(stored()).toEqual({ 1: 'tea', 101: '' })
    await run([redo, redo], pause)
    expect([stored(), methods.filter((method) => method !== 'PUT'), errors]).toEqual([
      { 1: 'tea', 101: 'milky' },
      ['POST'],
      [],
    ])
    expectSame(nodes(page, 'input'), inputs)
  })

  test('an id that arrives is no step of the history, and leaves redo possible', async () => {
    const { add, type, undo, redo, stored } = start()
    await run([add, () => type('milk'), undo], 0)
    await run([redo], 0)
    expect(stored()).toEqual({ 1: 'tea', 101: 'milk' })
    await run([undo, undo], 0)
    expect(stored()).toEqual({ 1: 'tea' })
  })

  test('an addition that is undone and redone while its id is on the way is stored once', async () => {
    const { add, undo, redo, stored, methods } = start()
    await run([add, undo, redo], 100)
    expect([stored(), methods]).toEqual([{ 1: 'tea', 101: '' }, ['POST']])
  })

  test.each([0, 5000])('a removal that is undone %i ms later is posted anew, and takes edits', async (pause) => {
    const { rows, type, undo, stored, errors } = start()
    await run([rows.value[0].$remove, undo, () => type('green tea')], pause)
    expect([stored(), errors]).toEqual([{ 101: 'green tea' }, []])
  })

  test('a failure is reported, and save() sends what is missing', async () => {
    const { server, add, type, save, stored, errors } = start()
    server.isDown = true
    await run([add, () => type('milk')], 5000)
    expect(errors).toEqual(['503', '503'])
    server.isDown = false
    await run([save], 0)
    expect(stored()).toEqual({ 1: 'tea', 101: 'milk' })
  })

  test('a duplicate is posted, and two lists on one page keep apart', async () => {
    const [first, second] = [start(), start()]
    const [row] = first.rows.value
    await run([() => row.$insertAfter(copyOf(row.element)), second.add, () => second.type('milk'), second.undo], 100)
    expect([first.stored(), second.stored()]).toEqual([
      { 1: 'tea', 101: 'tea' },
      { 1: 'tea', 101: '' },
    ])
  })

  test('the server ends with what is shown, after any steps at any pace', async () => {
    const step = fc.tuple(
      fc.constantFrom('add', 'type', 'remove', 'undo', 'redo', 'outage'),
      fc.constantFrom(0, 400, 3000),
    )
    const property = fc.asyncProperty(fc.array(step, { maxLength: 20, size: 'max' }), async (steps) => {
      const { page, rows, server, add, undo, redo, save, stored, errors } = start()
      for (const [serial, [name, pause]] of steps.entries()) {
        const row = rows.value[serial % rows.value.length]
        const type = () => row && (row.title = `${serial}`)
        const outage = () => (server.isDown = !server.isDown)
        const actions = { add, type, remove: () => row?.$remove(), undo, redo, outage }
        actions[name]()
        await wait(pause)
      }
      server.isDown = false
      save()
      await wait(100_000)
      expect(Object.values(stored()).sort()).toEqual(pluck(rows, 'title').sort())
      expect(errors.filter((message) => message !== '503')).toEqual([])
      page.unmount()
    })
    await fc.assert(property, { seed: 1, numRuns: 100 })
  })
})
