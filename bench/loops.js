import { computed, customRef, effectScope, reactive, ref, shallowRef, watchEffect } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { makeItems, median, pause, time } from './timing.js'

const makeTexts = (count) => makeItems(count).map(({ text }) => text)
const isAllDone = (list) => list.every(({ done }) => done)
const finishEach = (rows) => rows.value.forEach((row) => (row.done = 'yes'))
const removeEach = (rows) => rows.value.batch(() => rows.value.forEach((row) => row.$remove()))

function finishEachByMap(_, source) {
  for (const { id } of source.value) {
    source.value = source.value.map((item) => (item.id === id ? { ...item, done: 'yes' } : item))
  }
}

const makeEntries = (count) => makeItems(count).map(({ id, text }) => [`key ${id}`, text])
const replaceEach = (rows) => rows.value.batch(() => rows.value.forEach((row) => (row.element = 'x')))
const isAllReplaced = (values) => [...values].every((value) => value === 'x')

/** Each child refers to the node that holds the list. */
function growTree(rows, source, all) {
  const parent = reactive({ children: source.value })
  all.forEach((item) => rows.value.append({ ...item, parent }))
}

/** As `defineModel` is to the list: a ref with a setter of its own, which is no computed. */
function modelOf(list) {
  const state = shallowRef(list)
  return customRef(() => ({ get: () => state.value, set: (next) => (state.value = next) }))
}

function appendInBatch(rows, elements) {
  const list = rows.value
  list.batch(() => elements.forEach((element) => list.append(element)))
}

const appendReactive = (rows, _, all) =>
  appendInBatch(
    rows,
    all.map(({ text }) => reactive({ text })),
  )

function appendAndFinish(rows, _, all) {
  const list = rows.value
  list.batch(() => all.forEach(({ text }) => (list.append({ text })[0].done = 'yes')))
}

const sharing = (all) => all.map(({ id }) => ({ id, options: all }))
const isAllSharing = (list) => list.at(-1).options === list[0].options

const makeObject = (count) => Object.fromEntries(makeEntries(count))

const makeEntriesOfObjects = (count) => makeItems(count).map(({ id, text }) => [`key ${id}`, { text }])

function removeEachById(rows, _, all) {
  const list = rows.value
  list.batch(() => all.forEach(({ id }) => list.byId(`key ${id}`).$remove()))
}

function replaceInSmallBatches(rows) {
  const list = rows.value
  for (const row of list) list.batch(() => (row.element = 'x'))
}

const isEmptyObject = (data) => !Object.keys(data).length

const watchEachRow = (rows) =>
  rows.value.forEach((row) => {
    const label = computed(() => `${row.text} ${row.done}`)
    watchEffect(() => label.value)
  })

/** Each has a way to hold the data, the data, the loop, a check of the result, and perhaps more readers. */
const loops = {
  replace: [ref, makeTexts, (rows) => rows.value.forEach((row) => (row.element = 'x')), (list) => list.at(-1) === 'x'],
  append: [ref, () => [], (rows, _, all) => all.forEach((item) => rows.value.append(item)), (list) => list.length],
  tree: [ref, () => [], growTree, (list) => list.at(-1).parent.children === list],
  object: [ref, makeObject, replaceEach, (data) => isAllReplaced(Object.values(data))],
  objectUnbatched: [
    ref,
    makeObject,
    (rows) => rows.value.forEach((row) => (row.element = 'x')),
    (data) => isAllReplaced(Object.values(data)),
  ],
  objectSmallBatches: [ref, makeObject, replaceInSmallBatches, (data) => isAllReplaced(Object.values(data))],
  objectRemoveAll: [ref, makeObject, (rows) => rows.value.remove([...rows.value.keys()]), isEmptyObject],
  objectRemoveById: [ref, (count) => Object.fromEntries(makeEntriesOfObjects(count)), removeEachById, isEmptyObject],
  mapRemoveById: [ref, (count) => new Map(makeEntriesOfObjects(count)), removeEachById, (data) => !data.size],
  appendReactive: [modelOf, makeItems, appendReactive, (list) => !('id' in list.at(-1))],
  appendAndEdit: [modelOf, makeItems, appendAndFinish, (list) => list.at(-1).done === 'yes'],
  sharedInCall: [ref, () => [], (rows, _, all) => rows.value.append(...sharing(all)), isAllSharing],
  sharedInBatch: [ref, () => [], (rows, _, all) => appendInBatch(rows, sharing(all)), isAllSharing],
  dictionary: [ref, (count) => new Map(makeEntries(count)), replaceEach, (data) => isAllReplaced(data.values())],
  watched: [ref, makeItems, (rows) => rows.value.batch(() => finishEach(rows)), isAllDone, watchEachRow],
  batchWrite: [shallowRef, makeItems, (rows) => rows.value.batch(() => finishEach(rows)), isAllDone],
  batchRemove: [ref, makeItems, removeEach, (list) => !list.length],
  batchRemoveByCopy: [shallowRef, makeItems, removeEach, (list) => !list.length],
  write: [shallowRef, makeItems, finishEach, isAllDone],
  map: [shallowRef, makeItems, finishEachByMap, isAllDone],
}

/** Milliseconds for a loop over `count` rows, until the list has been read again. */
export async function measureLoop(name, count, runs = 7) {
  const [hold, makeData, loop, isRight, addReaders] = loops[name]
  const times = []
  for (let run = 0; run < runs; run++) {
    const [source, added, scope] = [hold(makeData(count)), makeItems(count), effectScope()]
    const rows = scope.run(() => useElementBindings(source))
    if (name !== 'map') scope.run(() => watchEffect(() => rows.value.length))
    scope.run(() => addReaders?.(rows))
    window.gc()
    await pause()
    times.push(await time(() => loop(rows, source, added)))
    if (!isRight(source.value)) throw new Error(`${name} gave the wrong data`)
    scope.stop()
  }
  return median(times)
}
