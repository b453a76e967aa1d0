// `[list[0], list[1]] = [list[1], list[0]]` turns `ab` into `bb`, and only then into `ba`. A synchronous watcher that
// reads the rows in between sees `a` gone. `reverse()`, and a move by two splices, do the same. So a list keeps the
// snapshot from before the first such step until the tick ends, and returns to its rows if all its elements return.
import { toRaw } from 'vue'
import { isSameElement } from './entries.js'
import type { Entries } from './entries.js'
import { match } from './match.js'
import type { Claims, Snapshot } from './source-rows.js'

export class Shuffle {
  #start: Snapshot | undefined

  /** Call when the collection of `before` has changed in place. Returns the rows of `found`, if it ends a shuffle. */
  follow(before: Snapshot, found: Entries): Claims | undefined {
    const start = this.#start
    if (start?.raw !== found.raw || start!.elements.length !== found.elements.length) {
      this.#start = before
      return
    }
    const { elements, cores } = start!
    const origins = match(start!, found)
    const hasAllReturned = origins.every((old, at) => old >= 0 && isSameElement(elements[old], found.elements[at]))
    if (hasAllReturned) {
      this.forget()
      return origins.map((old) => cores[old])
    }
    const known = new Set(elements.map(toRaw))
    if (!found.elements.every((element) => known.has(toRaw(element)))) this.#start = before
  }

  forget(): void {
    this.#start = undefined
  }
}
