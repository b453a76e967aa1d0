// `[list[0], list[1]] = [list[1], list[0]]` turns `ab` into `bb`, and only then into `ba`. A synchronous watcher that
// reads the rows in between sees `a` gone, which would cost it its row. `reverse()`, and a move by two splices, do the
// same. So the list keeps the snapshot from before the first such step until the tick ends. If a later step leaves the
// array with the same elements as that snapshot, in any order, each gets the row that it had there.
import { isSameElement } from './entries.js'
import type { Entries } from './entries.js'
import { matchEntries } from './identity.js'
import type { Claims, Snapshot } from './source-rows.js'
import type { Origins } from './match.js'

const isSameLength = (a: Entries, b: Entries) => a.elements.length === b.elements.length

const firstDifference = (a: Entries, b: Entries) =>
  a.elements.findIndex((element, position) => !isSameElement(element, b.elements[position]))

const isPermutation = (before: Entries, after: Entries, origins: Origins) =>
  isSameLength(before, after) &&
  origins.every((old, position) => old >= 0 && isSameElement(before.elements[old], after.elements[position]))

/** Keeps the rows of an array that is reordered in several steps. */
export class Shuffle {
  #start: Snapshot | undefined

  /** Returns the rows of `found` if it ends a shuffle. `origins` match it with `before`, the step before. */
  follow(before: Snapshot, found: Entries, origins: Origins): Claims | undefined {
    const start = this.#start
    if (before.raw !== found.raw) return this.forget()
    const overwritten = isSameLength(before, found) ? firstDifference(before, found) : undefined
    if (overwritten === -1) return
    if (isPermutation(before, found, origins)) return this.forget()

    const isBackToLength = start && isSameLength(start, found)
    if (isBackToLength) {
      const fromStart = matchEntries(start, found)
      if (isPermutation(start, found, fromStart)) {
        this.forget()
        return fromStart.map((old) => start.cores[old])
      }
    }

    // A change of length may be the first of two splices. An overwrite is a step only if its value came from the array.
    if (overwritten === undefined) this.#start = before
    else {
      const first = isBackToLength ? start : before
      const isFromWithin = first.elements.some((element) => isSameElement(element, found.elements[overwritten]))
      this.#start = isFromWithin ? first : undefined
    }
  }

  forget(): undefined {
    this.#start = undefined
  }
}
