// With no option set, what was typed stays on show, and the shape of the list follows its owner.
import { merge } from 'lodash-es'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, ref, shallowRef, triggerRef } from 'vue'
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
import { bind, overParent, quietly } from './support/owners.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const TAKEN_BACK = /write was taken back/
const same = (list) => list
const ignoring = overParent({ answer() {} })

const storingAfter = (milliseconds, prepare = same) =>
  overParent({ answer: (list, state) => setTimeout(() => (state.value = prepare(list)), milliseconds) })

function debouncing(store) {
  let timer
  return overParent({ answer: (...args) => (clearTimeout(timer), (timer = setTimeout(store, 300, ...args))) })
}

const template = '<input v-for="row in rows" :key="row.key" v-model="row.name" />'

describe.each([
  ['stores after an await', () => overParent({ answer: async (list, state) => (state.value = await list) })],
  ['stores after 100 ms', () => storingAfter(100)],
  ['stores a clone after 100 ms', () => storingAfter(100, clone)],
  ['debounces', () => debouncing((list, state) => (state.value = list))],
  ['debounces a clone', () => debouncing((list, state) => (state.value = clone(list)))],
  ['debounces into its own objects', () => debouncing((list, state) => merge(state.value, list))],
  ['merges after 100 ms', () => overParent({ answer: (list, state) => setTimeout(merge, 100, state.value, list) })],
])('under a parent that %s', (_, createParent) => {
  test.each([
    ['ids', () => people('', '')],
    ['no ids', () => [{ name: '' }, { name: '' }]],
  ])('typing in two rows is saved whole, in silence: %s', async (_, create) => {
    const { page, read } = bind(createParent(), create(), { template })
    const inputs = page.findAll('input')
    await type(inputs[1], 'hello w<<')
    await type(inputs[0], 'ab<')
    await wait(400)
    expect(read().map(({ name }) => name)).toEqual(['a', 'hello'])
    await wait(10_000)
    expect(inputs.map(({ element }) => element.isConnected && element.value)).toEqual(['a', 'hello'])
  })
})

describe('with no answer', () => {
  test.each([
    ['a field', (row) => (row.name = 'b')],
    ['the element', (row) => (row.element = { name: 'b' })],
    ['a nested array', (row) => (row.tags = [...row.tags, 'b'])],
  ])('a change of %s stays for five seconds, and then warns', async (_, write) => {
    const { rows } = bind(ignoring, [{ name: 'a', tags: [] }])
    const [row] = rows.value
    write(row)
    await wait(4999)
    expect(JSON.stringify(row)).toContain('"b"')
    await wait(1)
    expect([clone(row), row.$removed]).toEqual([{ name: 'a', tags: [] }, false])
    expectWarnings(TAKEN_BACK)
  })

  describe.each([
    ['an addition', (rows) => rows.append('c')],
    ['a removal', (rows) => rows.remove(1)],
    ['a move', (rows) => rows.move(1, 0)],
  ])('%s', (_, change) => {
    test('is taken back when the tick ends, and remounts nothing', async () => {
      const { rows, page } = bind(ignoring, ['a', 'b'], { template })
      const inputs = nodes(page, 'input')
      change(rows.value)
      await wait()
      expect(pluck(rows, 'element')).toEqual(['a', 'b'])
      expectSame(nodes(page, 'input'), inputs)
      expectWarnings(TAKEN_BACK)
    })

    test('is taken back also while an edit waits, which stays', async () => {
      const { rows } = bind(ignoring, ['a', 'b'])
      const before = rows.value
      before[0].element = ''
      await wait(3000)
      change(rows.value)
      await wait()
      expect(pluck(rows, 'element')).toEqual(['', 'b'])
      expectSame(rows.value, before)
      expectWarnings(TAKEN_BACK)
    })

    test('is taken back in a nested list too', async () => {
      const { rows } = bind(ignoring, [{ tags: ['a', 'b'] }])
      const tags = inScope(() => useElementBindings(() => rows.value[0].tags))
      const before = tags.value
      change(before)
      await wait()
      expectSame(tags.value, before)
      expectWarnings(TAKEN_BACK)
    })
  })
})

