// A user types and clicks in real inputs, with no option set, while the parent changes other fields and switches records.
// Each text starts with the name of its element, such as `A3:`, where `A` is the record.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { vi } from 'vitest'
import { computed, nextTick, ref, useModel } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { clone, printed, render, wait } from './helpers.js'

const TYPING = ['type', 'type', 'type', 'type', 'status', 'pause']
const ALL = [...TYPING, 'remove', 'add', 'raise', 'switch']

const stepsOf = (kinds, length) =>
  fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(99), fc.nat(99)), { minLength: length, maxLength: length })

export const scripts = (length) =>
  fc.record({
    shape: fc.constantFrom('ids', 'no ids', 'strings', 'nested'),
    editor: fc.constantFrom('ForEach', 'v-for'),
    steps: fc.oneof(stepsOf(ALL, length), stepsOf(ALL, length), stepsOf(TYPING, length)),
  })

const textOf = (element) => element.text ?? element
const nameOf = (element) => textOf(element).split(':')[0]

/** Every element of a list, the nested ones too, in the order of their inputs. */
const flatten = (list) => list.flatMap((element) => [element, ...(element.tags ?? [])])

const replace = (record, list) => (record.value = list)
const replaceWithClone = (record, list) => (record.value = clone(list))

function merge({ value: own }, list) {
  const kept = (sent) => sent.text && own.find((element) => nameOf(element) === nameOf(sent))
  own.splice(0, Infinity, ...clone(list).map((sent) => (kept(sent) ? Object.assign(kept(sent), sent) : sent)))
}

const isValid = (list) => flatten(list).every((element) => !textOf(element).endsWith('!')) && flatten(list).length % 5

const after = (store) => (record, list) => setTimeout(store, 100, record, list)

/** With `isLeading`, a throttle. */
function debounce(store, isLeading) {
  let timer, last
  function finish() {
    timer = undefined
    if (last) store(...last)
  }
  return (...args) => {
    last = isLeading && !timer ? void store(...args) : args
    if (!isLeading) clearTimeout(timer)
    if (!isLeading || !timer) timer = setTimeout(finish, 300)
  }
}

/** Each makes the handler for one record. */
export const parents = {
  'stores at once': () => replace,
  clones: () => replaceWithClone,
  'merges in place': () => merge,
  'stores late': () => after(replace),
  // With several lists on their way, an element with no id can pass for one that shares half of its fields.
  'clones late': Object.assign(() => after(replaceWithClone), { needsIds: true }),
  'merges in place late': Object.assign(() => after(merge), { needsIds: true }),
  debounces: () => debounce(replace),
  'debounces a clone': () => debounce(replaceWithClone),
  'debounces a merge': () => debounce(merge),
  // Until its first late answer it passes for one that refuses, and loses an edit as it does in plain Vue.
  throttles: Object.assign(() => debounce(replace, true), { loses: true }),
  'refuses some': Object.assign(() => (record, list) => isValid(list) && replace(record, list), { loses: true }),
  'refuses all': Object.assign(() => () => {}, { loses: true }),
}

const lineOf = (row, field) =>
  `<p><input v-model="${row}.${field}" :data-index="${row}.index" :title="${row}.status" />
    <a class="remove" @click="${row}.$remove()" /><a class="add" @click="${row}.$insertAfter(create(${row}.element))" />
    <a class="raise" @click="${row}.$moveTo(${row}.$offset - 1)" /></p>`

function createEditor(shape, editor, create) {
  const tags = `<ForEach v-model="row.tags" v-slot="{ row: tag }">${lineOf('tag', 'element')}</ForEach>`
  const body = `<div>${lineOf('row', shape === 'strings' ? 'element' : 'text')}${shape === 'nested' ? tags : ''}</div>`
  return {
    props: ['modelValue'],
    components: { ForEach },
    template:
      editor === 'ForEach'
        ? `<main><ForEach v-model="model" v-slot="{ row }">${body}</ForEach></main>`
        : `<main><template v-for="row in rows" :key="row.key">${body}</template></main>`,
    setup(props) {
      const model = useModel(props, 'modelValue')
      return { model, create, rows: editor === 'v-for' && useElementBindings(model) }
    },
    emits: ['update:modelValue'],
  }
}

