import { isReactive } from 'vue'
import type { Entries } from './entries.js'
import { wrapLike } from '../reactivity/internals.js'
import { createRowState, place, update } from '../row/record.js'
import type { RowState } from '../row/record.js'
import { wakeLater } from '../reactivity/signal.js'
import { isObject } from '../base/values.js'

/** Entries, and the row of each. */
export interface Snapshot extends Entries {
  rows: RowState[]
}

/** The row that each entry is to have; `undefined` asks for a new one. */
export type Claims = (RowState | undefined)[]

const PROBE = {}

/** Returns a function that brings one list's rows in line with new entries. It fills the gaps in `claims`. */
export function createReconciler(): (before: Snapshot, after: Entries, claims: Claims) => Snapshot {
  const keys = new Set<unknown>()
  let generated = 0

  function createRow(id: unknown): RowState {
    let key = typeof id === 'string' || (typeof id === 'number' && id === id) ? id : undefined
    while (key === undefined || keys.has(key)) key = `_row${generated++}`
    keys.add(key)
    return createRowState(key)
  }

  /** An owner that refuses a removal, or accepts an insertion late, brings a removed row back. */
  function revive(row: RowState): RowState | undefined {
    if (keys.has(row.key)) return
    keys.add(row.key)
    update(row, '$removed', false)
    if (!row.isShown) place(row, -1)
    return row
  }

  return (before, after, claims) => {
    const { source, items, indexes } = after
    const rewrapped = wrapLike(source, PROBE) !== wrapLike(before.source, PROBE)
    // A plain collection that is read again was given to `triggerRef`: any element may have changed unseen.
    const triggered = after.raw === before.raw && !isReactive(source)
    const canSkip = !(rewrapped || triggered || indexes || before.indexes)

    items.forEach((item, position) => {
      const claimed = claims[position]
      // Decided from the arrays alone: on a long list, visiting a row is mostly a cache miss.
      if (canSkip && claimed && claimed === before.rows[position] && item === before.items[position]) return
      const row = (claims[position] =
        (claimed?.$removed ? revive(claimed) : claimed) ?? createRow(after.idAt(position)))
      const signal = row.signals?.element
      if ((signal || row.element !== undefined) && (rewrapped || row.item !== item))
        update(row, 'element', wrapLike(source, item))
      if (triggered && isObject(item) && !isReactive(item)) wakeLater(signal)
      row.item = item
      row.position = position
      update(row, 'index', indexes ? indexes[position] : position)
    })

    // Last, so that no key passes straight from a removed row to a new one.
    before.rows.forEach((row, position) => {
      if (claims[position] !== row && claims[row.position] !== row) {
        keys.delete(row.key)
        update(row, '$removed', true)
      }
    })
    return { ...after, rows: claims as RowState[] }
  }
}
