// `ForEach` keeps a list fresh for all its rows, so that the render of one row need not subscribe to the list.
// That spares each row a check on every change to the source.
import type { RowRecord } from './record.js'

export interface Cover {
  record: RowRecord | undefined
  /** False in a computed that the render happens to run: that may be read again before `ForEach` is checked. */
  isRenderReading(): boolean
}

let current: Cover | undefined

export function renderCovered<T>(cover: Cover, render: () => T): T {
  current = cover
  try {
    return render()
  } finally {
    current = undefined
  }
}

export const isCovered = (record: RowRecord): boolean => current?.record === record && current.isRenderReading()