export async function runScript(createHandler, { shape, editor, steps }) {
  // A run that has failed leaves its timers and warnings.
  vi.clearAllTimers()
  printed.length = 0
  let serial = 0
  function create(record, isText = shape === 'strings') {
    const text = `${record}${++serial}:`
    if (isText) return text
    const tags = shape === 'nested' && { tags: [create(record, true), create(record, true)] }
    return { ...(shape === 'ids' && { id: serial }), text, status: '', isDone: false, ...tags }
  }
  const records = ['A', 'B'].map((name) => ref([1, 2, 3].map(() => create(name))))
  const initial = records.map(({ value }) => value)
  const handlers = records.map(createHandler)
  const open = ref(0)
  const list = computed(() => records[open.value].value)
  const sent = []
  function onUpdate(copy) {
    sent.push({ copy: clone(copy), present: clone(list.value) })
    handlers[open.value](records[open.value], copy)
  }
  const Editor = createEditor(shape, editor, (like) => create(textOf(like)[0], typeof like === 'string'))
  const page = render('<Editor :model-value="list" @update:model-value="onUpdate" />', () => ({ list, onUpdate }), {
    Editor,
  })
  const inputs = () => [...page.element.querySelectorAll('input')]
  const nameOfInput = new Map()
  /** The last text that was typed in each element. */
  const typed = new Map()

  function checkRows() {
    const expected = list.value.flatMap((element, index) => [
      [nameOf(element), index, element.status ?? ''],
      ...(element.tags ?? []).map((tag, at) => [nameOf(tag), at, '']),
    ])
    const shown = inputs().map(({ value, dataset, title }) => [nameOf(value), Number(dataset.index), title])
    assert.deepEqual(shown, expected, "source[row.index] is the row's element")
    flatten(list.value).forEach((element, at) => {
      const input = inputs()[at]
      assert.ok([textOf(element), typed.get(nameOf(element))].includes(input.value), 'only the last edit may wait')
      // A string that takes another's place keeps the row in the same array, and in a field that has the focus.
      if (!element.text && (input === document.activeElement || initial.includes(list.value))) nameOfInput.delete(input)
      if (createHandler.needsIds && shape !== 'ids') nameOfInput.delete(input)
      assert.equal(nameOfInput.get(input) ?? nameOf(element), nameOf(element), 'an input stays with its element')
      nameOfInput.set(input, nameOf(element))
    })
    records.forEach(({ value }, at) => {
      assert.ok(
        flatten(value).every((element) => nameOf(element)[0] === 'AB'[at]),
        "no record has another's data",
      )
    })
  }

  /** `target` is the name of the element whose row the step was made in. */
  function checkCopies(kind, target) {
    for (const { copy, present } of sent.splice(0)) {
      const before = new Map(flatten(present).map((element) => [nameOf(element), element]))
      const others = (all) =>
        flatten(all.filter((element) => kind === 'type' || kind === 'add' || nameOf(element) !== target))
          .map(nameOf)
          .filter((name) => before.has(name) && (kind === 'type' || name !== target))
      assert.deepEqual(others(copy), others(present), 'a copy keeps the other elements, in order')
      for (const element of flatten(copy)) {
        const old = before.get(nameOf(element))
        if (!old) assert.equal(kind, 'add', 'a copy adds nothing by itself')
        else assert.equal(element.status, old.status, "a copy has the parent's other fields")
        if (old && textOf(old) !== textOf(element)) assert.equal(textOf(element), typed.get(nameOf(element)))
      }
    }
  }

  async function type(input, key) {
    const text = key === '<' ? input.value.replace(/[^:]$/, '') : input.value + key
    if (text === input.value) return
    typed.set(nameOf(text), text)
    input.focus()
    input.value = text
    input.dispatchEvent(new Event('input'))
    await nextTick()
    assert.ok(input.value === text && document.activeElement === input, 'a key shows, and the focus stays')
  }

  for (const [kind, a, b] of steps) {
    // Mostly where the user is, as in real typing.
    const input = inputs().find((one) => one === document.activeElement && a % 3) ?? inputs()[a % inputs().length]
    const target = input && nameOf(input.value)
    const element = list.value[a % list.value.length]
    if (kind === 'type' && input) await type(input, 'ab <<!'[b % 6])
    else if (kind === 'status' && element?.text) element.status = `status ${b}`
    else if (kind === 'switch') {
      document.activeElement.blur()
      open.value = 1 - open.value
    } else if (kind !== 'pause') input?.parentNode.querySelector(`.${kind}`)?.click()
    await nextTick()
    checkRows()
    checkCopies(kind, target)
    await wait(kind === 'pause' ? [60, 150, 400, 6000][b % 4] : 30)
    checkRows()
  }

  document.activeElement.blur()
  await wait(20_000)
  checkRows()
  const texts = flatten(list.value).map(textOf)
  assert.deepEqual(
    inputs().map(({ value }) => value),
    texts,
    "in the end the inputs show the parent's texts",
  )
  const isAllStored = !createHandler.loses && steps.every(([kind]) => TYPING.includes(kind))
  if (isAllStored) for (const text of typed.values()) assert.ok(texts.includes(text), `"${text}" is stored`)
  const unexpected = printed.splice(0).filter((text) => isAllStored || !/taken back|Typing can be lost/.test(text))
  assert.deepEqual(unexpected, [])
}
