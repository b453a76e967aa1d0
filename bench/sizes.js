// Each composable and `ForEach` against plain Vue, on a very short and a very long list of data with no ids.
import { createApp, effectScope, h, ref, watch, withCtx } from 'vue'
import { ForEach, useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { median, pause, time } from './timing.js'

const makeLine = (_, at) => ({ sku: `S-${(at * 7919) % 1000}`, quantity: at % 9, size: { width: at, unit: 'mm' } })

const lineOf = (line, index, key) => h('p', { key }, `${index} ${line.sku} ${line.size.width}`)
const inFor = (rows) => () =>
  h(
    'div',
    rows.value.map((row) => lineOf(row, row.index, row.key)),
  )

/** Each gives a render function, and a way to edit one line. */
const editors = {
  plain: (list) => [
    () =>
      h(
        'div',
        list.value.map((line, at) => lineOf(line, at, at)),
      ),
    (at) => list.value[at].size.width++,
  ],
  ...Object.fromEntries(
    Object.entries({ useIndexed, useNumbered, useElementBindings }).map(([name, use]) => [
      name,
      (list) => {
        const rows = use(list)
        return [inFor(rows), (at) => rows.value[at].size.width++]
      },
    ]),
  ),
  ForEach(list) {
    const rows = []
    const onUpdate = (next) => (list.value = next)
    let slots
    function render() {
      // As a compiled template gives them: the same on each render.
      slots ??= { default: withCtx(({ row }) => [lineOf((rows[row.index] = row), row.index)]), $stable: true }
      return h(ForEach, { as: 'div', modelValue: list.value, 'onUpdate:modelValue': onUpdate }, slots)
    }
    return [render, (at) => rows[at].size.width++]
  },
}

/** Milliseconds to mount, to edit one line, to push one, and to show a refetch. */
export async function measureSize(name, count, runs) {
  const times = { mount: [], edit: [], push: [], refetch: [] }
  for (let run = 0; run < runs; run++) {
    const [list, host] = [ref(Array.from({ length: count }, makeLine)), document.createElement('div')]
    let edit
    function setup() {
      const editor = editors[name](list)
      edit = editor[1]
      return editor[0]
    }
    const app = createApp({ setup })
    const fetched = Array.from({ length: count + 1 }, makeLine)
    await pause()
    times.mount.push(await time(() => app.mount(host)))
    times.edit.push(await time(() => edit(0)))
    if (host.firstChild.firstChild.textContent !== '0 S-0 1') throw new Error(`${name} lost an edit`)
    times.push.push(await time(() => list.value.push(makeLine(undefined, count))))
    times.refetch.push(await time(() => (list.value = fetched)))
    if (host.firstChild.childElementCount !== count + 1) throw new Error(`${name} shows the wrong DOM`)
    app.unmount()
  }
  return Object.fromEntries(Object.entries(times).map(([operation, samples]) => [operation, median(samples)]))
}

/** Milliseconds for a keystroke by copy, under a deep watcher of 200 elements that share 200 options. */
export async function measureDeepWatcher(throughRows) {
  const options = Array.from({ length: 200 }, (_, id) => ({ id, label: `option ${id}` }))
  const list = ref(Array.from({ length: 200 }, (_, id) => ({ id, text: '', options })))
  const [scope, times] = [effectScope(), []]
  const rows = scope.run(() => useElementBindings(list, { write: 'copy' }))
  scope.run(() => watch(throughRows ? rows : list, () => {}, { deep: true }))
  const typeByHand = () => (list.value = list.value.with(0, { ...list.value[0], text: `${list.value[0].text}x` }))
  for (let key = 0; key < 15; key++)
    times.push(await time(throughRows ? () => (rows.value[0].text += 'x') : typeByHand))
  scope.stop()
  return median(times)
}
