import { isSameSequence } from '../base/values.js'
import type { RowCore } from '../row/core.js'
import { rowOf } from '../row/proxy.js'
import type { List } from './list.js'

/** Whether `value` is the array of a composable. */
export const isRowArray = (value: unknown): value is readonly object[] => Array.isArray(value) && 'byId' in value

/** The shown rows as an array, which is the same for as long as it holds the same rows in the same order. */
export class RowArray {
  /** The properties that each array gets beside its rows. With them it is for the user, and is frozen. */
  extras: PropertyDescriptorMap | undefined
  readonly #list: List
  #result: readonly object[] | undefined
  /** The same rows, in an array that is quicker to copy, and the core of each. */
  #rows: object[] = []
  #cores: RowCore[] = []
  /** The view's last result, or with no view the count of changes to the order. */
  #version: unknown

  constructor(list: List) {
    this.#list = list
  }

  /** Tracked. */
  read(): readonly object[] {
    const list = this.#list
    const shown = list.readShown()
    const version = list.hasViewOptions ? shown : list.sourceRows.order.current
    const isCurrent = version === this.#version || isSameSequence(shown, this.#cores)
    this.#version = version
    if (this.#result && isCurrent) return this.#result
    // Visits only the cores that have moved: on a long list, each visit is a cache miss.
    for (let offset = 0; offset < shown.length; offset++) {
      if (shown[offset] === this.#cores[offset]) continue
      this.#cores[offset] = shown[offset]
      this.#rows[offset] = rowOf(shown[offset])
    }
    this.#cores.length = this.#rows.length = shown.length
    const rows = this.#rows.slice()
    return (this.#result = this.extras ? Object.freeze(Object.defineProperties(rows, this.extras)) : rows)
  }

  /** If nobody reads the list again, the old array must not keep a removed row alive. */
  dropRemoved(): void {
    if (this.#version === this.#list.sourceRows.order.current || !this.#cores.some((core) => core.isRemoved)) return
    this.#result = this.#version = undefined
    this.#rows = []
    this.#cores = []
  }
}
