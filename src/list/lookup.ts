import { toRaw } from 'vue'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import type { RowRecord } from '../row/record.js'
import { idOf } from './ids.js'
import type { List } from './list.js'

/** Finds a row by its element's id, without a scan. */
export class Lookup {
  readonly #list: List
  readonly #records = new Cell(new Map<unknown, RowRecord>())
  readonly #stage: Stage

  constructor(list: List) {
    this.#list = list
    this.#stage = new Stage(() => this.#collect(), list.scope, list.stage)
  }

  find(id: unknown): RowRecord | undefined {
    this.#stage.check()
    return this.#records.read().get(toRaw(id))
  }

  /** As `find`, but only if the row that had this id still has it. Does no work. */
  findUnchanged(id: unknown): RowRecord | undefined {
    this.#list.stage.refresh()
    const { sourceRows } = this.#list
    sourceRows.revision.read()
    const record = this.#records.current.get(toRaw(id))
    if (!record || record.isRemoved) return
    return idOf(sourceRows.snapshot, record.stored, sourceRows.positionOf(record)) === toRaw(id) ? record : undefined
  }

  #collect(): void {
    const list = this.#list
    const records = list.readRecords()
    const { snapshot, revision, wrap } = list.sourceRows
    revision.read()
    const found = new Map<unknown, RowRecord>()
    // Backwards, so that the first of equal ids wins.
    for (let position = records.length - 1; position >= 0; position--) {
      const id = idOf(snapshot, wrap(snapshot.elements[position]), position)
      if (id != null) found.set(id, records[position])
    }
    this.#records.update(found)
  }
}
