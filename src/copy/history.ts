import { isObject } from '../base/values.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import type { SourceRows } from '../list/source-rows.js'
import { isSameCollection } from './holding.js'

/** Serials, not rows, so that a collection on an undo stack keeps no removed row alive. */
interface Shown {
  elements: unknown[]
  serials: number[]
}

/** Which rows each collection had when the list last showed it, for undo and redo. */
export class History {
  readonly #shown = new WeakMap<object, Shown>()
  #serials: number[] = []
  #order = -1

  /** Call before the rows move on to another collection. */
  remember({ snapshot: { raw, elements, cores }, order }: SourceRows): void {
    if (!isObject(raw)) return
    if (this.#order !== order.current) this.#serials = cores.map(({ serial }) => serial)
    this.#order = order.current
    this.#shown.set(raw, { elements, serials: this.#serials })
  }

  /** Where the rows that `found` once had are now. */
  recall({ snapshot }: SourceRows, found: Entries): KnownOrigins | undefined {
    if (found.raw === snapshot.raw) return
    const shown = this.#shown.get(found.raw as object)
    this.#shown.delete(found.raw as object)
    if (!shown || !isSameCollection({ raw: found.raw, elements: shown.elements }, found)) return
    const positions = new Map(snapshot.cores.map(({ serial }, position) => [serial, position]))
    return shown.serials.map((serial) => positions.get(serial))
  }
}
