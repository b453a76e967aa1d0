// Applies a list's `filter` and `sort`.
import { unref } from 'vue'
import { DEV } from '../base/errors.js'
import type { RowCore } from '../row/core.js'
import type { List } from './list.js'
import { checkCallback } from './options.js'

export type Comparator<T = unknown> = (a: T, b: T) => number

const elementOf = ({ sourceRows }: List, core: RowCore) => sourceRows.elementOf(core)

/** Compares rows as a stable sort of the source would. */
export function rowComparator(list: List, sort: Comparator): Comparator<RowCore> {
  // Ties go by position. The comparator is always asked about the later element, as when sorting the source.
  const rank = (later: RowCore, earlier: RowCore) => sort(elementOf(list, later), elementOf(list, earlier)) || 1
  return (a, b) => (a.position > b.position ? rank(a, b) : -rank(b, a))
}

/** `cores`, in the order that they have in `previous`, and then the rest. */
function inOrderOf(previous: RowCore[], cores: RowCore[]): RowCore[] {
  const unplaced: (RowCore | undefined)[] = []
  for (const core of cores) unplaced[core.position] = core
  const order: RowCore[] = []
  for (const core of [...previous, ...cores]) {
    if (unplaced[core.position] !== core) continue
    unplaced[core.position] = undefined
    order.push(core)
  }
  return order
}

/**
 * Filters and sorts `cores`, which are in the order of the source. Tracked. The sort starts from the `previous`
 * result, because an engine sorts an array that is nearly in order in linear time. Rows that are `isExempt` pass the
 * filter unasked.
 */
export function filterAndSort(
  list: List,
  cores: RowCore[],
  previous: RowCore[],
  isExempt?: (core: RowCore) => boolean,
): RowCore[] {
  const filter = unref(list.options.filter)
  const sort = unref(list.options.sort)
  if (filter || sort) list.sourceRows.revision.read()
  list.sourceRows.renumber()
  if (DEV && cores.length) {
    const [first] = cores
    checkCallback('filter', filter, () => filter!(elementOf(list, first), first.index))
    checkCallback('sort', sort, () => sort!(elementOf(list, first), elementOf(list, first)))
  }
  const passes = (core: RowCore) => isExempt?.(core) || filter!(elementOf(list, core), core.index)
  const kept = filter ? cores.filter(passes) : cores.slice()
  return sort ? inOrderOf(previous, kept).sort(rowComparator(list, sort)) : kept
}
