// While an edit awaits its answer, the rows show the owner's list with that edit laid over it, and nothing else.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import {
  clone,
  expectSame,
  expectWarnings,
  inScope,
  nodes,
  people,
  pluck,
  render,
  type,
  wait,
} from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const TAKEN_BACK = /write was taken back/
const template = '<input v-for="row in rows" :key="row.key" v-model="row.name" :title="row.status" />'
const namesOf = (list) => list.map(({ name }) => name)
const hasNoDuplicates = (list) => new Set(namesOf(list)).size === list.length
const validating = overParent({ answer: (list, state) => hasNoDuplicates(list) && (state.value = list) })

function debouncing({ prepare = (list) => list, hold } = {}) {
  let timer
  const store = (list, state) => (state.value = prepare(list))
  return overParent({ hold, answer: (...args) => (clearTimeout(timer), (timer = setTimeout(store, 300, ...args))) })
}

describe('a parent that refuses duplicate names', () => {
  test.each([
    ['after one that it has stored', ['Al', '', ''], 'Al'],
    ['as its first edit', ['Al', 'A', ''], 'l'],
  ])('stores a sentence in another row, if a duplicate was typed %s', async (_, names, keys) => {
    const { page, read } = bind(validating, people(...names), { template })
    const inputs = page.findAll('input')
    await type(inputs[1], keys)
    expect(inputs[1].element.value).toBe('Al')
    await type(inputs[2], 'a long sentence')
    expect(namesOf(read())).toEqual(['Al', 'A', 'a long sentence'])
    await wait(20_000)
    expect(inputs.map(({ element }) => element.value)).toEqual(namesOf(read()))
  })

  test('removes the very row, though another shows the same name', async () => {
    const { page, rows, read } = bind(validating, [{ name: 'Al' }, { name: '' }], { template })
    await type(page.findAll('input')[1], 'Al')
    rows.value[0].$remove()
    await wait()
    expect(namesOf(read())).toEqual(['A'])
  })

  test('leaves a refused edit on show for as long as its field has the focus', async () => {
    const { page } = bind(validating, people('Al', ''), { template })
    const input = page.findAll('input')[1]
    await type(input, 'Al')
    await wait(60_000)
    expect(input.element.value).toBe('Al')
    input.element.blur()
    await wait(500)
    expect(input.element.value).toBe('A')
    expectWarnings(TAKEN_BACK)
  })

  test('has an edit that was not typed taken back when its tick ends', async () => {
    const { rows } = bind(validating, people('Al', ''))
    for (const name of ['A', 'Al']) {
      rows.value[1].name = name
      await wait()
    }
    expect(pluck(rows, 'name')).toEqual(['Al', 'A'])
    expectWarnings(TAKEN_BACK)
  })
})

describe.each([
  ['the same array', {}],
  ['a clone', { prepare: clone }],
])('under a debounce that stores %s', (_, parent) => {
  test.each(['ab', 'ab<', 'ab '])('what the parent sets in place shows, and is kept, after "%s"', async (keys) => {
    for (const pause of [0, 1000]) {
      const { page, read } = bind(debouncing(parent), people(''), { template })
      const input = page.find('input')
      await type(input, keys)
      await wait(pause)
      page.vm.state[0].status = 'uploaded'
      await wait()
      expect(input.element.title).toBe('uploaded')
      await type(input, 'c')
      await wait(300)
      expect(read()).toEqual([{ id: 1, name: `${keys.replace('b<', '')}c`, status: 'uploaded' }])
    }
  })

  test('what it sets in plain data, unseen, is kept too', async () => {
    const { page, read } = bind(debouncing({ ...parent, hold: shallowRef }), people(''), { template })
    await type(page.find('input'), 'ab')
    read()[0].status = 'uploaded'
    await type(page.find('input'), 'c')
    await wait(300)
    expect(read()).toEqual([{ id: 1, name: 'abc', status: 'uploaded' }])
  })

  test('an edit stays with its element when the parent adds a look-alike before it', async () => {
    const { page, rows } = bind(debouncing(parent), [{ name: '' }], { template })
    await type(page.find('input'), 'ab')
    page.vm.state.unshift({ name: '' })
    await wait()
    expect(pluck(rows, 'name')).toEqual(['', 'ab'])
  })

  test("after a removal, row.index still names the element in the parent's list", async () => {
    const { page, rows, read } = bind(debouncing(parent), people('a', 'b', 'c'), { template })
    await type(page.findAll('input')[2], 'x')
    rows.value[0].$remove()
    await wait()
    expect(rows.value.map((row) => read()[row.index].id)).toEqual(pluck(rows, 'id'))
    await wait(300)
    expect([namesOf(read()), pluck(rows, 'name')]).toEqual(Array(2).fill(['b', 'cx']))
    expectWarnings(TAKEN_BACK)
  })

  test('several hundred keys with no pause are all saved', async () => {
    const { page, read } = bind(debouncing(parent), people(''), { template })
    await type(page.find('input'), 'ab'.repeat(150))
    await wait(300)
    expect(read()[0].name).toBe('ab'.repeat(150))
  })

  test.each([
    ['a Map', (element) => new Map([['a', element]])],
    ['a Set', (element) => new Set([element])],
    ['a plain object', (element) => ({ a: element })],
  ])('typing in %s is saved', async (_, collect) => {
    const prepare = parent.prepare && structuredClone
    const { page, read } = bind(debouncing({ prepare, hold: shallowRef }), collect({ name: '' }), { template })
    await type(page.find('input'), 'abc')
    await wait(300)
    expect(read()).toEqual(collect({ name: 'abc' }))
  })
})

