// Owners that answer late, under the `optimistic` option.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, nextTick, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import {
  clone,
  expectError,
  expectSame,
  expectWarnings,
  inScope,
  people,
  pluck,
  render,
  wait,
} from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const TYPING_CAN_BE_LOST = /Typing can be lost.*draft/

/** A parent that stores nothing until the test calls `store`. */
function underLateParent(initial, optimistic = true, options) {
  const bound = bind(overParent({ answer() {} }), initial, { options: { optimistic, ...options } })
  const store = (list) => (bound.write(list), wait())
  /** Each step is a tick of its own. */
  async function play(...steps) {
    for (const step of steps) {
      step()
      await wait()
    }
  }
  return { ...bound, store, play }
}

const typing = (row, field, ...texts) => texts.map((text) => () => (row[field] = text))

test.each([
  [true, 5000],
  [300, 300],
])('with %s, writes stay on show for %i ms after the last', async (optimistic, milliseconds) => {
  const { rows, emitted } = underLateParent(['a'], optimistic)
  const [row] = rows.value
  row.element = 'b'
  await wait(milliseconds - 1)
  rows.value.append('c')
  await wait(milliseconds - 1)
  expect([pluck(rows, 'element'), emitted.at(-1)]).toEqual([[...'bc'], [...'bc']])
  await wait(1)
  expect(pluck(rows, 'element')).toEqual(['a'])
  expectSame(rows.value, [row])
})

describe.each([
  ['the same array', (list) => list],
  ['a clone', clone],
  ['capitals, trimmed', (list) => list.map((item) => ({ ...item, name: item.name.trim().toUpperCase() }))],
  ['added fields', (list) => list.map((item, at) => ({ ...item, a: at, b: at, c: at }))],
])('answers with %s', (_, prepare) => {
  test.each([
    ['ids', people('a', 'a')],
    ['no ids', [{ name: 'a' }, { name: 'a' }]],
  ])('take nothing back until the last, and keep the rows: %s', async (_, initial) => {
    const { rows, emitted, store, play } = underLateParent(initial)
    const [first, second] = rows.value
    let added
    await play(
      ...typing(second, 'name', 'ab', 'ab ', 'ab', 'abc'),
      () => ([added] = rows.value.append({ name: '' })),
      () => (added.name = 'new '),
      first.$remove,
      () => added.$moveTo(0),
    )
    for (const list of emitted) {
      expect(pluck(rows, 'name').map((name) => name.trim().toLowerCase())).toEqual(['new', 'abc'])
      await store(prepare(list))
      expectSame(rows.value, [added, second])
    }
    expect([clone(rows.value), vi.getTimerCount()]).toEqual([prepare(emitted.at(-1)), 0])
  })
})

test('a write between two answers carries what the first has added', async () => {
  const { rows, emitted, store, play } = underLateParent([])
  const [row] = rows.value.append({ id: null, name: '' })
  await play(...typing(row, 'name', 'a'))
  await store([{ id: 7, name: '' }])
  await play(...typing(row, 'name', 'ab'))
  expect(emitted.at(-1)).toEqual([{ id: 7, name: 'ab' }])
  await store([{ id: 7, name: 'ab' }])
  expect([row.id, row.$removed]).toEqual([7, false])
})

describe.each([
  ['a name', 'uid', (uid) => ({ uid })],
  ['a function', ({ uid }) => uid, (uid) => ({ uid })],
  ['a function that builds a string', ({ meta }) => meta.uid && `#${meta.uid}`, (uid) => ({ meta: { uid } })],
])('an id that is given by %s, and filled in by the owner, takes nothing back', (_, id, withId) => {
  async function typeInNewRow(rows, { emitted, store, play }, answerWith) {
    const [row] = rows.value.append({ ...withId(null), name: '' })
    await play(() => {}, ...typing(row, 'name', 'a', 'ab'))
    for (const name of ['', 'a', 'ab']) {
      await store(answerWith([{ ...withId(7), name }]))
      expect(pluck(rows, 'name')).toEqual(['ab'])
      expectSame(rows.value, [row])
    }
    expect([clone(row), emitted.length]).toEqual([{ ...withId(7), name: 'ab' }, 3])
  }

  test('in the list', async () => {
    const parent = underLateParent([], true, { id })
    await typeInNewRow(parent.rows, parent, (list) => list)
  })

  test('in a nested list', async () => {
    const parent = underLateParent([{ id: 1, lines: [] }])
    const lines = inScope(() => useElementBindings(() => parent.rows.value[0].lines, { id }))
    await typeInNewRow(lines, parent, (lines) => [{ id: 1, lines }])
  })
})

