// Runs random steps against owners that disagree. Each element has a serial, which the list does not use as an id,
// and each write is signed with the serial of the row it went through.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { computed, nextTick, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import ModelChild from '../fixtures/ModelChild.vue'
import { clone, expectIgnoredWrites, inScope, printed, render } from './helpers.js'

const WRITES = ['type', 'finish', 'nest', 'append', 'insert', 'remove', 'move', 'assign', 'batch']
const KINDS = [...WRITES, 'carry', 'editCarried', 'putBack', 'switch', 'answer', 'arrive', 'tick', 'tick']

export const scenarios = (length) =>
  fc.record({
    hasIds: fc.boolean(),
    size: fc.integer({ min: 1, max: 4 }),
    script: fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(999), fc.nat(999)), {
      minLength: length,
      maxLength: length,
    }),
  })

const normalize = (list) => clone(list).map((element, rank) => ({ ...element, text: element.text.trim(), rank }))

/** Shows the first two undone elements, and merges what comes back with the rest. */
const firstUndone = (all) =>
  computed({
    get: () => all.value.filter(({ isDone }) => !isDone).slice(0, 2),
    set(shown) {
      const before = all.value.filter(({ isDone }) => !isDone).slice(0, 2)
      all.value = [...shown, ...all.value.filter((element) => !before.includes(element))]
    },
  })

const stamp = (list) => clone(list).map((element) => ({ ...element, isSaved: true }))

/** Stores what `prepare` makes of each write, in order, when the script says so. */
const late = (prepare, { debounces, ...traits } = {}) => ({
  answer: (list, store, queue) => queue.splice(debounces ? 0 : Infinity, Infinity, () => store(prepare(list))),
  debounces,
  optimistic: Infinity,
  agrees: true,
  keeps: true,
  ...traits,
})

const writable = (page, prepare) => computed({ get: () => page.value, set: (list) => (page.value = prepare(list)) })

/**
 * `source` makes what the list is given from `page`, the owner's current record. With `answer`, that goes through a
 * real parent. `agrees` owners end up with what was written; `keeps` ones never cost a surviving element its row.
 */
export const policies = {
  'a deep ref': { hold: ref, isDirect: true, agrees: true, keeps: true },
  'a shallowRef': { isDirect: true, agrees: true, keeps: true },
  'a parent that accepts': { answer: (list, store) => store(list), agrees: true, keeps: true },
  'a parent that clones': { answer: (list, store) => store(clone(list)), agrees: true, keeps: true },
  'a computed that clones': { source: (page) => writable(page, clone), agrees: true, keeps: true },
  'a parent that normalises': { answer: (list, store) => store(normalize(list)), keeps: true, switches: true },
  'a computed that normalises': { source: (page) => writable(page, normalize), keeps: true, switches: true },
  'a computed that filters': { source: firstUndone, switches: true },
  'a parent that filters': { source: firstUndone, answer: (list, store) => store(list), switches: true },
  'a parent that switches': { hold: ref, answer: (list, store) => store(list), keeps: true, switches: true },
  'a parent that refuses': { answer() {}, keeps: true, switches: true },
  'a parent that refuses at times': { answer: (list, store) => list.length % 2 && store(list), switches: true },
  'a parent that answers late': { answer: (list, store, queue) => queue.push(() => store(list)), switches: true },
  'a parent that normalises late': {
    answer: (list, store, queue) => queue.push(() => store(normalize(list))),
    switches: true,
  },
  'a parent that clones late, with no option set': {
    answer: (list, store, queue) => queue.push(() => store(clone(list))),
    hasNoOption: true,
    switches: true,
  },
  'an optimistic list whose parent is late': late((list) => list),
  'an optimistic list whose parent clones late': late(clone),
  'an optimistic list whose parent adds a field late': late(stamp),
  'an optimistic list whose parent debounces': late(clone, { debounces: true }),
  'an optimistic list whose parent is late and switches': late(stamp, { agrees: false, keeps: false, switches: true }),
}

