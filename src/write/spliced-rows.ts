// The rows of bindings. A write changes them directly, so that the collection need not be read and matched afterwards.
import { replaceRange } from '../base/values.js'
import { indexAt } from '../list/entries.js'
import { SourceRows } from '../list/source-rows.js'
import type { Claims } from '../list/source-rows.js'
import { wrapLike } from '../reactivity/internals.js'
import type { RowCore } from '../row/core.js'

/** Elements, and the row of each that has one. */
export type Plan = { core?: RowCore; element: unknown }[]

export class SplicedRows extends SourceRows {
  /** Rows from here on have an outdated position. A loop of 3,000 removals is many times as fast for that. */
  #staleFrom = Infinity

  /** Puts `plan` in the place of `count` rows, and returns its rows. The snapshot is changed where it is. */
  splice(start: number, count: number, plan: Plan): RowCore[] {
    if (count > 1) this.renumber()
    const { elements, indexes, cores } = this.snapshot
    const previous = cores.slice(start, start + count)
    const end = start + plan.length
    replaceRange(
      elements,
      start,
      count,
      plan.map(({ element }) => element),
    )
    replaceRange(
      cores as Claims,
      start,
      count,
      plan.map(({ core }) => core),
    )
    if (indexes)
      replaceRange(
        indexes,
        start,
        count,
        plan.map(({ core }) => core!.index),
      )
    this.settle(start, end, previous)
    if (plan.length !== count) this.#outdate(end, plan.length - count)
    return cores.slice(start, end)
  }

  /** Continues with a copy of the snapshot, so that the present one stays as it is. */
  fork(): void {
    const { elements, indexes, cores } = this.snapshot
    this.snapshot = { ...this.snapshot, elements: elements.slice(), indexes: indexes?.slice(), cores: cores.slice() }
  }

  /** Notes that `raw` has been built from the snapshot. */
  noteCopy(raw: object): void {
    this.snapshot = { ...this.snapshot, raw, collection: wrapLike(this.snapshot.collection, raw) }
  }

  /** Renumbers no other row. */
  override positionOf(core: RowCore): number {
    const { cores } = this.snapshot
    if (cores[core.position] !== core) this.#number(cores.indexOf(core, this.#staleFrom))
    return core.position
  }

  /** It wakes nobody, since `#outdate` has. */
  override renumber(): void {
    for (let position = this.#staleFrom; position < this.snapshot.cores.length; position++) this.#number(position)
    this.#staleFrom = Infinity
  }

  #number(position: number): void {
    const core = this.snapshot.cores[position]
    core.position = position
    core.index = indexAt(this.snapshot, position)
  }

  /** The rows from `from` on have moved by `shift`. Those that were stale already have no reader left to wake. */
  #outdate(from: number, shift: number): void {
    const { cores, indexes } = this.snapshot
    const end = indexes ? 0 : Math.min(cores.length, this.#staleFrom + shift)
    for (let position = from; position < end; position++) cores[position].wake('index')
    this.#staleFrom = Math.min(this.#staleFrom, from)
  }
}
