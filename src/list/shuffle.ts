import { toRaw } from 'vue'
import type { Entries } from './entries.js'
import { matchEntries } from './identity.js'
import type { Claims, Snapshot } from './lineup.js'
import type { Origins } from './match.js'

const isSameElement = (a: unknown, b: unknown) => a === b || Object.is(toRaw(a), toRaw(b))

const isSameLength = (a: Entries, b: Entries) => a.elements.length === b.elements.length

const firstDifference = (a: Entries, b: Entries) =>
  a.elements.findIndex((element, position) => !isSameElement(element, b.elements[position]))

const isPermutation = (before: Entries, after: Entries, origins: Origins) =>
  isSameLength(before, after) &&
  origins.every((old, position) => old >= 0 && isSameElement(before.elements[old], after.elements[position]))

/**
 * `reverse()`, or a move by two splices, takes several steps. A reader in between sees an element missing or doubled,
 * which would cost it its row. So the array is also compared with what it held before the first step.
 */
export class Shuffle {
  #start: Snapshot | undefined

  /** Returns the rows of `found` if it ends a shuffle. `origins` match it with `before`, the step before. */
  follow(before: Snapshot, found: Entries, origins: Origins): Claims | undefined {
    const start = this.#start
    if (before.raw !== found.raw) return this.forget()
    const arrival = isSameLength(before, found) ? firstDifference(before, found) : undefined
    if (arrival === -1) return
    if (isPermutation(before, found, origins)) return this.forget()

    const isBackToLength = start && isSameLength(start, found)
    if (isBackToLength) {
      const fromStart = matchEntries(start, found)
      if (isPermutation(start, found, fromStart)) {
        this.forget()
        return fromStart.map((old) => start.records[old])
      }
    }

    if (arrival === undefined) this.#start = before
    else {
      const first = isBackToLength ? start : before
      const isFromWithin = first.elements.some((element) => isSameElement(element, found.elements[arrival]))
      this.#start = isFromWithin ? first : undefined
    }
  }

  forget(): undefined {
    this.#start = undefined
  }
}