describe.each([ref, shallowRef])('an owner that answers by changing its own objects %#', (hold) => {
  const shout = (text) => text.toUpperCase()

  test.each([
    ['a field', (own, sent) => Object.assign(own, sent, { name: shout(sent.name) }), (row) => row],
    ['a nested field', (own, sent) => (own.a.b[0].name = shout(sent.a.b[0].name)), (row) => row.a.b[0]],
  ])('shows its value of %s at once', async (_, store, partOf) => {
    const state = hold([{ name: '', a: { b: [{ name: '' }] } }])
    const set = ([sent]) => (store(state.value[0], sent), triggerRef(state))
    const [row] = inScope(() => useElementBindings(computed({ get: () => state.value, set }))).value
    for (const text of ['x', 'xy', 'x']) {
      partOf(row).name = text
      expect(partOf(row).name).toBe(shout(text))
      await wait()
    }
    await wait(10_000)
    expect(row.$removed).toBe(false)
  })
})

describe('a parent that refuses some edits', () => {
  const validating = overParent({
    answer: (list, state) => list.every(({ name }) => name.length < 3) && (state.value = list),
  })

  test('takes the correction, with no warning', async () => {
    const { page, read } = bind(validating, people('a'), { template })
    await type(page.find('input'), 'bcd')
    expect([page.find('input').element.value, read()]).toEqual(['abcd', people('ab')])
    await type(page.find('input'), '<<<x')
    await wait(10_000)
    expect(read()).toEqual(people('ax'))
  })

  test('with optimistic set to false, takes an edit of another row', async () => {
    const { page, read } = bind(validating, people('ab', ''), { template, ...quietly })
    const inputs = page.findAll('input')
    for (const input of inputs) await type(input, 'c')
    expect([inputs[0].element.value, read()]).toEqual(['ab', people('ab', 'c')])
  })
})

describe('the row of an addition that was taken back', () => {
  const raiseVersions = (list) => list.map((one) => ({ ...one, version: one.version + 1 }))
  const upload = (id, state = 'new') => ({ id, version: 1, state })

  test.each([
    ['a plain list', {}],
    ['a held view', { filter: ({ state }) => state === 'sent', reapplyOn: [] }],
    ['a sorted held view', { filter: ({ state }) => state === 'sent', sort: () => 0, reapplyOn: [] }],
  ])('returns for its id, and takes writes: %s', async (_, options) => {
    const { rows, read } = bind(storingAfter(20, raiseVersions), [upload('a', 'sent')], { options })
    const [row] = rows.value.append(upload('n'))
    await wait(30)
    expectSame(rows.value, [rows.value[0], row])
    row.state = 'sent'
    await wait(30)
    expect(read()[1]).toEqual({ id: 'n', version: 3, state: 'sent' })
    expectWarnings(TAKEN_BACK, /Typing can be lost/)
  })

  test.each([
    [4900, false],
    [5100, true],
  ])('after %i ms is gone: %s', async (milliseconds, isGone) => {
    const { rows } = bind(storingAfter(milliseconds, raiseVersions), [], quietly)
    const [row] = rows.value.append(upload('n'))
    await wait(milliseconds)
    expect([rows.value.length, row.$removed]).toEqual([1, isGone])
  })

  test.each([same, clone])('returns with the whole copy, even among look-alikes %#', async (prepare) => {
    const { rows } = bind(storingAfter(20, prepare), ['', ''], quietly)
    const expected = rows.value.toSpliced(1, 0, ...rows.value.insert(1, ''))
    await wait(20)
    expectSame(rows.value, expected)
  })

  test.each([same, clone])('never displaces a live row with its id %#', async (prepare) => {
    const { rows, emitted, write } = bind(ignoring, [], quietly)
    const [first] = rows.value.append(upload('n'))
    await wait(6000)
    const [second] = rows.value.append(upload('n'))
    await wait()
    const [third] = rows.value.append(upload('n'))
    await wait()
    write([upload('n', 'from elsewhere')])
    await wait()
    const live = rows.value
    for (const list of emitted) {
      write(prepare(list))
      await wait()
      expectSame(rows.value, live)
    }
    expect([first, second, third].filter((row) => !row.$removed)).toHaveLength(1)
  })

  describe('in a nested list', () => {
    function nestUnder(parent, options) {
      const bound = bind(parent, [{ id: 1, steps: [] }], options)
      return { ...bound, steps: inScope(() => useElementBindings(() => bound.rows.value[0].steps)) }
    }

    test('returns too', async () => {
      const { steps } = nestUnder(storingAfter(20, clone), quietly)
      const added = steps.value.append({ text: '' })
      await wait(20)
      expectSame(steps.value, added)
    })

    test.each([same, clone])('does not revive for a look-alike once it was stored and removed %#', async (prepare) => {
      const { steps, write } = nestUnder(storingAfter(20, prepare), quietly)
      const [added] = steps.value.append({ text: '' })
      await wait(20)
      for (const next of [[], [{ text: '' }]]) {
        write([{ id: 1, steps: next }])
        await wait()
      }
      expect([steps.value.length, added.$removed, vi.getTimerCount()]).toEqual([1, true, 0])
    })
  })
})

