// The `optimistic` option. The user types 'a', then 'ab', and the owner answers the first write. That answer must not
// take 'ab' off the screen. So the copies are kept in order, and each new collection is looked for among them.
import { toRaw } from 'vue'
import { isSameCollection, readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { carriesWrite } from './clones.js'
import type { IdFields } from './id-fields.js'

const DEFAULT_WAIT = 5000

/** `setTimeout` fires at once if it is given more. */
const LONGEST_WAIT = 2 ** 31 - 1

/** What the owner holds: its old value or an earlier write; the last write; or something that was never sent. */
export type Progress = 'behind' | 'caught-up' | 'diverged'

/** The copies that a late owner has yet to answer, oldest first, and the timer that ends the wait for them. */
export class Backlog {
  readonly #sent: object[] = []
  /** What the owner held when it last answered. */
  #held: Entries
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(held: unknown) {
    this.#held = readEntries(held)
  }

  add(collection: object): void {
    this.#sent.push(collection)
  }

  restartTimer(optimistic: true | number, onTimeout: () => void): void {
    this.stopTimer()
    this.#timer = setTimeout(onTimeout, optimistic === true ? DEFAULT_WAIT : Math.min(optimistic, LONGEST_WAIT))
  }

  stopTimer(): void {
    clearTimeout(this.#timer)
  }

  /** How far the owner has come, now that it holds `held`. `latest` is the copy on show. */
  progressOf(held: unknown, latest: object | undefined, idFields: IdFields): Progress {
    const found = readEntries(toRaw(held))
    if (isSameCollection(this.#held, found)) return 'behind'
    // The oldest that fits, since typing may return to an earlier text. A debounce skips those before it.
    let position = this.#sent.indexOf(found.raw as object)
    if (position < 0) position = this.#sent.findIndex((sent) => carriesWrite(readEntries(sent), found, idFields))
    if (position < 0) return 'diverged'
    if (this.#sent[position] === latest) return 'caught-up'
    this.#sent.splice(0, position + 1)
    this.#held = found
    return 'behind'
  }
}
