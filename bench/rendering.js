import { createApp, ref } from 'vue'
import FieldArray from './contenders/FieldArray.vue'
import ForEachModel from './contenders/ForEachModel.vue'
import ForEachRows from './contenders/ForEachRows.vue'
import PlainFor from './contenders/PlainFor.vue'
import RowComponent from './contenders/RowComponent.vue'
import RowsInFor from './contenders/RowsInFor.vue'
import { makeItems, median, pause, time } from './timing.js'

const contenders = { PlainFor, RowComponent, FieldArray, RowsInFor, ForEachRows, ForEachModel }

const REPEATS = 5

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

/** Mounts one contender and runs each operation on it. Returns the times by operation. */
async function runOnce(name, count) {
  const expected = ref(makeItems(count))
  const items = ref(makeItems(count))
  const host = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }))
  const app = createApp(contenders[name]).provide('items', items)
  const times = {}
  let exposed

  async function record(operation, change) {
    await pause()
    ;(times[operation] ??= []).push(await time(change))
  }
  async function repeat(operation, argsAt) {
    for (let step = 0; step < REPEATS; step++) {
      const args = argsAt(step)
      await record(operation, () => (exposed[operation] ?? changesOf(items)[operation])(...args))
      changesOf(expected)[operation](...argsAt(step))
    }
    checkDom(name, host, expected.value)
  }

  window.gc()
  await record('mount', () => (exposed = app.mount(host)))
  checkDom(name, host, expected.value)
  const input = host.children[count >> 1].children[1]
  for (let step = 0; step < REPEATS; step++) {
    input.value = expected.value[count >> 1].text += 'x'
    await record('keystroke', () => input.dispatchEvent(new Event('input')))
  }
  if (name !== 'FieldArray' && items.value[count >> 1].text !== input.value) throw new Error(`${name} lost a keystroke`)
  await repeat('append', (step) => [{ id: count + step, text: 'new', done: false }])
  await repeat('swap', () => [1, count - 2])
  await repeat('removeFirst', () => [])
  const ids = expected.value.map(({ id }) => id)
  await repeat('refetch', (step) => [ids.map((id) => ({ id, text: `fetched ${step} ${id}`, done: id % 3 === 0 }))])
  app.unmount()
  host.remove()
  return times
}

/** Median milliseconds by contender and operation. Contenders take turns, and the first round only warms up. */
export async function measureRendering(count, rounds, names) {
  const samples = {}
  for (let round = 0; round <= rounds; round++) {
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length]
      const times = await runOnce(name, count)
      if (round) (samples[name] ??= []).push(times)
    }
  }
  const mediansOf = (runs) =>
    Object.fromEntries(
      Object.keys(runs[0]).map((operation) => [operation, median(runs.flatMap((times) => times[operation]))]),
    )
  return Object.fromEntries(names.map((name) => [name, mediansOf(samples[name])]))
}
