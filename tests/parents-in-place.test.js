// Parents that reuse their objects, children that emit whole values, and parents that treat edits and removals apart.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { computed, isReadonly, readonly, ref, shallowRef, watch } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { clone, expectWarnings, inScope, people, pluck, render, type, wait } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

const inputsOf = (field) => ({ template: `<input v-for="row in rows" :key="row.key" v-model="row.${field}" />` })
const ignoring = overParent({ answer() {} })

describe('an edit that waits does not reach the next record, which the parent loads', () => {
  test.each([
    ['into the same array', ['', 'a'], 'element', (list) => list.splice(0, 2, '', 'b'), [/Typing can be lost/]],
    ['into the same dictionary', { x: '', y: 'a' }, 'element', (all) => (all.y = 'b'), [/Typing can be lost/]],
    ['into the same element', people(''), 'name', ([one]) => (one.id = 2), []],
    ['after it has stored the edit', [{ name: '' }], 'name', ([one]) => ((one.name = 'secret'), (one.name = '')), []],
  ])('%s', async (_, initial, field, load, warnings) => {
    const { page } = bind(ignoring, initial, inputsOf(field))
    await type(page.find('input'), 'secret')
    load(page.vm.state)
    await wait()
    expect(page.find('input').element.value).toBe('')
    expectWarnings(...warnings)
  })
})

test('a change within a reactive element of a plain array shows while an edit waits', async () => {
  const section = ref({ title: '', questions: [{ text: 'a' }] })
  const rows = inScope(() => useElementBindings(computed({ get: () => [section.value], set() {} })))
  const shown = computed(() => JSON.stringify(rows.value[0]))
  rows.value[0].questions[0].text = 'typed'
  for (const text of ['b', 'c']) {
    await wait()
    section.value.questions.push({ text })
    section.value.title = text
    expect(JSON.parse(shown.value)).toEqual({
      ...section.value,
      questions: section.value.questions.with(0, { text: 'typed' }),
    })
  }
})

test('a keystroke while many edits wait renders one row', async () => {
  const [list, rendered] = [people('a', 'b', 'c'), []]
  const template = `<ForEach :data="rows" v-slot="{ row }"><input v-model="row.name" :title="note(row)" /></ForEach>`
  const rows = inScope(() => useElementBindings(computed({ get: () => ref(list).value, set() {} })))
  const page = render(template, () => ({ rows, note: (row) => void rendered.push(row.index) }))
  rows.value.batch(() => rows.value.forEach((row) => (row.isPicked = true)))
  await wait()
  rendered.length = 0
  await type(page.find('input'), 'xy')
  expect(rendered).toEqual([0, 0])
})

test('an object with no id keeps the input that the user is in, through a late answer that rewrites it', async () => {
  const slug = ({ text }) => ({ text: text.replace(' ', '-') })
  const answer = (list, state) => setTimeout(() => (state.value = list.map(slug)), 10)
  const { page, read } = bind(overParent({ answer }), [{ text: 'a' }, { text: 'b' }], inputsOf('text'))
  const input = page.find('input')
  await type(input, ' yz')
  expect([read()[0].text, document.activeElement === input.element]).toEqual(['a-yz', true])
  expectWarnings(/Typing can be lost/)
})

describe('a refused edit does not block a later one in the same value', () => {
  function show(initial, isValid, body) {
    const list = ref(initial)
    const save = (next) => isValid(next[0]) && (list.value = next)
    const template = `<ForEach :model-value="list" @update:model-value="save" v-slot="{ row }">${body}</ForEach>`
    return { list, inputs: render(template, () => ({ list, save })).findAll('input') }
  }

  test('of an editor that emits the whole element', async () => {
    const fieldOf = (name) =>
      `<input :value="row.${name}" @input="row.element = { ...row.element, ${name}: $event.target.value }" />`
    const { list, inputs } = show(
      [{ name: '', note: '' }],
      ({ name }) => name !== 'ab',
      fieldOf('name') + fieldOf('note'),
    )
    await type(inputs[0], 'ab')
    await type(inputs[1], 'hello')
    expect(list.value).toEqual([{ name: 'a', note: 'hello' }])
  })

  test('of a group of checkboxes', async () => {
    const body = '<input v-for="tag in [...`abc`]" v-model="row.tags" :value="tag" type="checkbox" />'
    const { list, inputs } = show([{ tags: [] }], ({ tags }) => !tags.includes('b'), body)
    for (const input of inputs) {
      input.element.focus()
      await input.setValue(true)
      await wait()
    }
    expect(list.value).toEqual([{ tags: ['a', 'c'] }])
  })
})

test('a parent that accepts an edit alone is not sent the refused one again', async () => {
  const answer = (list, state) => list[0].name === 'a' && (state.value = list)
  const { page, emitted } = bind(overParent({ answer }), people('a', 'b'), inputsOf('name'))
  for (const input of page.findAll('input')) await type(input, 'x')
  expect(emitted).toEqual([people('ax', 'b'), people('a', 'bx')])
})

test('a parent that stores additions at once, and debounces edits, loses none', async () => {
  let timer
  function answer(list, state) {
    clearTimeout(timer)
    if (list.length !== state.value.length) state.value = list
    else timer = setTimeout(() => (state.value = clone(list)), 300)
  }
  const { page, rows, read } = bind(overParent({ answer }), people(''), inputsOf('name'))
  rows.value.append({ id: 2, name: '' })
  await wait()
  for (const input of page.findAll('input')) await type(input, 'hi')
  await wait(300)
  expect([read(), pluck(rows, 'name')]).toEqual([people('hi', 'hi'), ['hi', 'hi']])
})

