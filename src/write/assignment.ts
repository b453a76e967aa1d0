// `rows.value = next`, which is what `v-model="rows"` does.
import { toValue, unref } from 'vue'
import { describe, fail } from '../base/errors.js'
import { isObject, isSameSequence } from '../base/values.js'
import { sameToken } from '../copy/versions.js'
import { isSameElement } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { collectIds, idAt } from '../list/ids.js'
import type { List } from '../list/list.js'
import type { Place } from '../list/merge.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import { noteRemoval } from '../input/focus-rules.js'
import type { Bindings } from './bindings.js'
import { rearrangement } from './edits.js'
import { toElements } from './elements.js'
import { recordsFor, refuseSortedMove } from './operations.js'

/** An element of the list to be, and its row if it has one. */
interface PlannedRow {
  record: RowRecord | undefined
  element: unknown
}

const keepRow = (record: RowRecord): PlannedRow => ({ record, element: record.stored })

/** Finds the row of each value: its own if it is one, else by the rules of identity. */
function planRows(bindings: Bindings, values: unknown[], shown: Set<RowRecord>): PlannedRow[] {
  const { snapshot } = bindings.list.sourceRows
  // Shown rows first, so that they win among duplicates.
  const candidates = [...shown, ...snapshot.records.filter((record) => !shown.has(record))]
  const positions = new Map<unknown, number>(candidates.map((record, position) => [record, position]))
  const knownOrigins = values.map((value) => positions.get(recordOf(value)))
  const notOurs = values.map((value, at) => (knownOrigins[at] === undefined ? value : undefined))
  const elements = toElements(bindings, notOurs).map((element, at) =>
    knownOrigins[at] === undefined ? element : candidates[knownOrigins[at]].stored,
  )

  const before: Entries = { ...snapshot, elements: candidates.map(({ stored }) => stored), ids: undefined }
  const after: Entries = { ...snapshot, elements, ids: undefined }
  collectIds(after)
  return matchEntries(before, after, [sameToken], knownOrigins).map((old, at) => {
    const element = elements[at]
    // A hidden primitive stays where it is: an equal one is just another.
    const isIdentified = isObject(element) || knownOrigins[at] === old || idAt(after, at) != null
    return { record: old < shown.size || isIdentified ? candidates[old] : undefined, element }
  })
}

/** Rows stay where they are in the source, and new elements go last. */
function mergeSorted(records: RowRecord[], shown: Set<RowRecord>, plan: PlannedRow[]): PlannedRow[] {
  const given = new Map(plan.map((planned) => [planned.record, planned]))
  const givenOrder = plan.map(({ record }) => record).filter((record) => shown.has(record!))
  const sortedOrder = [...shown].filter((record) => given.has(record))
  if (!isSameSequence(givenOrder, sortedOrder)) refuseSortedMove()
  const staying = records.filter((record) => given.has(record) || !shown.has(record))
  return [...staying.map((record) => given.get(record) ?? keepRow(record)), ...plan.filter(({ record }) => !record)]
}

/** The shown rows that stay trade places, and anything else goes before the next of them. Hidden rows do not move. */
function mergeInOrder(records: RowRecord[], shown: Set<RowRecord>, plan: PlannedRow[]): PlannedRow[] {
  const given = new Set(plan.map(({ record }) => record))
  const isKept = (record: RowRecord | undefined) => shown.has(record!) && given.has(record)
  const lastKept = records.findLast(isKept) ?? [...shown].at(-1)
  const merged: PlannedRow[] = []
  let next = 0
  const mergeUpTo = (isLast: (planned: PlannedRow) => boolean) => {
    while (next < plan.length) {
      const planned = plan[next++]
      merged.push(planned)
      if (isLast(planned)) return
    }
  }
  for (const record of records) {
    if (isKept(record)) mergeUpTo((planned) => isKept(planned.record))
    else if (!shown.has(record) && !given.has(record)) merged.push(keepRow(record))
    if (record === lastKept) mergeUpTo(() => false)
  }
  mergeUpTo(() => false)
  return merged
}

/** Has a held view show the new rows of a plan that has been carried out, each run where the plan has it. */
function showAdded(list: List, plan: PlannedRow[], shown: Set<RowRecord>, added: Map<PlannedRow, RowRecord>): void {
  const isReversed = !!toValue(list.options.reverse)
  let run: RowRecord[] = []
  const runs = new Map<Place<RowRecord>, RowRecord[]>([[{ neighbour: [...shown][0], isAfter: isReversed }, run]])
  for (const planned of plan) {
    if (added.has(planned)) run.push(added.get(planned)!)
    else if (shown.has(planned.record!)) runs.set({ neighbour: planned.record, isAfter: !isReversed }, (run = []))
  }
  runs.forEach(
    (records, place) => records.length && list.heldView!.add(isReversed ? records.reverse() : records, place),
  )
}

export function assignRows(bindings: Bindings, next: unknown): void {
  if (!Array.isArray(next)) fail(`Cannot assign ${describe(next)} to the rows. Assign an array of rows or elements.`)
  const records = recordsFor(bindings, 'move')
  const shown = new Set(bindings.list.readShown())
  const plan = planRows(bindings, [...next], shown)

  let merged: PlannedRow[]
  if (unref(bindings.list.options.sort)) merged = mergeSorted(records, shown, plan)
  else if (!toValue(bindings.list.options.reverse)) merged = mergeInOrder(records, shown, plan)
  else merged = mergeInOrder([...records].reverse(), shown, plan).reverse()

  const isAsItWas = ({ record, element }: PlannedRow, position: number) =>
    record === records[position] && isSameElement(element, record?.stored)
  if (merged.length === records.length && merged.every(isAsItWas)) return
  const claims = merged.map(({ record }) => record)
  const staying = new Set(claims)
  noteRemoval([...shown].filter((record) => !staying.has(record)))
  const elements = merged.map(({ element }) => element)
  const { list } = bindings
  const edit = rearrangement(list.sourceRows, claims, elements)
  bindings.commit({
    toCollection: edit.toCollection,
    toRows() {
      edit.toRows()
      if (!list.heldView) return
      const { records } = list.sourceRows.snapshot
      const added = new Map(merged.flatMap((planned, at) => (planned.record ? [] : [[planned, records[at]]])))
      showAdded(list, plan, shown, added)
    },
  })
}
