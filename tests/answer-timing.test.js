// Owners that refuse a write by copy, throw, answer late, or answer twice.
import { useThrottleFn } from '@vueuse/core'
import { describe, expect, test, vi } from 'vitest'
import { computed, createApp, nextTick, ref, shallowRef, watch } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { clone, expectSame, inScope, modelOf, nodes, pluck, printed, wait } from './support/helpers.js'
import { bind, overParent, quietly } from './support/owners.js'

const inputsOf = (field) => ({ template: `<input v-for="row in rows" :key="row.key" v-model="row.${field}" />` })

describe('an owner that', () => {
  test('refuses: the rows and the input show its value, and nothing remounts', async () => {
    const { page, rows } = bind(overParent({ answer() {} }), ['a', 'b'], { ...inputsOf('element'), ...quietly })
    const [before, inputs] = [rows.value, nodes(page, 'input')]
    await page.find('input').setValue('x')
    before[1].$remove()
    rows.value.append('c')
    await nextTick()
    expectSame(rows.value, before)
    expectSame(nodes(page, 'input'), inputs)
    expect([inputs.map((input) => input.value), before[1].$removed, before[1].$offset]).toEqual([['a', 'b'], false, 1])
  })

  test('refuses, then shows an unrelated list: no row is inherited', async () => {
    const { rows, write } = bind(overParent({ answer() {} }), [{ n: 1 }, { n: 2 }], quietly)
    const before = rows.value
    before[0].n = 5
    await nextTick()
    write([{ n: 7 }, { n: 8 }])
    await nextTick()
    expect(rows.value.map((row) => before.includes(row))).toEqual([false, false])
  })

  test('changes every element: the inputs stay', async () => {
    const answer = (value, state) => (state.value = value.map((text) => text.toUpperCase()))
    const { page } = bind(overParent({ answer }), ['a', 'b'], inputsOf('element'))
    const inputs = nodes(page, 'input')
    await page.find('input').setValue('ax')
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs.map((input) => input.value)).toEqual(['AX', 'B'])
  })

  test('clones and sorts: each row stays with its element', async () => {
    const answer = (value, state) => (state.value = clone(value).sort((a, b) => a.n - b.n))
    const { rows } = bind(overParent({ answer }), [{ n: 1 }, { n: 2 }])
    const [first, second] = rows.value
    first.n = 3
    await nextTick()
    expectSame(rows.value, [second, first])
  })

  test('copies the answer into its own array: the rows stay', async () => {
    const answer = (value, state) => state.value.splice(0, Infinity, ...clone(value))
    const { rows } = bind(overParent({ answer }), [{ n: 1 }, { n: 2 }])
    const before = rows.value
    before[0].n = 3
    await nextTick()
    expectSame(rows.value, before)
    expect(pluck(rows, 'n')).toEqual([3, 2])
  })

  test.each([
    ['the same value', (value) => value],
    ['a clone', clone],
    ['a changed clone', (value) => clone(value).map(({ name }) => ({ name: name.trim() }))],
  ])('answers late with %s: nothing remounts', async (_, transform) => {
    const waiting = []
    const answer = (value, state) => waiting.push(() => (state.value = transform(value)))
    const { page } = bind(overParent({ answer }), [{ name: 'a' }, { name: 'a' }], { ...inputsOf('name'), ...quietly })
    const inputs = nodes(page, 'input')
    for (const text of ['b ', 'c ']) await page.findAll('input')[1].setValue(text)
    expect(inputs[1].value).toBe('a')
    for (const send of waiting) {
      setTimeout(send)
      await wait(5)
    }
    expectSame(nodes(page, 'input'), inputs)
    expect(inputs.map((input) => input.value.trim())).toEqual(['a', 'c'])
  })

  test('answers late: the very duplicate goes, in a nested list too', async () => {
    const answer = (value, state) => setTimeout(() => (state.value = clone(value)))
    const { rows } = bind(overParent({ answer }), [{ tags: ['a', 'a'] }], quietly)
    const [parent] = rows.value
    const tags = inScope(() => useElementBindings(() => parent.tags))
    const [first, second] = tags.value
    first.$remove()
    await nextTick()
    expectSame(tags.value, [first, second])
    await wait(5)
    expectSame(tags.value, [second])
  })

  test('throws: the call changes nothing', () => {
    class Item {
      n = 1
    }
    const initial = ['a', new Item()]
    const rows = useElementBindings(
      computed({
        get: () => initial,
        set() {
          throw new Error('no')
        },
      }),
    )
    const before = rows.value
    expect(() => before.remove(0)).toThrow('no')
    expect(() => (before[1].n = 2)).toThrow('no')
    expect(rows.value).toBe(before)
    expect(initial[1].n).toBe(1)
  })

  test('mounts an app in its handler: later writes of the tick still land', async () => {
    const answer = (value, state) => {
      state.value = value
      createApp({ render: () => null }).mount(document.createElement('div'))
    }
    const { rows, read } = bind(overParent({ answer }), ['a'])
    rows.value.append('b')
    rows.value.append('c')
    expect(read()).toEqual(['a', 'b', 'c'])
  })
})

