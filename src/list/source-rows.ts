import { toRaw } from 'vue'
import { isObject, isSameSequence } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { Cell } from '../reactivity/signal.js'
import { RowCore } from '../row/core.js'
import { idAt, indexAt, readEntries } from './entries.js'
import type { Entries } from './entries.js'
import type { List } from './list.js'

/** Entries, and the row of each. */
export interface Snapshot extends Entries {
  cores: RowCore[]
}

/** The row that each entry is to have; `undefined` asks for a new one. */
export type Claims = (RowCore | undefined)[]

/** Any object will do: whether it comes out reactive, read-only or plain shows how a source wraps its elements. */
const SAMPLE = {}

/** The rows of one list in the order of its source: makes them, gives them keys and elements, and removes them. */
export class SourceRows {
  snapshot: Snapshot = { ...readEntries(null), cores: [] }
  /** Counts the changes of any kind. */
  readonly revision = new Cell(0)
  /** Counts the changes to which rows there are, and in what order. */
  readonly order = new Cell(0)
  readonly #list: List
  readonly #keys = new Set<unknown>()
  #generatedKeys = 0
  /** Removed rows, by their object, in case it is put back. */
  #departed: WeakMap<object, RowCore> | undefined

  constructor(list: List) {
    this.#list = list
  }

  /** Brings the rows in line with a collection that has been read. */
  adopt(entries: Entries, claims: Claims): void {
    this.renumber()
    const before = this.snapshot
    this.snapshot = { ...entries, cores: claims as RowCore[] }
    this.settle(0, claims.length, before.cores, before)
  }

  /** Wakes whatever depends on the list as a whole. */
  announce(isReordered?: boolean): void {
    this.revision.update(this.revision.current + 1)
    if (isReordered) this.order.update(this.order.current + 1)
  }

  /** Whether a row is in the list, or could return to it: another may have taken its key. */
  isAvailable(core: RowCore): boolean {
    return !core.isRemoved || !this.#keys.has(core.key)
  }

  /** Where a row is. Only bindings let positions go out of date. */
  positionOf(core: RowCore): number {
    return core.position
  }

  /** Makes every `position` and `index` current. */
  renumber(): void {}

  /** The snapshot has new entries and claims from `start` to `end`, where `previous` were. Updates those rows. */
  protected settle(start: number, end: number, previous: RowCore[], before?: Snapshot): void {
    const { cores, elements, indexes, collection } = this.snapshot
    const sample = wrapLike(collection, SAMPLE)
    const canSkip = before && !indexes && !before.indexes && wrapLike(before.collection, SAMPLE) === sample
    const place = (position: number) => {
      const core = cores[position]
      if (!Object.is(core.stored, elements[position])) this.#list.heldView?.noteLeaving(core, elements[position])
      core.position = position
      core.store(elements[position], sample)
      core.update('index', indexAt(this.snapshot, position))
    }

    // Claimed rows first, so that a new row takes neither the key nor the departed row that one of them needs.
    const unclaimed: number[] = []
    for (let at = start; at < end; at++) {
      // Decided from the arrays alone: on a long list, visiting a row is mostly a cache miss.
      if (canSkip && cores[at] && cores[at] === previous[at] && elements[at] === before.elements[at]) continue
      if (cores[at] && this.#revive(cores[at])) place(at)
      else unclaimed.push(at)
    }
    for (const at of unclaimed) {
      const departed = this.#departed?.get(toRaw(elements[at]) as object)
      cores[at] = departed?.isRemoved && this.#revive(departed) ? departed : this.#create(at)
      place(at)
    }
    // Only now, so that no key passes straight from a removed row to a new one.
    previous.forEach((core, step) => {
      const hasStayed = cores[start + step] === core || cores[core.position] === core
      if (!hasStayed) this.#dismiss(core, step === previous.length - 1 && end === cores.length)
    })
    this.announce(!isSameSequence(previous, cores.slice(start, end)))
  }

  #create(position: number): RowCore {
    const id = idAt(this.snapshot, position)
    let key = typeof id === 'string' || (typeof id === 'number' && !Number.isNaN(id)) ? id : undefined
    while (key === undefined || this.#keys.has(key)) key = `_row${this.#generatedKeys++}`
    this.#keys.add(key)
    return new RowCore(this.#list, key)
  }

  /** Returns whether the row is in the list now. */
  #revive(core: RowCore): boolean {
    if (core.isRemoved && this.isAvailable(core)) {
      this.#keys.add(core.key)
      core.update('isRemoved', false)
      this.#list.view?.noteReturn(core)
    }
    return !core.isRemoved
  }

  #dismiss(core: RowCore, wasLast: boolean): void {
    const list = this.#list
    this.#keys.delete(core.key)
    core.update('isRemoved', true)
    // A removed row keeps its last offset, for a leave transition. With no view yet, it has none.
    if (!list.view) core.show(core.position, wasLast)
    if (isObject(core.stored)) (this.#departed ??= new WeakMap()).set(toRaw(core.stored), core)
    list.heldView?.noteLeaving(core)
    list.forgetSoon()
  }
}
