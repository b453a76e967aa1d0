// Reading a row normally subscribes the reader to the whole list, so that it is checked on every change to the source.
// A row in `ForEach` can skip that, because `ForEach` subscribes once for all of them and Vue updates it first.
// A nested list reads its part of an outer row in the same way. Without this, a swap in `ForEach` takes a quarter
// longer until it is painted, and a keystroke in one of 500 nested lists four times the script time.
import type { RowCore } from './core.js'

/** A render or nested list that may read `core` without subscribing to its list. */
export interface KeptCurrent {
  core: RowCore | undefined
  /** False in a computed that a render happens to run: that may be read again before `ForEach` is updated. */
  applies(): boolean
}

let current: KeptCurrent | undefined

export function readKeptCurrent<T>(reader: KeptCurrent, read: () => T): T {
  const outer = current
  current = reader
  try {
    return read()
  } finally {
    current = outer
  }
}

export const isKeptCurrent = (core: RowCore): boolean => current?.core === core && current.applies()
