// What it costs to give rows to a collection that comes from outside.
import { computed, effectScope, nextTick, ref, shallowRef, watchEffect } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { makeItems, median, pause, shuffled, time } from './timing.js'

const clone = (value) => JSON.parse(JSON.stringify(value))

const withoutIds = (count) => makeItems(count).map(({ text, done }) => ({ text, done, tags: ['a'] }))

/** Each gives the data, and what is fetched for it. */
const refetches = {
  ids: [makeItems, clone],
  inOrder: [withoutIds, clone],
  shuffled: [withoutIds, (list) => shuffled(clone(list))],
  alike: [(count) => withoutIds(count).map((item) => ({ ...item, text: '', done: false })), clone],
}

/** Milliseconds for `change`, which `prepare` returns. Every row must be kept. */
async function measureKeepingRows(createSource, prepare) {
  const times = []
  for (let run = 0; run < 5; run++) {
    const [source, scope] = [createSource(), effectScope()]
    const rows = scope.run(() => useElementBindings(source))
    scope.run(() => watchEffect(() => rows.value.length))
    const before = rows.value
    const change = await prepare(source, rows)
    window.gc()
    await pause()
    times.push(await time(change))
    if (before.some((row) => row.$removed)) throw new Error('A row was lost')
    scope.stop()
  }
  return median(times)
}

export function measureRefetch(name, count) {
  const [makeData, refetch] = refetches[name]
  return measureKeepingRows(
    () => ref(makeData(count)),
    (source) => {
      const next = refetch(source.value)
      return () => (source.value = next)
    },
  )
}

/** A debounce hands back a clone of the last of `keys` writes to the last row. */
export function measureLateAnswer(count, keys) {
  let state, sent
  function createSource() {
    state = shallowRef(makeItems(count))
    return computed({ get: () => state.value, set: (list) => (sent = list) })
  }
  return measureKeepingRows(createSource, async (_, rows) => {
    for (let key = 0; key < keys; key++) await nextTick(() => (rows.value.at(-1).text += 'x')).then(pause)
    const answer = clone(sent)
    return () => (state.value = answer)
  })
}
