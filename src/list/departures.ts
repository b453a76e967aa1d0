import { isObject } from '../base/values.js'

/** At least this many ids and primitives are remembered, and at most twice as many. */
export const REMEMBERED = 5000

/** A long text counts as several, since each keystroke in it leaves a version behind. */
const weightOf = (mark: unknown) => (typeof mark === 'string' ? Math.max(1, mark.length / 200) : 1)

/** Whether each element that has left a list was shown, by its id or else by itself. It keeps no object alive. */
export class Departures {
  readonly #objects = new WeakMap<object, boolean>()
  /** Dropped as a whole, since deleting the oldest of a Map again and again is slow. */
  #older = new Map<unknown, boolean>()
  #recent = new Map<unknown, boolean>()
  #recentWeight = 0

  note(mark: unknown, wasShown: boolean): void {
    if (isObject(mark)) return void this.#objects.set(mark, wasShown)
    this.#recent.set(mark, wasShown)
    this.#recentWeight += weightOf(mark)
    if (this.#recentWeight < REMEMBERED) return
    this.#older = this.#recent
    this.#recent = new Map()
    this.#recentWeight = 0
  }

  wasShown(mark: unknown): boolean {
    return !!(this.#objects.get(mark as object) ?? this.#recent.get(mark) ?? this.#older.get(mark))
  }
}
