// Applies a list's `filter` and `sort`.
import { unref } from 'vue'
import { DEV } from '../base/errors.js'
import type { RowCore } from '../row/core.js'
import type { List } from './list.js'
import { checkCallback } from './options.js'

export type Comparator<T = unknown> = (a: T, b: T) => number

/** Compares rows as a stable sort of the source would. */
export function rowComparator(sort: Comparator): Comparator<RowCore> {
  // Ties go by position. The comparator is always asked about the later element, as when sorting the source.
  const rank = (later: RowCore, earlier: RowCore) => sort(later.element, earlier.element) || 1
  return (a, b) => (a.position > b.position ? rank(a, b) : -rank(b, a))
}

/** `cores`, in the order that they have in `previous`, and then the rest. */
function inOrderOf(previous: RowCore[], cores: RowCore[]): RowCore[] {
  const unplaced: (RowCore | undefined)[] = []
  for (const core of cores) unplaced[core.position] = core
  return previous.concat(cores).filter((core) => {
    const isUnplaced = unplaced[core.position] === core
    if (isUnplaced) unplaced[core.position] = undefined
    return isUnplaced
  })
}

/**
 * Filters and sorts `cores`, which are in the order of the source. Tracked. Rows that are `isExempt` pass the filter
 * unasked. The sort starts from the `previous` result, which makes an edit among 100,000 well over twice as fast: an
 * engine sorts an array that is nearly in order in linear time.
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
    const [{ element, index }] = cores
    checkCallback('filter', filter, () => filter!(element, index))
    checkCallback('sort', sort, () => sort!(element, element))
  }
  const kept = filter ? cores.filter((core) => isExempt?.(core) || filter(core.element, core.index)) : cores.slice()
  return sort ? inOrderOf(previous, kept).sort(rowComparator(sort)) : kept
}