test('an answer compares each untouched element once, however many writes it answers', async () => {
  let reads = 0
  const spied = () => new Proxy({ name: '' }, { ownKeys: (target) => (reads++, Reflect.ownKeys(target)) })
  const initial = [{ id: 1, lines: [spied(), { name: '' }] }]
  const { rows, emitted, write } = bind(overParent({ answer() {}, hold: shallowRef }), initial)
  for (let key = 0; key < 60; key++) {
    rows.value[0].lines[1].name += 'x'
    await wait()
  }
  const answer = clone(emitted.at(-1))
  reads = 0
  write(answer)
  await wait()
  expect([rows.value[0].lines[1].name.length, reads < 10]).toEqual([60, true])
})

test('two lists over one late model keep what either has typed', async () => {
  const state = shallowRef([{ name: '' }, { name: '' }])
  const set = (list) => setTimeout(() => (state.value = clone(list)), 100)
  const model = computed({ get: () => state.value, set })
  const lists = [1, 2].map(() => inScope(() => useElementBindings(model)))
  const before = lists.map((rows) => rows.value)
  for (const at of [0, 0, 0, 1, 0, 1, 1]) {
    before[at][at].name += 'x'
    await wait(30)
  }
  await wait(100)
  expect(state.value).toEqual([{ name: 'xxxx' }, { name: 'xxx' }])
  lists.forEach((rows, at) => expectSame(rows.value, before[at]))
})

test('no timer outlives the list', async () => {
  const editor =
    '<ForEach :model-value="list" v-slot="{ row }"><a @click="row.$insertAfter(2)" /><b @click="row.element++" /></ForEach>'
  const page = render(editor, () => ({ list: [1] }))
  for (const selector of ['a', 'b']) await page.find(selector).trigger('click').then(wait)
  page.unmount()
  await wait()
  expectWarnings(TAKEN_BACK)
  expect(vi.getTimerCount()).toBe(0)
})

describe('an owner that changes its own objects', () => {
  const merge = (sent, state) => {
    state.value = sent.map((one) => Object.assign(state.value.find(({ id }) => id === one.id) ?? one, one))
  }

  test.each([
    ['a removal', (rows) => rows.value[0].$remove(), [2, 3]],
    ['a move', (rows) => rows.value.move(0, 2), [2, 3, 1]],
    ['an addition', (rows) => rows.value.append({ id: 4 }), [1, 2, 3, 4]],
  ])('and hands down a new array too loses no edit after %s', async (_, change, ids) => {
    const { rows, read } = bind(overParent({ answer: merge }), people('a', 'b', 'c'))
    change(rows)
    rows.value.forEach((row, rank) => (row.rank = rank))
    await wait()
    expect(read().map(({ id, rank }) => [id, rank])).toEqual(ids.map((id, rank) => [id, rank]))
  })

  test('has answered a batch too', async () => {
    const answer = ([sent], state) => Object.assign(state.value[0], sent, { total: sent.quantity * 10 })
    const { rows } = bind(overParent({ answer }), [{ id: 1, quantity: 1, total: 10 }])
    rows.value.batch(() => (rows.value[0].quantity = 5))
    expect(rows.value[0].total).toBe(50)
    await wait()
    expect(rows.value[0].total).toBe(50)
  })

  test('has not answered by changing a field that was not written', async () => {
    let last
    const answer = (sent, state) => ((last = sent), state.value[0].progress++)
    const { rows, write } = bind(overParent({ answer }), [{ id: 1, name: '', progress: 0 }])
    for (const letter of 'abc') {
      rows.value[0].name += letter
      await wait()
    }
    write(last)
    await wait()
    expect(rows.value[0].name).toBe('abc')
  })
})
