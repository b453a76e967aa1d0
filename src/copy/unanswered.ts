// The user types 'a', then 'ab', and a late owner answers the first write. That answer must not take 'ab' off the
// screen. Or the user adds a row, which is taken back, and the owner stores it after all: the element must get that
// row. So a list keeps the copies that it has sent, with their rows, and looks for each new collection among them.
import { toRaw } from 'vue'
import type { Entries } from '../list/entries.js'
import type { Snapshot } from '../list/source-rows.js'
import type { RowCore } from '../row/core.js'
import type { Comparison } from './compare.js'

/** How long a copy that was taken back may still be answered, in milliseconds. */
const GRACE = 5000

/** An owner that ignores a stream of writes never answers, so the queue needs a bound. */
const LONGEST_QUEUE = 200

interface TakeBack {
  /** The rows that the copy had added, and that left the list with it. */
  additions: RowCore[]
  timer: ReturnType<typeof setTimeout>
}

/** Returns a function that tells whether `found` holds what a copy does, in the same order. */
export function createFitTest(found: Entries, isAlike: Comparison): (sent: Entries) => boolean {
  let lastMisfit = 0
  return ({ elements, indexes }) => {
    const differsAt = (position: number) => !isAlike(toRaw(elements[position]), toRaw(found.elements[position]))
    // Sixty keystrokes make sixty copies that differ in one place. Looking there first spares a pass over each.
    if (elements.length !== found.elements.length || differsAt(lastMisfit)) return false
    lastMisfit = elements.findIndex((_, position) => differsAt(position))
    return lastMisfit < 0 && isAlike(indexes, found.indexes)
  }
}

/** The copies that the owner has yet to answer, oldest first. */
export class Unanswered {
  readonly #copies = new Map<Snapshot, TakeBack | undefined>()

  has(sent: Snapshot): boolean {
    return this.#copies.has(sent)
  }

  add(sent: Snapshot): void {
    this.#copies.set(sent, undefined)
    if (this.#copies.size > LONGEST_QUEUE) this.drop(this.all()[0])
  }

  all(): Snapshot[] {
    return [...this.#copies.keys()]
  }

  /** Those that were sent since the last was taken back. */
  recent(): Snapshot[] {
    return this.all().slice([...this.#copies.values()].findLastIndex(Boolean) + 1)
  }

  /** The rows of additions that were taken back, and may yet return. */
  lostAdditions(): RowCore[] {
    return [...this.#copies.values()].flatMap((takeBack) => takeBack?.additions ?? []).filter((row) => row.isRemoved)
  }

  /** Keeps `sent` and the copies before it for a while longer. */
  noteTakenBack(sent: Snapshot, additions: RowCore[]): void {
    this.#copies.set(sent, { additions, timer: setTimeout(() => this.dropThrough(sent), GRACE) })
  }

  drop(sent: Snapshot): void {
    clearTimeout(this.#copies.get(sent)?.timer)
    this.#copies.delete(sent)
  }

  /** Answers come in order, and a debounce skips some, so the copies before `last` go too. With none given, all go. */
  dropThrough(last?: Snapshot): void {
    for (const sent of this.#copies.keys()) {
      this.drop(sent)
      if (sent === last) return
    }
  }
}
