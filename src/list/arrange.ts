// Applies a list's `filter` and `sort`.
import { unref } from 'vue'
import { DEV } from '../base/errors.js'
import type { RowRecord } from '../row/record.js'
import type { List } from './list.js'
import { checkCallback } from './options.js'

export type Comparator<T = unknown> = (a: T, b: T) => number

const elementOf = ({ sourceRows }: List, record: RowRecord) => sourceRows.elementOf(record)

/** Compares rows as a stable sort of the source would. */
export function rowComparator(list: List, sort: Comparator): Comparator<RowRecord> {
  // Ties go by position. The comparator is always asked about the later element, as when sorting the source.
  const rank = (later: RowRecord, earlier: RowRecord) => sort(elementOf(list, later), elementOf(list, earlier)) || 1
  return (a, b) => (a.position > b.position ? rank(a, b) : -rank(b, a))
}

/** `records`, in the order that they have in `previous`, and then the rest. */
function inOrderOf(previous: RowRecord[], records: RowRecord[]): RowRecord[] {
  const unplaced: (RowRecord | undefined)[] = []
  for (const record of records) unplaced[record.position] = record
  const order: RowRecord[] = []
  for (const record of [...previous, ...records]) {
    if (unplaced[record.position] !== record) continue
    unplaced[record.position] = undefined
    order.push(record)
  }
  return order
}

/**
 * Filters and sorts `records`, which are in the order of the source. Tracked. The sort starts from the `previous`
 * result, because an engine sorts an array that is nearly in order in linear time. Rows that are `isExempt` pass the
 * filter unasked.
 */
export function filterAndSort(
  list: List,
  records: RowRecord[],
  previous: RowRecord[],
  isExempt?: (record: RowRecord) => boolean,
): RowRecord[] {
  const filter = unref(list.options.filter)
  const sort = unref(list.options.sort)
  if (filter || sort) list.sourceRows.revision.read()
  list.sourceRows.renumber()
  if (DEV && records.length) {
    const [first] = records
    checkCallback('filter', filter, () => filter!(elementOf(list, first), first.index))
    checkCallback('sort', sort, () => sort!(elementOf(list, first), elementOf(list, first)))
  }
  const passes = (record: RowRecord) => isExempt?.(record) || filter!(elementOf(list, record), record.index)
  const kept = filter ? records.filter(passes) : records.slice()
  return sort ? inOrderOf(previous, kept).sort(rowComparator(list, sort)) : kept
}