test('after a refusal, the owner can still overwrite a primitive', async () => {
  const { rows, page } = bind(overParent({ answer() {} }), ['a', 'b'], quietly)
  const before = rows.value
  before[0].element = 'x'
  await nextTick()
  page.vm.state[1] = 'x'
  expectSame(rows.value, before)
  expect(pluck(rows, 'element')).toEqual(['a', 'x'])
})

test('once a write is accepted, another list of primitives in the same tick is no answer', () => {
  const state = ref(['a'])
  const rows = useElementBindings(modelOf(state))
  const [row] = rows.value
  row.element = 'b'
  state.value = ['other']
  expect(row.$removed).toBe(true)
})

test('a watcher that tidies an accepted write keeps the row', async () => {
  const state = shallowRef(['a', 'b'])
  const rows = inScope(() => useElementBindings(state))
  inScope(() => watch(state, (list) => list[0] === '1x' && (state.value = ['1', 'b'])))
  const before = rows.value
  before[0].element = '1x'
  await nextTick()
  expectSame(rows.value, before)
  expect(pluck(rows, 'element')).toEqual(['1', 'b'])
})

test('an error elsewhere in the flush does not let a later list pass for the answer', async () => {
  const isBroken = ref(false)
  const app = createApp(() => (isBroken.value ? null.missing : null))
  app.mount(document.createElement('div'))
  const { rows, write } = bind(overParent({ answer() {} }), ['a'], quietly)
  const [row] = rows.value
  row.element = 'b'
  isBroken.value = true
  await expect(nextTick()).rejects.toThrow(TypeError)
  await wait(5)
  write(['other'])
  await nextTick()
  expect(row.$removed).toBe(true)
  expect(printed.splice(0).filter((text) => !text.includes('Unhandled error'))).toEqual([])
})

test('a debounced answer that was changed is matched with the write that it resembles most', async () => {
  const { rows, write } = bind(overParent({ answer() {} }), ['a', 'z'], quietly)
  const before = rows.value
  for (const text of ['b', 'c ', 'd']) {
    before[0].element = text
    await nextTick()
  }
  write(['C', 'z'])
  await nextTick()
  expectSame(rows.value, before)
})

describe('the tick of a write', () => {
  const initial = ['a', 'b']
  const truncate = (list) => list.map((text) => text.slice(0, 3))

  function showUnder(answer) {
    const state = ref(initial)
    const model = computed({ get: () => state.value, set: (list) => answer(list, (next) => (state.value = next)) })
    return { state, rows: inScope(() => useElementBindings(model, { optimistic: false })) }
  }

  test.each([
    ['stores, and truncates in nextTick', (list, store) => (store(list), nextTick(() => store(truncate(list))))],
    ['stores only in nextTick, truncated', (list, store) => nextTick(() => store(truncate(list)))],
    ['awaits nextTick', async (list, store) => (await nextTick(), store(truncate(list)))],
  ])('an owner that %s keeps the row', async (_, answer) => {
    const { rows } = showUnder(answer)
    const before = rows.value
    for (const text of ['abcd', 'xyzw']) {
      before[0].element = text
      await wait(5)
      expectSame(rows.value, before)
      expect(before[0].element).toBe(text.slice(0, 3))
    }
  })

  test.each([
    ['accepted', (list, store) => store(list)],
    ['refused', () => {}],
  ])('another list that comes just after the tick of a write that was %s gets new rows', async (_, answer) => {
    const { state, rows } = showUnder(answer)
    const before = rows.value
    before[0].element = 'abcd'
    await nextTick()
    state.value = initial.map((text) => `other ${text}`)
    expect(rows.value.filter((row) => before.includes(row))).toEqual([])
  })
})

test('a prompt answer that equals an unanswered write of an earlier tick brings back none of its rows', async () => {
  const answer = (value, state) => (state.value = value.filter((_, at) => at !== 1))
  const { rows } = bind(overParent({ answer }), [], quietly)
  const appendEach = (...elements) => elements.flatMap((element) => rows.value.append(element))
  const [first, dropped] = appendEach({ id: 1 }, 'x')
  await wait(5)
  const [, live] = appendEach({ id: 2 }, 'x')
  await wait(5)
  expect([dropped.$removed, live.$removed]).toEqual([true, false])
  expectSame(rows.value, [first, live])
})

test('a throttle that answers one write of a tick at once, and the next later, remounts nothing', async () => {
  const answer = useThrottleFn((value, state) => (state.value = clone(value)), 20, true)
  const { rows, read } = bind(overParent({ answer }), [{ n: 'a' }, { n: 'b' }], quietly)
  const before = rows.value
  before[0].n = 'x'
  before[1].n = 'y'
  await vi.waitFor(() => expect(read()).toEqual([{ n: 'x' }, { n: 'y' }]))
  await nextTick()
  expectSame(rows.value, before)
})