function mountOwner({ hold = shallowRef, source = (page) => page, answer, isDirect, agrees, ...policy }, records) {
  const optimistic = policy.optimistic ?? (agrees || policy.hasNoOption ? undefined : false)
  const pages = records.map((record) => hold(record))
  const sources = pages.map(source)
  const at = ref(0)
  const queue = []
  const current = computed({ get: () => sources[at.value].value, set: (list) => (sources[at.value].value = list) })
  let writers
  const bindTo = (model) => useElementBindings(model, { optimistic })
  const use = (model) => ((writers = [bindTo(model), bindTo(model)]), { template: '<i />' })
  if (answer) {
    const onUpdate = (list) => ((target) => answer(list, (next) => (target.value = next), queue))(sources[at.value])
    const template = '<ModelChild :model-value="current" :use="use" @update:model-value="onUpdate" />'
    render(template, () => ({ current, use, onUpdate }), { ModelChild })
  } else inScope(() => use(isDirect ? pages[0] : current))
  return {
    pages,
    current,
    writers,
    queue,
    openPage: () => pages[at.value],
    switchPage: () => (at.value = 1 - at.value),
  }
}

/** Returns what was shown after each step, to compare with another owner's. */
export async function runScenario(policy, { hasIds, size, script }) {
  let lastSerial = 0
  let lastCreated
  function create() {
    const serial = ++lastSerial
    const own = { serial, title: `title ${serial}`, code: `code ${serial}`, at: { serial, text: `${serial}:` } }
    const shared = hasIds && { id: `id ${serial}`, tag: 'home', priority: 0 }
    return (lastCreated = { ...shared, ...own, text: `${serial}:`, isDone: false })
  }
  const records = [0, 1].map(() => Array.from({ length: size }, create))
  const { pages, current, writers, queue, openPage, switchPage } = mountOwner(policy, records)
  const carried = ref([])
  const serialOfRow = new Map()
  // An element that returns may get its old row or a new one.
  const lastRowOf = new Map()
  const trace = []
  const imitatedTitles = new Set()
  let settledRows = new Map()

  function checkSignatures(elements) {
    for (const { serial, text, at } of elements) {
      assert.deepEqual([parseInt(text), parseInt(at.text), at.serial], [serial, serial, serial], 'a write stays home')
    }
  }

  function check() {
    // Back at a record, the answer to a write from before the switch looks like one that the owner has changed.
    const isOverruled = policy.optimistic && policy.switches && /Typing can be lost/.test(printed[0])
    if (isOverruled) printed.shift()
    while (policy.hasNoOption && /Typing can be lost|taken back/.test(printed[0])) printed.shift()
    for (const row of writers.flatMap((rows) => rows.value)) if (!serialOfRow.has(row)) serialOfRow.set(row, row.serial)
    for (const row of writers[0].value) lastRowOf.set(row.serial, row)
    for (const [row, serial] of [...serialOfRow].slice(-30)) {
      assert.deepEqual([row.serial, row.id], [serial, hasIds ? `id ${serial}` : undefined], 'a row shows one element')
    }
    assert.deepEqual(clone(writers[0].value), clone(writers[1].value), 'both writers see the same')
    checkSignatures([...pages.flatMap((page) => page.value), ...carried.value])
    trace.push(
      JSON.stringify([writers[0].value, carried.value], (name, value) =>
        /isSaved|code/.test(name) ? undefined : value,
      ),
    )
  }

  async function settle() {
    await nextTick()
    check()
    const isWaiting = policy.hasNoOption || (policy.optimistic && queue.length)
    if (!isWaiting) assert.deepEqual(clone(writers[0].value), clone(current.value), "the rows show the owner's value")
    const rows = writers[0].value
    const isOnly = (row) => rows.filter(({ serial }) => serial === row.serial).length === 1
    for (const row of policy.keeps ? rows.filter(isOnly) : []) {
      assert.ok((settledRows.get(row.serial) ?? row) === row, 'an element keeps its row')
    }
    settledRows = new Map(rows.filter(isOnly).map((row) => [row.serial, row]))
  }

  function write(kind, rows, a, b) {
    const shown = rows.value
    // Mostly a row on show, and at times one that is long gone.
    const row = a % 5 && shown.length ? shown[a % shown.length] : [...lastRowOf.values()].at(-1 - (a % lastRowOf.size))
    const signed = `${serialOfRow.get(row)}:${b} `
    const writeField = (name, value) => {
      const [isRemoved, before] = [row.$removed, row[name]]
      row[name] = value
      if (!isRemoved || policy !== policies['a deep ref']) return expectIgnoredWrites(isRemoved ? 1 : 0)
      // In place it reaches the row's own element. It is undone, so that this run can be compared with one by copy.
      assert.equal(row[name], value)
      checkSignatures([...openPage().value, ...carried.value])
      row[name] = before
    }
    if (kind === 'type') writeField('text', signed)
    else if (kind === 'finish') {
      writeField('isDone', b % 2 === 0)
      writeField('text', signed)
    } else if (kind === 'nest' && !row.$removed) row.at.text = signed
    else if (kind === 'append' && shown.length < 6) shown.append(create())
    else if (kind === 'insert' && shown.length < 6) shown.insert(b % 4, create())
    else if (kind === 'remove') row.$remove()
    else if (kind === 'move' && !row.$removed) row.$moveTo(b % 4)
    else if (kind === 'assign') rows.value = shown.filter((_, offset) => offset !== b % 8).reverse()
    else if (kind === 'batch') {
      shown.batch(() => {
        for (const step of [1, 2]) {
          write(WRITES[(b + step * a) % 8], writers[(a + step) % 2], a + step, b)
          check()
        }
      })
    }
  }

  /**
   * New elements from outside, in the place of some or all. Where there are ids, more than half of their fields are like
   * those of the last one that was made. Without ids that is all the evidence there can be, and so it is while an
   * addition is on show that the owner has yet to answer.
   */
  async function arrive(a, b) {
    // If the last write equalled one that a debounce dropped, its answer would pass for that one's, and it would stay on show.
    if (!writers[0].value.length) writers[0].value.append(create())
    if (policy.debounces) writers[0].value[0].code = `edit ${lastSerial}`
    await settle()
    await answerAllOnShow()
    const { title, code } = lastCreated
    if (hasIds) imitatedTitles.add(title)
    const strangers = Array.from({ length: 1 + (b % 2) }, () => ({ ...create(), ...(hasIds && { title, code }) }))
    const page = openPage()
    const staying = [page.value, page.value.slice(0, -1), []][a % 3]
    page.value = [...staying.slice(-4), ...strangers]
    await settle()
  }

  async function answerAllOnShow() {
    for (const answer of policy.optimistic || policy.hasNoOption ? queue.splice(0) : []) {
      answer()
      await nextTick()
    }
  }

  await settle()
  for (const [kind, a, b] of script) {
    const rows = writers[b % 2]
    const row = rows.value[a % rows.value.length]
    if (WRITES.includes(kind)) write(kind, rows, a, b)
    else if (kind === 'carry' && row) {
      carried.value = [...carried.value, row.element]
      row.$remove()
      await settle()
    } else if (kind === 'editCarried' && carried.value.length) {
      const element = carried.value[a % carried.value.length]
      const signed = `${element.serial}:${b}`
      element.text = element.at.text = signed
      if (policy.agrees) assert.deepEqual([element.text, element.at.text], [signed, signed], 'a carried one is edited')
    } else if (kind === 'putBack' && carried.value.length) {
      const [element, ...rest] = carried.value
      carried.value = rest
      // A look-alike in the other record could be taken for the addition, with an id that the owner gave it.
      const isAmbiguous = policy.switches && imitatedTitles.has(element.title)
      if (!isAmbiguous && !rows.value.some(({ serial }) => serial === element.serial)) rows.value.append(element)
    } else if (kind === 'switch' && policy.switches) {
      if (a % 2) write(WRITES[a % 7], rows, a, b)
      switchPage()
      await settle()
    } else if (kind === 'answer') {
      await settle()
      queue.shift()?.()
      await settle()
    } else if (kind === 'arrive') await arrive(a, b)
    else if (kind === 'tick') await settle()
    check()
  }
  await settle()
  await answerAllOnShow()
  if (policy.optimistic) await settle()
  else check()
  return trace
}
