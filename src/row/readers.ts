import { getCurrentInstance } from 'vue'
import { isTrackedBy } from '../reactivity/internals.js'
import type { RowState } from './record.js'
import type { Signal } from '../reactivity/signal.js'

let renderingRow: RowState | undefined
let renderingEffect: object | undefined

/** Renders one row for a parent that keeps the row's list fresh. */
export function renderCovered<T>(row: RowState | undefined, effect: object | undefined, render: () => T): T {
  renderingRow = row
  renderingEffect = effect
  try {
    return render()
  } finally {
    renderingRow = renderingEffect = undefined
  }
}

/**
 * Whether this read can skip subscribing to the list, which spares each row a check on every change to it.
 * A computed that the render happens to evaluate cannot: it may be read again before the parent has run.
 */
export const isCovered = (row: RowState, probe: Signal): boolean =>
  row === renderingRow && isTrackedBy(probe, renderingEffect)

const MANY_ROWS = 100

/**
 * Returns a test for a component that is reading row after row, as `v-for` does. Nearly any change makes it render,
 * so one dependency on the list serves it better than several on each row.
 */
export function createBulkTest(probe: Signal): (row: RowState) => boolean {
  let lastReader: number | undefined
  let lastKey: unknown
  let count = 0
  return ({ key }) => {
    const reader = getCurrentInstance()
    if (reader?.uid !== lastReader) count = 0
    else if (count <= MANY_ROWS && key !== lastKey) count++
    lastReader = reader?.uid
    lastKey = key
    // A slot runs as the component that wrote it, though each row of it may be rendered by another.
    return count > MANY_ROWS && isTrackedBy(probe, reader?.effect)
  }
}
