import { isSameSequence } from '../base/values.js'
import { rowOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { List } from './list.js'

/** The shown rows as a frozen array, which is the same for as long as it holds the same rows in the same order. */
export class RowArray<Host extends List = List> {
  readonly list: Host
  readonly #extras: PropertyDescriptorMap
  #rows: readonly object[] | undefined
  /** The record of each of `#rows`. */
  #records: RowRecord[] = []
  /** What the list gave at the last read, and its count of changes to that array. */
  #lastShown: RowRecord[] | undefined
  #lastOrder = -1

  /** `extras` are the properties that each array gets beside its rows. */
  constructor(list: Host, extras: PropertyDescriptorMap = {}) {
    this.list = list
    this.#extras = extras
    list.onForget = () => this.#dropRemoved()
  }

  /** Tracked. */
  read(): readonly object[] {
    const shown = this.list.readShown()
    const order = this.list.lineup.order.current
    const isChecked = shown === this.#lastShown && order === this.#lastOrder
    this.#lastShown = shown
    this.#lastOrder = order
    if (this.#rows && (isChecked || isSameSequence(shown, this.#records))) return this.#rows
    this.#records = shown.slice()
    return (this.#rows = Object.freeze(Object.defineProperties(shown.map(rowOf), this.#extras)))
  }

  /** If nobody reads the list again, the old array must not keep a removed row alive. */
  #dropRemoved(): void {
    this.#lastShown = undefined
    if (!this.#records.some((record) => record.isRemoved)) return
    this.#rows = undefined
    this.#records = []
  }
}