test('a record that is opened again at once shows its own list, and gets no other', async () => {
  const records = [people('a1', 'a2'), people('b1', 'b2')].map((list) => ref(list))
  const open = ref(0)
  const save = (list) => setTimeout((record) => (record.value = list), 800, records[open.value])
  const page = render(
    `<ForEach :model-value="records[open].value" @update:model-value="save" v-slot="{ row }">
      <input v-model="row.name" /><a @click="row.$remove" />
    </ForEach>`,
    () => ({ records, open, save }),
  )
  async function switchTo(record) {
    open.value = record
    await wait()
  }
  await page.find('a').trigger('click')
  await switchTo(1)
  await type(page.find('input'), 'x')
  await switchTo(0)
  expect(nodes(page, 'input').map(({ value }) => value)).toEqual(['a1', 'a2'])
  await type(page.findAll('input')[1], 'y')
  await wait(800)
  expect(records.map(({ value }) => namesOf(value))).toEqual([
    ['a1', 'a2y'],
    ['b1x', 'b2'],
  ])
  expectWarnings(TAKEN_BACK)
})

test('a removal from a nested list that the parent refuses is taken back, and later typing is stored', async () => {
  const list = ref([{ tags: ['a'] }])
  const save = (next) => next[0].tags.length && (list.value = next)
  const page = render(
    `<ForEach :model-value="list" @update:model-value="save" v-slot="{ row }">
      <ForEach v-model="row.tags" v-slot="{ row: tag }"><input v-model="tag.element" /><a @click="tag.$remove" /></ForEach>
    </ForEach>`,
    () => ({ list, save }),
  )
  const input = page.find('input')
  await page.find('a').trigger('click')
  await type(input, 'bc')
  expect([input.element.isConnected, list.value]).toEqual([true, [{ tags: ['abc'] }]])
  expectWarnings(TAKEN_BACK)
})

describe('an owner that changes its own objects', () => {
  function bindTo(initial, store) {
    const state = ref(initial)
    const set = (sent) => store(state.value, sent)
    return { state, rows: inScope(() => useElementBindings(computed({ get: () => state.value, set }))) }
  }

  test('answers a batch as a whole, though it clamps a field back to what it was', async () => {
    const clamp = (own, sent) => own.forEach((one, at) => (one.count = Math.min(sent[at].count, 10)))
    const { rows } = bindTo([{ count: 1 }, { count: 10 }], clamp)
    rows.value.batch(() => rows.value.forEach((row) => (row.count = 19)))
    await wait()
    expect(pluck(rows, 'count')).toEqual([10, 10])
  })

  test('gets a second write through a nested value that it has cloned', async () => {
    const assignClones = (own, sent) => own.forEach((one, at) => Object.assign(one, clone(sent[at])))
    const { rows, state } = bindTo([{ address: { city: '', zip: '' } }], assignClones)
    const { address } = rows.value[0]
    address.city = 'Rome'
    address.zip = '00100'
    await wait()
    address.city = 'Roma'
    expect(state.value).toEqual([{ address: { city: 'Roma', zip: '00100' } }])
  })
})

