import { toRaw } from 'vue'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import type { RowCore } from '../row/core.js'
import { idOf } from './ids.js'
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
    this.#stage.check()
    return this.#cores.read().get(toRaw(id))
  }

  /** The row that had this id when `find` last did its work. */
  findLastKnown(id: unknown): RowCore | undefined {
    return this.#cores.current.get(toRaw(id))
  }

  #collect(): void {
    const list = this.#list
    const cores = list.readCores()
    const { snapshot, revision, wrap } = list.sourceRows
    revision.read()
    const found = new Map<unknown, RowCore>()
    // Backwards, so that the first of equal ids wins.
    for (let position = cores.length - 1; position >= 0; position--) {
      const id = idOf(snapshot, wrap(snapshot.elements[position]), position)
      if (id != null) found.set(id, cores[position])
    }
    this.#cores.update(found)
  }
}
