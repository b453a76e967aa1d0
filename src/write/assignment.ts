// `rows.value = next`, which is what `v-model="rows"` does.
import { toRaw, toValue, unref } from 'vue'
import { describe, fail } from '../base/errors.js'
import { isObject, isSameSequence } from '../base/values.js'
import { sameToken } from '../copy/versions.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { collectIds, idAt } from '../list/ids.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import { rearrangement } from './edits.js'
import { toElement } from './elements.js'
import { recordsFor, refuseSortedMove } from './operations.js'
import type { Editable } from './writer.js'

/** An element of the list to be, and its row if it has one. */
interface Seat {
  record: RowRecord | undefined
  element: unknown
}

const seatOf = (record: RowRecord): Seat => ({ record, element: record.stored })

/** Finds the row of each value: its own if it is one, else by the rules of identity. */
function seatValues(bindings: Editable, values: unknown[], shown: Set<RowRecord>): Seat[] {
  const { snapshot } = bindings.list.lineup
  // Shown rows first, so that they win among duplicates.
  const candidates = [...shown, ...snapshot.records.filter((record) => !shown.has(record))]
  const positions = new Map<unknown, number>(candidates.map((record, position) => [record, position]))
  const pins = values.map((value) => positions.get(recordOf(value)))
  const elements = values.map((value, at) =>
    pins[at] === undefined ? toElement(bindings, value) : candidates[pins[at]].stored,
  )

  const before: Entries = { ...snapshot, elements: candidates.map(({ stored }) => stored), ids: undefined }
  const after: Entries = { ...snapshot, elements, ids: undefined }
  collectIds(after)
  return matchEntries(before, after, [sameToken], pins).map((old, at) => {
    const element = elements[at]
    // A hidden primitive stays where it is: an equal one is just another.
    const isIdentified = isObject(element) || pins[at] === old || idAt(after, at) != null
    return { record: old < shown.size || isIdentified ? candidates[old] : undefined, element }
  })
}

/** Rows stay where they are in the source, and new elements go last. */
function mergeSorted(records: RowRecord[], shown: Set<RowRecord>, seats: Seat[]): Seat[] {
  const given = new Map(seats.map((seat) => [seat.record, seat]))
  const givenOrder = seats.map(({ record }) => record).filter((record) => shown.has(record!))
  const sortedOrder = [...shown].filter((record) => given.has(record))
  if (!isSameSequence(givenOrder, sortedOrder)) refuseSortedMove()
  const staying = records.filter((record) => given.has(record) || !shown.has(record))
  return [...staying.map((record) => given.get(record) ?? seatOf(record)), ...seats.filter(({ record }) => !record)]
}

/** The shown rows that stay trade places, and anything else goes before the next of them. Hidden rows do not move. */
function mergeInOrder(records: RowRecord[], shown: Set<RowRecord>, seats: Seat[]): Seat[] {
  const given = new Set(seats.map(({ record }) => record))
  const isKept = (record: RowRecord | undefined) => shown.has(record!) && given.has(record)
  const lastKept = records.findLast(isKept) ?? [...shown].at(-1)
  const merged: Seat[] = []
  let next = 0
  const mergeUpTo = (isLast: (seat: Seat) => boolean) => {
    while (next < seats.length) {
      const seat = seats[next++]
      merged.push(seat)
      if (isLast(seat)) return
    }
  }
  for (const record of records) {
    if (isKept(record)) mergeUpTo((seat) => isKept(seat.record))
    else if (!shown.has(record) && !given.has(record)) merged.push(seatOf(record))
    if (record === lastKept) mergeUpTo(() => false)
  }
  mergeUpTo(() => false)
  return merged
}

export function assignRows(bindings: Editable, next: unknown): void {
  if (!Array.isArray(next)) fail(`Cannot assign ${describe(next)} to the rows. Assign an array of rows or elements.`)
  const records = recordsFor(bindings, 'move')
  const shown = new Set(bindings.list.readShown())
  const seats = seatValues(bindings, [...next], shown)

  let merged: Seat[]
  if (unref(bindings.list.options.sort)) merged = mergeSorted(records, shown, seats)
  else if (!toValue(bindings.list.options.reverse)) merged = mergeInOrder(records, shown, seats)
  else merged = mergeInOrder([...records].reverse(), shown, seats).reverse()

  const isAsItWas = ({ record, element }: Seat, position: number) =>
    record === records[position] && Object.is(toRaw(element), toRaw(record?.stored))
  if (merged.length === records.length && merged.every(isAsItWas)) return
  const claims = merged.map(({ record }) => record)
  const elements = merged.map(({ element }) => element)
  bindings.commit(rearrangement(bindings.list.lineup, claims, elements))
}
