import { toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { wrapLike } from '../reactivity/internals.js'
import type { Snapshot } from './reconcile.js'
import { place } from '../row/record.js'
import type { RowState } from '../row/record.js'
import { createStep, resultOf } from '../reactivity/stage.js'
import type { Step } from '../reactivity/stage.js'

export interface ViewOptions {
  filter?: (element: unknown, index: unknown) => unknown
  sort?: (a: unknown, b: unknown) => number
  reverse?: MaybeRefOrGetter<boolean | undefined>
  slice?: MaybeRefOrGetter<readonly (number | undefined)[] | undefined>
}

/** The rows that are shown, in order. Each stage is a step of its own, so that turning a page costs the page. */
export function createView(matched: Step<Snapshot>, options: ViewOptions): Step<RowState[]> {
  const { filter, sort } = options
  let shown: RowState[] = []

  const arranged = createStep(() => {
    const { rows, source, items } = resultOf(matched.value)
    if (!filter && !sort) return rows
    const elements = items.map((item) => wrapLike(source, item))
    const kept = rows.filter((row) => !filter || filter(elements[row.position], row.index))
    return sort ? kept.sort((a, b) => sort(elements[a.position], elements[b.position])) : kept
  })

  const directed = createStep(() => {
    const rows = resultOf(arranged.value)
    return toValue(options.reverse) ? [...rows].reverse() : rows
  })

  return createStep(() => {
    const page = resultOf(directed.value).slice(...(toValue(options.slice) ?? []))
    if (page.length === shown.length && page.every((row, offset) => row === shown[offset])) return shown
    const firstEnd = Math.min(page.length, shown.length) - 1
    page.forEach((row, offset) => {
      if (row !== shown[offset] || offset >= firstEnd) place(row, offset, offset === page.length - 1)
    })
    shown.forEach((row, offset) => {
      if (page[offset] === row || page[row.$offset] === row) return
      // A removed row keeps its last place, for a leave transition.
      if (row.$removed) row.isShown = false
      else place(row, -1)
    })
    return (shown = page)
  })
}
