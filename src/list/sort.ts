import type { RowRecord } from '../row/record.js'

export type Comparator = (a: unknown, b: unknown) => number

/**
 * Sorts `records`, which are in the order of the source, as a stable sort would. It starts from the `previous` result,
 * because an engine sorts an array that is nearly in order in linear time.
 */
export function sortRecords(
  records: RowRecord[],
  previous: RowRecord[],
  elementOf: (record: RowRecord) => unknown,
  compare: Comparator,
): RowRecord[] {
  const unplaced: (RowRecord | undefined)[] = []
  for (const record of records) unplaced[record.position] = record
  const order: RowRecord[] = []
  for (const record of [...previous, ...records]) {
    if (unplaced[record.position] !== record) continue
    unplaced[record.position] = undefined
    order.push(record)
  }
  // Ties go by position. The comparator is always asked about the later element, as when sorting the source.
  const rank = (later: RowRecord, earlier: RowRecord) => compare(elementOf(later), elementOf(earlier)) || 1
  return order.sort((a, b) => (a.position > b.position ? rank(a, b) : -rank(b, a)))
}