test.each([
  ['looks like the old value', () => people('a')],
  ['has the same ids and other contents', () => people('other')],
  ['is the old value with a field added', () => [{ id: 1, name: 'a', note: '' }]],
  ['carries a write, and one more element', () => people('ab', 'b')],
])('a collection that %s wins at once', async (_, make) => {
  const { rows, store, play } = underLateParent(people('a'))
  await play(...typing(rows.value[0], 'name', 'ab', 'abc'))
  await store(make())
  expect(clone(rows.value)).toEqual(make())
  expectWarnings(TYPING_CAN_BE_LOST)
})

test('an answer that comes out of order wins', async () => {
  const { rows, emitted, store, play } = underLateParent(people('a'))
  await play(...typing(rows.value[0], 'name', 'b', 'c', 'd'))
  await store(clone(emitted[1]))
  expect(pluck(rows, 'name')).toEqual(['d'])
  await store(clone(emitted[0]))
  expect(pluck(rows, 'name')).toEqual(['b'])
  expectWarnings(TYPING_CAN_BE_LOST)
})

test('the old value of a dictionary is no answer to a removal', async () => {
  const { rows, store, play } = underLateParent({ a: 1, b: 2 })
  await play(rows.value[1].$remove, () => rows.value[0].element++)
  await store({ a: 1, b: 2 })
  expect(pluck(rows, 'element')).toEqual([1, 2])
  expectWarnings(TYPING_CAN_BE_LOST)
})

test('when the wait ends, the rows show the last answer', async () => {
  const { rows, emitted, store, play } = underLateParent([{ name: 'a' }])
  const [row] = rows.value
  await play(...typing(row, 'name', 'b', 'c', 'd'))
  for (const list of emitted.slice(0, 2)) await store(clone(list))
  await wait(5000)
  expect([row.name, row.$removed]).toEqual(['c', false])
})

test('an owner may answer in place, and a change of its own to a list of strings wins', async () => {
  const { rows, emitted, page, play } = underLateParent(['a'])
  await play(...typing(rows.value[0], 'element', 'b', 'c'), () => page.vm.state.splice(0, 1, ...emitted[0]))
  expect(pluck(rows, 'element')).toEqual(['c'])
  await play(() => page.vm.state.push('other'))
  expect(pluck(rows, 'element')).toEqual(['b', 'other'])
  expectWarnings(TYPING_CAN_BE_LOST)
})

test('a nested list shows the same, and keeps the very duplicate', async () => {
  const { rows, emitted, store, play } = underLateParent([{ tags: ['a'] }])
  const tags = inScope(() => useElementBindings(() => rows.value[0].tags))
  await play(
    () => tags.value.append('a'),
    () => tags.value.remove(0),
    () => tags.value.append('a'),
  )
  const shown = tags.value
  for (const list of emitted) {
    await store(clone(list))
    expectSame(tags.value, shown)
  }
  expect([pluck(tags, 'element'), vi.getTimerCount()]).toEqual([['a', 'a'], 0])
})

test('a nested ForEach needs no option of its own, and keeps its inputs', async () => {
  const [saved, sent] = [ref([{ title: 'a', tags: ['x', 'x'] }]), []]
  const template = `<ForEach :model-value="saved" optimistic @update:model-value="sent.push($event)" v-slot="{ row }">
    <input v-model="row.title" />
    <ForEach v-model="row.tags" v-slot="{ row: tag }"><input v-model="tag.element" /></ForEach>
  </ForEach>`
  const page = render(template, () => ({ saved, sent }))
  const inputs = page.findAll('input')
  for (const at of [2, 0, 2]) await inputs[at].setValue(`${inputs[at].element.value}!`)
  for (const list of sent) {
    saved.value = clone(list)
    await wait()
    expect(inputs.map(({ element }) => element.isConnected && element.value)).toEqual(['a!', 'x', 'x!!'])
  }
})