describe('the input and its focus stay', () => {
  async function typeUnder(prepare, initial, field) {
    const answer = (list, state) => (state.value = list.map(prepare))
    const template = `<input v-for="row in rows" :key="row.key" v-model="row.${field}" />`
    const { page, read } = bind(overParent({ answer }), initial, { template })
    const inputs = nodes(page, 'input')
    await type(page.find('input'), '92')
    expectSame([...nodes(page, 'input'), document.activeElement], [...inputs, inputs[0]])
    return read()[0]
  }

  test('if the parent clamps the only field', async () => {
    const clamp = ({ count }) => ({ count: Math.min(count, 10) })
    expect(await typeUnder(clamp, [{ count: 1 }, { count: 2 }], 'count')).toEqual({ count: 10 })
  })

  test('if the parent converts the typed field and recalculates another', async () => {
    const line = ({ name, count, price }) => ({ name, price, count: Number(count), total: count * price })
    const initial = ['Bolt', 'Nut'].map((name) => line({ name, count: 1, price: 2 }))
    expect(await typeUnder(line, initial, 'count')).toEqual({ name: 'Bolt', price: 2, count: 192, total: 384 })
  })

  test('if a listener replaces the array with what was typed', async () => {
    const tags = ref(['a', 'b'])
    const template =
      '<input v-for="row in rows" :key="row.key" :value="row.element" @input="tags = tags.with(row.index, $event.target.value)" />'
    const page = render(template, () => ({ tags, rows: useElementBindings(tags) }))
    const input = page.find('input')
    await type(input, 'xy')
    expect([tags.value, document.activeElement === input.element]).toEqual([['axy', 'b'], true])
  })

  test.each([
    ['replaces the string', ['a', 'b', 'c'], (tags) => tags.with(1, 'x')],
    ['clears all the boxes', ['1', '2', '3'], () => ['', '', '']],
    ['clears boxes of which some are empty', ['', '2', '', '4'], () => ['', '', '', '']],
  ])('if other code %s', async (_, initial, change) => {
    const tags = ref(initial)
    const template = '<input v-for="row in rows" :key="row.key" v-model="row.element" />'
    const page = render(template, () => ({ rows: useElementBindings(tags) }))
    const [, input] = nodes(page, 'input')
    input.focus()
    tags.value = change(tags.value)
    await wait()
    expectSame([nodes(page, 'input')[1], document.activeElement], [input, input])
  })
})

test.each([
  ['a search box that shows one of the results', '<input value="vue" />', ['vue', 'vuex']],
  ['a select that has chosen them', '<select><option>vue</option></select>', ['vue', 'vuex']],
  ['a checkbox that names the old one', '<input type="checkbox" value="react" />', ['vue', 'preact']],
])('a string gets no row by place while the user is in %s', (_, field, next) => {
  const results = ref(['react', 'preact'])
  const [row] = useElementBindings(results).value
  render(field).element.focus()
  results.value = next
  expect(row.$removed).toBe(true)
})

test.each([
  ['strings', (text) => text, 'element'],
  ['objects with no id', (text) => ({ text, isDone: false }), 'text'],
])("another record's %s get no rows by place", async (_, create, field) => {
  for (const pause of [undefined, 100]) {
    const { rows, write } = bind(overParent({ answer() {} }), ['a', 'b'].map(create))
    const before = rows.value
    before[0][field] = 'ax'
    if (pause) await wait(pause)
    write(['c', 'd'].map(create))
    await wait()
    expect(before.map((row) => row.$removed)).toEqual([true, true])
  }
})

test('an addition that was taken back gets its row when it is stored, also with no id and a new stamp', async () => {
  const stamp = (list) => list.map((one) => ({ ...one, savedAt: one.savedAt + 1 }))
  const answer = (list, state) => setTimeout(() => (state.value = stamp(list)), 100)
  const { rows } = bind(overParent({ answer }), [{ name: 'a', savedAt: 1 }])
  const expected = [rows.value[0], ...rows.value.append({ name: 'b', savedAt: 0 })]
  await wait(100)
  expectSame(rows.value, expected)
  expectWarnings(TAKEN_BACK)
})

test('no timer keeps Node running', async () => {
  vi.useRealTimers()
  const started = vi.spyOn(globalThis, 'setTimeout')
  const rows = inScope(() => useElementBindings(computed({ get: () => ['a'], set() {} })))
  rows.value[0].element = 'b'
  await new Promise(setImmediate)
  const timers = started.mock.results.map(({ value }) => value)
  started.mockRestore()
  expect(timers.map((timer) => timer.hasRef())).toEqual([false, false])
})
