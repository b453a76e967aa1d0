import { ref } from 'vue'
import { prepareApp } from './app.js'
import FieldArray from './contenders/FieldArray.vue'
import ForEachModel from './contenders/ForEachModel.vue'
import ForEachRows from './contenders/ForEachRows.vue'
import PlainFor from './contenders/PlainFor.vue'
import RowComponent from './contenders/RowComponent.vue'
import RowsInFor from './contenders/RowsInFor.vue'
import { inRounds, makeItems, pause, time } from './timing.js'

const contenders = { PlainFor, RowComponent, FieldArray, RowsInFor, ForEachRows, ForEachModel }

/** The same changes for every contender but vee-validate, which owns its data and has methods for them. */
const changesOf = (items) => ({
  append: (item) => items.value.push(item),
  swap: (a, b) => ([items.value[a], items.value[b]] = [items.value[b], items.value[a]]),
  removeFirst: () => items.value.shift(),
  refetch: (fresh) => (items.value = fresh),
})

function checkDom(name, host, expected) {
  const shown = [...host.children].map(({ children: [index, text, done] }) => [
    index.textContent,
    text.value,
    done.checked,
  ])
  if (`${shown}` !== `${expected.map(({ text, done }, index) => [index, text, done])}`)
    throw new Error(`${name} shows the wrong DOM`)
}

/** One contender's app, and a function for each operation that runs it and returns its times. */
export function createFlatRun(name, count = 1000) {
  const expected = { value: makeItems(count) }
  const items = ref(makeItems(count))
  const { host, app, unmount } = prepareApp(contenders[name], 'items', items)
  let exposed

  /** `prepare` returns the change to time. */
  async function repeat(times, prepare) {
    const samples = []
    for (let step = 0; step < times; step++) {
      const change = prepare(step)
      await pause()
      samples.push(await time(change))
    }
    checkDom(name, host, expected.value)
    return samples
  }

  const edit = (operation, times, argsAt) => () =>
    repeat(times, (step) => {
      const args = argsAt(step)
      changesOf(expected)[operation](...argsAt(step))
      return () => (exposed[operation] ?? changesOf(items)[operation])(...args)
    })

  async function keystroke() {
    const middle = count >> 1
    const input = host.children[middle].children[1]
    const samples = await repeat(9, () => {
      const event = new Event('input')
      input.value = expected.value[middle].text += 'x'
      return () => input.dispatchEvent(event)
    })
    if ((exposed.values?.items ?? items.value)[middle].text !== input.value) throw new Error(`${name} lost a keystroke`)
    return samples
  }

  return {
    mount: () => repeat(1, () => () => (exposed = app.mount(host))),
    keystroke,
    append: edit('append', 5, (step) => [{ id: count + step, text: 'new', done: false }]),
    swap: edit('swap', 5, () => [1, count - 2]),
    removeFirst: edit('removeFirst', 3, () => []),
    refetch: edit('refetch', 3, (step) => [expected.value.map((item) => ({ ...item, text: `${step} ${item.id}` }))]),
    unmount,
  }
}

const OPERATIONS = ['mount', 'keystroke', 'append', 'swap', 'removeFirst', 'refetch']

/** For each operation and contender, the median milliseconds in each round. */
export const measureRendering = (count, rounds, names) =>
  inRounds(rounds, names, OPERATIONS, (name, size = count) => createFlatRun(name, size))