test('an object that replaces the one that the user is in gets no row', async () => {
  const lines = ref([{ name: 'cat', url: '' }])
  const rows = inScope(() => useElementBindings(lines))
  const input = render('<input :value="rows[0].name" />', () => ({ rows })).element
  const [row] = rows.value
  input.focus()
  lines.value = [{ name: 'dog', url: '' }]
  expect(row.$removed).toBe(true)
})

test('linked numbers that a listener replaces keep the focus', async () => {
  const shares = ref([50, 50])
  const template = `<input v-for="row in rows" :key="row.key" :value="row.element"
    @input="shares = [$event.target.value, 100 - $event.target.value]" />`
  const input = render(template, () => ({ shares, rows: useElementBindings(shares) })).find('input')
  await type(input, '<<25')
  expect([shares.value, document.activeElement === input.element]).toEqual([['25', 75], true])
})

test('a model is sent no proxy for a read-only element of a plain array', () => {
  const state = ref({ title: '' })
  const model = computed({ get: () => [readonly(state.value)], set: ([next]) => (state.value = next) })
  useElementBindings(model).value[0].title = 'a'
  expect([isReadonly(state.value), state.value.title]).toEqual([false, 'a'])
})

test('a parent that has stored a removal at once is taken to refuse a click that it ignores', async () => {
  const answer = (list, state) => list[0].count <= 3 && (state.value = list)
  const { rows, read } = bind(overParent({ answer }), [{ count: 3 }, { count: 0 }])
  for (const step of [rows.value[1].$remove, () => rows.value[0].count++, () => rows.value[0].count--]) {
    step()
    await wait()
  }
  expect(read()).toEqual([{ count: 2 }])
  expectWarnings(/taken back/)
})

test('typing in an added element outlasts the parent replacing its temporary id in place', async () => {
  const answer = (list, state) => list.length !== state.value.length && (state.value = list)
  const { page, rows } = bind(overParent({ answer }), [], inputsOf('name'))
  rows.value.append({ id: -1, name: '' })
  await wait()
  await type(page.find('input'), 'ab')
  page.vm.state[0].id = 42
  await type(page.find('input'), 'c')
  expect(clone(rows.value)).toEqual([{ id: 42, name: 'abc' }])
})

test("a debounced parent's own insertion, in the tick of an edit, is no sign that it answers at once", async () => {
  const state = ref(people('a', 'b'))
  let timer
  function set(list) {
    clearTimeout(timer)
    timer = setTimeout(() => (state.value = list), 60)
  }
  const rows = inScope(() => useElementBindings(computed({ get: () => state.value, set })))
  rows.value[0].name = 'A'
  state.value.unshift({ id: 9, name: 'z' })
  await wait(5)
  rows.value[2].name = 'B'
  await wait(5)
  expect(pluck(rows, 'name')).toEqual(['z', 'A', 'B'])
  await wait(100)
  expect(pluck(state, 'name')).toEqual(['z', 'A', 'B'])
})

test('a nested object that is taken out, edited and moved keeps its edit after an undo', async () => {
  const before = [{ cards: [{ text: 'old' }] }, { cards: [] }]
  const state = shallowRef(before)
  const rows = inScope(() => useElementBindings(state))
  const card = rows.value[0].cards.shift()
  card.text = 'new'
  rows.value[1].cards.push(card)
  await wait()
  state.value = before
  await wait()
  rows.value[1].cards.push(card)
  expect(state.value).toEqual([{ cards: [{ text: 'old' }] }, { cards: [{ text: 'new' }] }])
})

test.each([ref, shallowRef])('pop gives the object that was held: source %#', (hold) => {
  const [row] = inScope(() => useElementBindings(hold([{ tags: people('a', 'b') }]), { write: 'copy' })).value
  const selected = row.tags[1]
  expect(row.tags.pop()).toBe(selected)
})

test('a popped object goes on unwrapping its refs after a write', () => {
  const [row] = inScope(() => useElementBindings(ref([{ tags: [{ name: ref('a') }] }]), { write: 'copy' })).value
  const tag = row.tags.pop()
  tag.name = 'b'
  expect(tag.name).toBe('b')
})

test('an editor that is closed sends nothing more, since its parent may have opened the next record', async () => {
  const { page, rows, emitted } = bind(ignoring, people('a', 'b'), inputsOf('name'))
  await type(page.find('input'), 'x')
  rows.value[1].isDone = true
  const { length } = emitted
  page.unmount()
  await wait()
  expect(emitted).toHaveLength(length)
})

test("a synchronous watcher that writes to a row builds on the parent's change that ran it", async () => {
  const state = ref([{ name: '', progress: 0 }])
  const sent = []
  const [row] = inScope(() => {
    const rows = useElementBindings(computed({ get: () => state.value, set: (list) => sent.push(list) }))
    watch(
      () => state.value[0].progress,
      () => (rows.value[0].name += ' done'),
      { flush: 'sync' },
    )
    return rows
  }).value
  row.name = 'a'
  await wait()
  state.value[0].progress = 100
  expect(sent.at(-1)).toEqual([{ name: 'a done', progress: 100 }])
})
