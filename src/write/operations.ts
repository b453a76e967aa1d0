// The list operations. Each works out an edit from offsets in the view, and commits it.
import { toValue, unref } from 'vue'
import { describe, DEV, fail } from '../base/errors.js'
import { isSameSequence } from '../base/values.js'
import { warnRemoved } from '../list/list.js'
import { noteAddition } from '../row/additions.js'
import { rowOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { BindingList } from './bindings.js'
import { checkAction } from './collection.js'
import type { Action } from './collection.js'
import { addition, positionOf, rearrangement, removal } from './edits.js'
import { checkIds, toElement } from './elements.js'

type Offsets = number | readonly number[]

export const refuseSortedMove = (): never =>
  fail('Cannot move rows in a sorted view. Set the sort option to undefined first, or change what it sorts by.')

/** All rows as they are now, if the collection allows the action. */
export function recordsFor(list: BindingList, action: Action): RowRecord[] {
  const records = list.readRecords()
  checkAction(action, list.lineup.snapshot)
  return records
}

function clampDestination(offset: number, last: number): number {
  if (!Number.isInteger(offset)) fail(`The offset is ${describe(offset)}. Pass an integer.`, RangeError)
  return Math.max(0, Math.min(offset, last))
}

function recordAt(shown: RowRecord[], offset: number): RowRecord {
  if (Number.isInteger(offset) && shown[offset]) return shown[offset]
  fail(`No row is at offset ${describe(offset)}. Pass the offset of one of the ${shown.length} shown.`, RangeError)
}

const recordsAt = (shown: RowRecord[], offsets: Offsets) =>
  new Set((Array.isArray(offsets) ? [...offsets] : [offsets]).map((offset) => recordAt(shown, offset)))

function keepOnly(list: BindingList, records: RowRecord[]): void {
  const elements = records.map(({ stored }) => stored)
  list.commit(rearrangement(list.lineup, records, elements))
}

/** Returns the new rows in the order given. */
function addAt(list: BindingList, position: number, given: unknown[], isReversed?: boolean): object[] {
  if (!given.length) return []
  const { lineup } = list
  const inSourceOrder = <T>(all: T[]) => (isReversed ? all.reverse() : all)
  const elements = inSourceOrder(given.map((value) => toElement(list, value)))
  checkIds(list, elements, position)
  const edit = addition(lineup, position, elements)
  let added: RowRecord[]
  list.commit({
    toCollection: edit.toCollection,
    // Before the owner hears of it: a synchronous watcher may change the list, and a custom element renders at once.
    toRows() {
      edit.toRows()
      added = inSourceOrder(lineup.snapshot.records.slice(position, position + elements.length))
      noteAddition(added[0])
    },
  })
  return added!.map(rowOf)
}

export function append(list: BindingList, elements: unknown[]): object[] {
  return addAt(list, recordsFor(list, 'add').length, elements)
}

export function insert(list: BindingList, offset: number, elements: unknown[]): object[] {
  const { length } = recordsFor(list, 'add')
  const shown = list.readShown()
  const next = shown[clampDestination(offset, shown.length)]
  const neighbour = next ?? shown.at(-1)
  // In a reversed view, before a row is after it in the source.
  const isReversed = toValue(list.options.reverse)
  const goesAfter = next ? isReversed : !isReversed
  const position = neighbour ? positionOf(list.lineup, neighbour) + (goesAfter ? 1 : 0) : length
  return addAt(list, position, elements, isReversed)
}

function removeAll(list: BindingList, leaving: Set<RowRecord>): void {
  if (!leaving.size) return
  const records = recordsFor(list, 'remove')
  const isStaying = (record: RowRecord) => !leaving.has(record)
  if (leaving.size === 1) list.commit(removal(list.lineup, [...leaving][0]))
  else keepOnly(list, records.filter(isStaying))
}

export function remove(list: BindingList, offsets: Offsets): void {
  removeAll(list, recordsAt(list.readShown(), offsets))
}

export function removeRow(list: BindingList, record: RowRecord): void {
  list.refresh()
  if (!record.isRemoved) removeAll(list, new Set([record]))
}

/** The shown rows trade places among themselves, so hidden ones stay exactly where they are. */
function reorder(list: BindingList, arrange: (shown: RowRecord[]) => RowRecord[]): void {
  const records = [...recordsFor(list, 'move')]
  if (unref(list.options.sort)) refuseSortedMove()
  const shown = list.readShown()
  const order = arrange(shown)
  if (isSameSequence(order, shown)) return
  list.lineup.renumber()
  shown.forEach((record, offset) => (records[record.position] = order[offset]))
  keepOnly(list, records)
}

export function move(list: BindingList, offsets: Offsets, to: number): void {
  reorder(list, (shown) => {
    const moving = recordsAt(shown, offsets)
    const rest = shown.filter((record) => !moving.has(record))
    const at = clampDestination(to, rest.length)
    return [...rest.slice(0, at), ...shown.filter((record) => moving.has(record)), ...rest.slice(at)]
  })
}

export function moveRow(list: BindingList, record: RowRecord, to: number): void {
  const offset = list.readShown().indexOf(record)
  if (offset >= 0) move(list, offset, to)
  else if (!record.isRemoved) fail('Cannot move a hidden row: it has no offset. Show it first.', RangeError)
  else if (DEV) warnRemoved()
}

export function swap(list: BindingList, a: number, b: number): void {
  reorder(list, (shown) => Object.assign([...shown], { [a]: recordAt(shown, b), [b]: recordAt(shown, a) }))
}
