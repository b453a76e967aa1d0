import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import type { Entries } from './entries.js'
import { latestIdAt } from './ids.js'

/** At least this many ids and primitives are remembered, and at most twice as many. */
const GENERATION_SIZE = 5000

/** A long text counts as several, since each keystroke in it leaves a version behind. */
const weightOf = (mark: unknown) => (typeof mark === 'string' ? Math.max(1, mark.length / 200) : 1)

/** What an element is known by if it comes back: its id, or else itself. */
export const markAt = (entries: Entries, position: number): unknown =>
  latestIdAt(entries, position) ?? toRaw(entries.elements[position])

/** The marks of the elements that have left a list. It keeps no object alive. */
export class Departures {
  readonly #objects = new WeakSet<object>()
  /** Dropped as a whole, since deleting the oldest of a Set again and again is slow. */
  #older = new Set<unknown>()
  #recent = new Set<unknown>()
  #recentWeight = 0

  add(mark: unknown): void {
    if (isObject(mark)) return void this.#objects.add(mark)
    this.#recent.add(mark)
    this.#recentWeight += weightOf(mark)
    if (this.#recentWeight < GENERATION_SIZE) return
    this.#older = this.#recent
    this.#recent = new Set()
    this.#recentWeight = 0
  }

  delete(mark: unknown): void {
    for (const marks of [this.#objects, this.#older, this.#recent]) marks.delete(mark as object)
  }

  has(mark: unknown): boolean {
    return isObject(mark) ? this.#objects.has(mark) : this.#recent.has(mark) || this.#older.has(mark)
  }
}
