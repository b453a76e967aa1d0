// `ForEach` keeps a list fresh for all its rows, so that the render of one row need not subscribe to the list.
// That spares each row a check on every change to the source. A nested list reads its part of a row in the same way.
import type { RowRecord } from './record.js'

export interface Cover {
  record: RowRecord | undefined
  /** False in a computed that a render happens to run: that may be read again before `ForEach` is checked. */
  applies(): boolean
}

let current: Cover | undefined

export function readCovered<T>(cover: Cover, read: () => T): T {
  const outer = current
  current = cover
  try {
    return read()
  } finally {
    current = outer
  }
}

export const isCovered = (record: RowRecord): boolean => current?.record === record && current.applies()
