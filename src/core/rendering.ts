import { isTrackedBy } from './internals.js'
import type { RowState } from './rowState.js'
import type { Signal } from './signal.js'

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
