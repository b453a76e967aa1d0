// The list operations. Each works out an edit from rows, or their offsets in the view, and commits it.
import { toValue, unref } from 'vue'
import { describe, DEV, fail } from '../base/errors.js'
import { isSameSequence } from '../base/values.js'
import type { Place } from '../list/merge.js'
import { watchForTakeBack } from '../input/focus-request.js'
import { noteAddition, noteRemoval } from '../input/focus-rules.js'
import { warnRemoved } from '../row/ignored-write.js'
import { rowOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import type { Action } from './collection.js'
import { addition, rearrangement, removal } from './edits.js'
import { checkIds, toElements } from './elements.js'
import { recordNamed, recordsNamed } from './selection.js'

/** As the view shows it. */
type Side = 'before' | 'after'

export const refuseSortedMove = (): never =>
  fail('Cannot move rows in a sorted view. Set the sort option to undefined first, or change what it sorts by.')

const refuseUnshown = () =>
  fail('Cannot move a hidden row, or a removed one: it has no offset. Show it first.', RangeError)

/** All rows as they are now, if the collection allows the action. */
export function recordsFor({ list }: Bindings, action: Action): RowRecord[] {
  const records = list.readRecords()
  checkAction(action, list.sourceRows.snapshot)
  return records
}

function clampDestination(offset: number, last: number): number {
  if (!Number.isInteger(offset)) fail(`The offset is ${describe(offset)}. Pass an integer.`, RangeError)
  return Math.max(0, Math.min(offset, last))
}

function keepOnly(bindings: Bindings, records: RowRecord[]): void {
  const elements = records.map(({ stored }) => stored)
  bindings.commit(rearrangement(bindings.list.sourceRows, records, elements))
}

/** `place` goes in the direction of the source. Returns the new rows in the order given. */
function add(bindings: Bindings, given: unknown[], place: Place<RowRecord>, isReversed?: boolean): object[] {
  const { length } = recordsFor(bindings, 'add')
  if (!given.length) return []
  const { sourceRows, heldView } = bindings.list
  heldView?.check()
  const position = place.neighbour ? sourceRows.positionOf(place.neighbour) + Number(place.isAfter) : length
  const inSourceOrder = <T>(all: T[]) => (isReversed ? [...all].reverse() : all)
  const elements = inSourceOrder(toElements(bindings, given))
  checkIds(bindings.list, elements, position)
  const edit = addition(sourceRows, position, elements)
  let added: RowRecord[]
  bindings.commit({
    toCollection: edit.toCollection,
    // Before the owner hears of it: a synchronous watcher may change the list, and a custom element renders at once.
    toRows() {
      edit.toRows()
      const records = sourceRows.snapshot.records.slice(position, position + elements.length)
      heldView?.add(records, place)
      added = inSourceOrder(records)
      if (DEV) watchForTakeBack(added)
      noteAddition(added[0])
      return added[0]
    },
  })
  return added!.map(rowOf)
}

export const append = (bindings: Bindings, elements: unknown[]): object[] => add(bindings, elements, {})

function addBeside(bindings: Bindings, neighbour: RowRecord | undefined, side: Side, elements: unknown[]): object[] {
  // In a reversed view, before a row is after it in the source.
  const isReversed = !!toValue(bindings.list.options.reverse)
  return add(bindings, elements, { neighbour, isAfter: (side === 'after') !== isReversed }, isReversed)
}

export function insert(bindings: Bindings, offset: number, elements: unknown[]): object[] {
  const shown = bindings.list.readShown()
  const next = shown[clampDestination(offset, shown.length)]
  return addBeside(bindings, next ?? shown.at(-1), next ? 'before' : 'after', elements)
}

export function insertBesideRow(bindings: Bindings, record: RowRecord, side: Side, elements: unknown[]): object[] {
  bindings.list.refresh()
  if (!record.isRemoved) return addBeside(bindings, record, side, elements)
  if (DEV) warnRemoved()
  return []
}

function removeAll(bindings: Bindings, leaving: Set<RowRecord>): void {
  if (!leaving.size) return
  const records = recordsFor(bindings, 'remove')
  noteRemoval(leaving)
  const isStaying = (record: RowRecord) => !leaving.has(record)
  if (leaving.size === 1) bindings.commit(removal(bindings.list.sourceRows, [...leaving][0]))
  else keepOnly(bindings, records.filter(isStaying))
}

export function remove(bindings: Bindings, selection: unknown): void {
  removeAll(bindings, recordsNamed(bindings, selection))
}

export function removeRow(bindings: Bindings, record: RowRecord): void {
  bindings.list.refresh()
  if (!record.isRemoved) removeAll(bindings, new Set([record]))
}

/** The shown rows trade places among themselves, so hidden ones stay exactly where they are. */
function reorder(bindings: Bindings, arrange: (shown: RowRecord[]) => RowRecord[]): void {
  const records = [...recordsFor(bindings, 'move')]
  if (unref(bindings.list.options.sort)) refuseSortedMove()
  const shown = bindings.list.readShown()
  const order = arrange(shown)
  if (isSameSequence(order, shown)) return
  bindings.list.sourceRows.renumber()
  shown.forEach((record, offset) => (records[record.position] = order[offset]))
  keepOnly(bindings, records)
}

export function move(bindings: Bindings, selection: unknown, to: number): void {
  reorder(bindings, (shown) => {
    const moving = recordsNamed(bindings, selection)
    const rest = shown.filter((record) => !moving.has(record))
    if (rest.length + moving.size > shown.length) refuseUnshown()
    const at = clampDestination(to, rest.length)
    return [...rest.slice(0, at), ...shown.filter((record) => moving.has(record)), ...rest.slice(at)]
  })
}

export function moveRow(bindings: Bindings, record: RowRecord, to: number): void {
  bindings.list.refresh()
  if (!record.isRemoved) move(bindings, rowOf(record), to)
  else if (DEV) warnRemoved()
}

export function swap(bindings: Bindings, a: unknown, b: unknown): void {
  reorder(bindings, (shown) => {
    const [first, second] = [a, b].map((one) => shown.indexOf(recordNamed(bindings, one)))
    if (first < 0 || second < 0) refuseUnshown()
    return Object.assign([...shown], { [first]: shown[second], [second]: shown[first] })
  })
}