test('a batch that throws takes back only its own writes', async () => {
  const { rows, play } = underLateParent(['a'])
  await play(() => rows.value.append('b'))
  expect(() => rows.value.batch(() => (rows.value.append('c'), null.missing))).toThrow(TypeError)
  await wait(4999)
  expect(pluck(rows, 'element')).toEqual(['a', 'b'])
  await wait(1)
  expect(pluck(rows, 'element')).toEqual(['a'])
})

test('no timer outlives the list, and a write after the unmount still warns', async () => {
  const { rows, page, play } = underLateParent(['a'])
  const [row] = rows.value
  await play(() => (row.element = 'b'))
  page.unmount()
  expect(vi.getTimerCount()).toBe(0)
  await play(() => (row.element = 'c'))
  expectWarnings(/write was lost.*unmounted/)
  expect(vi.getTimerCount()).toBe(0)
})

test.each([
  ['optimistic', 5000],
  [':optimistic="200"', 200],
])('<ForEach %s> keeps the text for %i ms', async (attribute, milliseconds) => {
  const list = ['a']
  const page = render(
    `<ForEach :model-value="list" ${attribute} v-slot="{ row }"><input v-model="row.element" /></ForEach>`,
    () => ({ list }),
  )
  const input = page.find('input')
  await input.setValue('b')
  await wait(milliseconds - 1)
  expect(input.element.value).toBe('b')
  await wait(1)
  expect(input.element.value).toBe('a')
})

test('an owner that answers at once needs no timer', async () => {
  const state = shallowRef(['a'])
  const model = computed({ get: () => state.value, set: (list) => (state.value = clone(list)) })
  for (const source of [model, state, ref(['a'])]) useElementBindings(source, { optimistic: true }).value.append('b')
  await nextTick()
  expect([state.value, vi.getTimerCount()]).toEqual([[...'abb'], 0])
})

test.each([-1, NaN, '300', null, ref(true)])('optimistic: %s names the fix', (optimistic) => {
  expectError(() => useElementBindings([], { optimistic }), TypeError, /optimistic option is .* milliseconds/)
})

test('beside :data it warns of where it belongs', () => {
  render('<ForEach :data="1" optimistic><i /></ForEach>', () => ({}))
  expectWarnings(/give it to useElementBindings/)
})

describe('the warning that typing can be lost', () => {
  const initial = () => people('b', 'c').map((person) => ({ ...person, count: 0, note: '', updatedAt: 0 }))
  const each = (change) => (list) => list.map((element) => ({ ...element, ...change(element) }))

  async function typeUnder(prepare, { latency, write = (rows) => (rows[0].name += 'z') }) {
    const store = (list, state) => (state.value = prepare(clone(list)))
    const answer = latency ? (...args) => setTimeout(store, latency, ...args) : store
    const { rows } = bind(overParent({ answer }), initial(), { options: { optimistic: true } })
    for (let key = 0; key < 5; key++) {
      write(rows.value)
      await wait(80)
    }
    await wait(1000)
  }

  const stamp = each(() => ({ updatedAt: Date.now() }))

  describe.each([4, 150])('comes once, at %i ms, if the owner', (latency) => {
    test.each([
      ['stamps', stamp],
      ['converts a type', each(({ count }) => ({ count: `${count}` }))],
      ['drops a field', each(() => ({ note: undefined }))],
      ['sorts', (list) => list.toSorted((a, b) => b.id - a.id)],
      ['gives the old list', initial],
    ])('%s', async (_, prepare) => {
      await typeUnder(prepare, { latency })
      expectWarnings(TYPING_CAN_BE_LOST)
    })

    test('replaces a temporary id', async () => {
      const write = (rows) => rows.length < 3 && rows.append({ id: 'new', name: '', note: '' })
      await typeUnder(
        each(({ id }) => ({ id: id === 'new' ? 3 : id })),
        { latency, write },
      )
      expectWarnings(TYPING_CAN_BE_LOST)
    })
  })

  test.each([
    ['hands back what it was sent', clone, 150],
    ['answers within the tick, whatever it changes', stamp, 0],
    ['shows another record', each(({ id }) => ({ id: id + 10 })), 4],
  ])('does not come if the owner %s', async (_, prepare, latency) => {
    await typeUnder(prepare, { latency })
    expectWarnings()
  })
})
