// The manual's recipe for a server that gives the ids, as printed.
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { expectSame, nodes, pluck, render } from './support/helpers.js'
import { importExample, markupOf } from './support/manual.js'
import { createNumberingServer } from './support/servers.js'

const HEADING = 'When the server gives the ids'
const { idOf } = await importExample('saving', HEADING)
const { useUndoableList } = await importExample('recipes', 'Undo')

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const wait = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds)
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

test('with the Undo recipe, a row whose id was undone is not stored twice', async () => {
  const [server, { rows, undo }] = [createNumberingServer(1000), useUndoableList([])]
  const { add, type } = showEditor(rows, server)
  await add()
  await settle()
  undo()
  await settle()
  expect(pluck(rows, 'id')).toEqual([undefined])
  await type('milk')
  await settle()
  expect([pluck(rows, 'id'), [...server.titles]]).toEqual([[101], [[101, 'milk']]])
})
