// The usual operations on a visible table of 1,000 rows, with layout and paint.
import { ref } from 'vue'
import { prepareApp } from './app.js'
import TableFor from './contenders/TableFor.vue'
import TableForEach from './contenders/TableForEach.vue'
import TableRows from './contenders/TableRows.vue'
import { inRounds, timeWithPaint } from './timing.js'

const contenders = { TableFor, TableRows, TableForEach }
const OPERATIONS = ['create', 'replace', 'update', 'select', 'swap', 'remove', 'append', 'clear']

function createRun(name, count = 1000) {
  let lastId = 0
  const fresh = () => Array.from({ length: count }, () => ({ id: ++lastId, text: `item ${lastId}` }))
  const items = ref([])
  const { host, app, unmount } = prepareApp(contenders[name], 'items', items, { hidden: false })
  app.mount(host)
  const body = host.querySelector('tbody')
  const link = (offset, cell) => body.rows[offset].cells[cell].firstChild

  /** `prepare` returns the change to time. */
  const timed = (times, prepare) => async () => {
    const samples = []
    for (let step = 0; step < times; step++) samples.push(await timeWithPaint(prepare(step)))
    if (body.textContent !== items.value.map(({ id, text }) => `${id}${text}×`).join('')) {
      throw new Error(`${name} shows the wrong DOM`)
    }
    return samples
  }
  const assigning = (next) => () => (items.value = next)
  const clicking = (node) => () => node.click()
  const pushing = (added) => () => items.value.push(...added)
  function updateEveryTenth() {
    for (let at = 0; at < count; at += 10) items.value[at].text += '!'
  }
  const swap = () => ([items.value[1], items.value[count - 2]] = [items.value[count - 2], items.value[1]])

  return {
    create: timed(1, () => assigning(fresh())),
    replace: timed(1, () => assigning(fresh())),
    update: timed(3, () => updateEveryTenth),
    async select() {
      const samples = await timed(3, (step) => clicking(link(step, 1)))()
      if (body.querySelector('.selected') !== body.rows[2]) throw new Error(`${name} selects the wrong row`)
      return samples
    },
    swap: timed(3, () => swap),
    remove: timed(3, () => clicking(link(3, 2))),
    append: timed(1, () => pushing(fresh())),
    clear: timed(1, () => assigning([])),
    unmount,
  }
}

export const measureTable = (rounds) => inRounds(rounds, Object.keys(contenders), OPERATIONS, createRun)
