import { isSameSequence } from '../base/values.js'
import { rowOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import type { List } from './list.js'

/** The shown rows as an array, which is the same for as long as it holds the same rows in the same order. */
export class RowArray {
  readonly #list: List
  readonly #extras: PropertyDescriptorMap | undefined
  #result: readonly object[] | undefined
  /** The same rows, in an array that is quicker to copy, and the core of each. */
  #rows: object[] = []
  #cores: RowCore[] = []
  /** What the list gave at the last read, and its count of changes to that array. */
  #lastShown: RowCore[] | undefined
  #lastOrder = -1

  /** `extras` are the properties that each array gets beside its rows. With them it is for the user, and is frozen. */
  constructor(list: List, extras?: PropertyDescriptorMap) {
    this.#list = list
    this.#extras = extras
    list.onForget = () => this.#dropRemoved()
  }

  /** Tracked. */
  read(): readonly object[] {
    const shown = this.#list.readShown()
    const order = this.#list.sourceRows.order.current
    const isChecked = shown === this.#lastShown && order === this.#lastOrder
    this.#lastShown = shown
    this.#lastOrder = order
    if (this.#result && (isChecked || isSameSequence(shown, this.#cores))) return this.#result
    this.#follow(shown)
    const rows = this.#rows.slice()
    this.#result = this.#extras ? Object.freeze(Object.defineProperties(rows, this.#extras)) : rows
    return this.#result
  }

  /** Visits only the cores that have moved: on a long list, each visit is a cache miss. */
  #follow(shown: RowCore[]): void {
    for (let offset = 0; offset < shown.length; offset++) {
      if (shown[offset] === this.#cores[offset]) continue
      this.#cores[offset] = shown[offset]
      this.#rows[offset] = rowOf(shown[offset])
    }
    this.#cores.length = shown.length
    this.#rows.length = shown.length
  }

  #isCurrent(): boolean {
    const { snapshot, order } = this.#list.sourceRows
    return this.#lastShown === snapshot.cores && this.#lastOrder === order.current
  }

  /** If nobody reads the list again, the old array must not keep a removed row alive. */
  #dropRemoved(): void {
    if (this.#isCurrent()) return
    this.#lastShown = undefined
    if (!this.#cores.some((core) => core.isRemoved)) return
    this.#result = undefined
    this.#rows = []
    this.#cores = []
  }
}
