import { createApp, effectScope, h, ref, shallowRef, watchEffect } from 'vue'
import { ForEach, useElementBindings, useIndexed } from 'vue-indexed-rows'
import { makeItems, median, pause, shuffled, time } from './timing.js'

/** Milliseconds to show the next 50 rows. */
export async function measurePageTurn(count) {
  const slice = ref([0, 50])
  const source = ref(makeItems(count))
  const host = document.createElement('div')
  const app = createApp(() => h(Page))
  const Page = {
    setup() {
      const rows = useIndexed(source, { filter: ({ id }) => id >= 0, slice })
      return () => h(ForEach, { data: rows.value }, ({ row }) => h('p', `${row.index} ${row.text}`))
    },
  }
  app.mount(host)
  const times = []
  for (let turn = 1; turn <= 100; turn++) {
    const start = (turn % 20) * 50
    times.push(await time(() => (slice.value = [start, start + 50])))
    if (host.firstElementChild.textContent !== `${start} item ${start}`) throw new Error('The wrong page is shown')
  }
  app.unmount()
  return median(times)
}

/** Each gives the data, and a change to time. */
const scenarios = {
  shuffled(count) {
    const next = shuffled(makeItems(count))
    return [makeItems(count), (source) => (source.value = next)]
  },
  // The ends differ, so that trimming the head and tail cannot do the work.
  duplicates(count) {
    const next = ['y', ...Array(count).fill('a'), 'x']
    return [next.toReversed(), (source) => (source.value = next)]
  },
  pushes(count) {
    const added = makeItems(count * 2)
    return [added.splice(0, count), (source) => added.forEach((item) => source.value.push(item))]
  },
}

/** Milliseconds for a change to a list that has a watcher on every row's index. */
export async function measureScaling(scenario, count) {
  const times = []
  for (let run = 0; run < 3; run++) {
    const [data, change] = scenarios[scenario](count)
    const source = ref(data)
    const scope = effectScope()
    const rows = scope.run(() => useIndexed(source))
    scope.run(() => rows.value.forEach((row) => watchEffect(() => row.index)))
    window.gc()
    await pause()
    times.push(await time(() => change(source)))
    if (rows.value.length !== source.value.length) throw new Error('The rows are wrong')
    scope.stop()
  }
  return median(times)
}

/** Returns the data, and a function that makes rows for it; the caller reads the heap around that. */
export function makeUnreadRows(count, withIds) {
  const source = shallowRef(withIds ? makeItems(count) : Array(count).fill('a'))
  const rows = useElementBindings(source)
  return () => rows.value.length
}
