// `rows.byId(id)`
import { toRaw } from 'vue'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import type { RowCore } from '../row/core.js'
import { idOf } from './entries.js'
import type { List } from './list.js'

/** Finds a row by its element's id, without a scan. */
export class Lookup {
  readonly #list: List
  readonly #cores = new Cell(new Map<unknown, RowCore>())
  readonly #stage: Stage

  constructor(list: List) {
    this.#list = list
    this.#stage = new Stage(() => this.#collect(), list.scope, list.stage)
  }

  find(id: unknown): RowCore | undefined {
    const list = this.#list
    list.readCores()
    list.sourceRows.revision.read()
    // A row that still has the id will do. Collecting the ids after each write would make a loop quadratic.
    const known = this.#cores.current.get(toRaw(id))
    if (known && !known.isRemoved && this.#idOf(known) === toRaw(id)) return known
    this.#stage.check()
    return this.#cores.read().get(toRaw(id))
  }

  #idOf(core: RowCore): unknown {
    const { sourceRows } = this.#list
    sourceRows.positionOf(core)
    return idOf(sourceRows.snapshot, core.element, core.index)
  }

  #collect(): void {
    const { sourceRows } = this.#list
    const cores = this.#list.readCores()
    sourceRows.revision.read()
    sourceRows.renumber()
    // Backwards, so that the first of equal ids wins.
    const found = new Map(cores.toReversed().map((core) => [this.#idOf(core), core]))
    found.delete(undefined)
    this.#cores.update(found)
  }
}
