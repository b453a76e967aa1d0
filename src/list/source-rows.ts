import { toRaw } from 'vue'
import { isObject, isSameSequence } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { Cell } from '../reactivity/signal.js'
import { RowCore } from '../row/core.js'
import type { RowHost } from '../row/core.js'
import { indexAt, readEntries } from './entries.js'
import type { Entries } from './entries.js'
import { idAt } from './ids.js'
import type { List } from './list.js'

/** Entries, and the row of each. */
export interface Snapshot extends Entries {
  cores: RowCore[]
}

/** The row that each entry is to have; `undefined` asks for a new one. */
export type Claims = (RowCore | undefined)[]

/** Any object will do: whether it comes out reactive, read-only or plain shows how a source wraps its elements. */
const SAMPLE_ELEMENT = {}

/** The rows of one list in the order of its source: makes them, gives them keys and elements, and removes them. */
export class SourceRows {
  snapshot: Snapshot = { ...readEntries(null), cores: [] }
  /** Counts the changes of any kind. */
  readonly revision = new Cell(0)
  /** Counts the changes to which rows there are, and in what order. */
  readonly order = new Cell(0)
  /** Rows from here on have an outdated `position`, so that a loop of removals renumbers them once, not each time. */
  staleFrom = Infinity
  readonly #list: List
  readonly #rowHost: RowHost
  readonly #keys = new Set<unknown>()
  #generatedKeys = 0
  /** The rows that were removed in this tick, by their object, in case it is put back. */
  #departed: Map<unknown, RowCore> | undefined

  constructor(list: List, rowHost: RowHost) {
    this.#list = list
    this.#rowHost = rowHost
  }

  /** Makes an element as reactive as the source would. */
  readonly wrap = (stored: unknown): unknown => wrapLike(this.snapshot.collection, stored)

  /** The row's element, as reactive as the source gives it. Not tracked. */
  elementOf(core: RowCore): unknown {
    return (core.element ??= core.isRemoved ? wrapLike(core.wrappedLike, core.stored) : this.wrap(core.stored))
  }

  /** Brings the rows in line with new entries. */
  reconcile(entries: Entries, claims: Claims): void {
    this.renumber()
    const before = this.snapshot
    const { elements, indexes } = entries
    const oldSample = this.wrap(SAMPLE_ELEMENT)
    const isRewrapped = wrapLike(entries.collection, SAMPLE_ELEMENT) !== oldSample
    const canSkip = !isRewrapped && !indexes && !before.indexes
    const cores = claims as RowCore[]
    this.snapshot = { ...entries, cores }

    // Claimed rows first, so that a new row takes neither the key nor the departed row that one of them needs.
    const unclaimed: number[] = []
    const awaitingKey: number[] = []
    for (let position = 0; position < elements.length; position++) {
      const claimed = claims[position]
      // Decided from the arrays alone: on a long list, visiting a row is mostly a cache miss.
      const isInPlace = claimed && claimed === before.cores[position]
      if (canSkip && isInPlace && elements[position] === before.elements[position]) continue
      if (claimed && (!claimed.isRemoved || this.#revive(claimed))) this.#place(claimed, position)
      else if (claimed) awaitingKey.push(position)
      else unclaimed.push(position)
    }
    for (const position of unclaimed) this.admit(position)

    // Last, so that no key passes straight from a removed row to a new one.
    before.cores.forEach((core, position) => {
      const hasStayed = cores[position] === core || cores[core.position] === core
      if (!hasStayed) this.dismiss(core, position === before.cores.length - 1, oldSample)
    })
    if (this.#list.heldView) this.#noteLeavers(before)
    // A removed row that comes back may have lost its key to a row with the same id. By now that one may be gone.
    for (const position of awaitingKey) {
      if (this.#revive(cores[position])) this.#place(cores[position], position)
      else this.admit(position)
    }
    this.announce(!isSameSequence(before.cores, cores))
  }

  /** Gives the entry at `position` the row that its object has just lost, or else a new one. */
  admit(position: number): void {
    const { elements, cores } = this.snapshot
    const departed = this.#departed?.get(toRaw(elements[position]))
    const isBack = departed?.isRemoved && this.#revive(departed)
    cores[position] = isBack ? departed : this.#create(idAt(this.snapshot, position))
    this.#place(cores[position], position)
  }

  dismiss(core: RowCore, wasLast: boolean, sample = this.wrap(SAMPLE_ELEMENT)): void {
    core.wrappedLike = sample
    this.#keys.delete(core.key)
    core.update('isRemoved', true)
    if (!this.#list.hasView) core.show(core.position, wasLast)
    if (isObject(core.stored)) (this.#departed ??= new Map()).set(toRaw(core.stored), core)
    this.#list.forgetSoon()
  }

  /** Wakes whatever depends on the list as a whole. */
  announce(isReordered: boolean): void {
    this.revision.update(this.revision.current + 1)
    if (isReordered) this.order.update(this.order.current + 1)
  }

  /** Updates the positions from `staleFrom` on. It triggers nothing, since the removal has woken their readers. */
  renumber(): void {
    const { cores } = this.snapshot
    for (let position = this.staleFrom; position < cores.length; position++) {
      cores[position].position = position
      cores[position].index = indexAt(this.snapshot, position)
    }
    this.staleFrom = Infinity
  }

  forgetDeparted(): void {
    this.#departed = undefined
  }

  #noteLeavers(before: Snapshot): void {
    const { elements, cores } = this.snapshot
    before.cores.forEach((core, position) => {
      const element = before.elements[position]
      const isUntouched = cores[position] === core && elements[position] === element
      if (isUntouched || (!core.isRemoved && core.stored === element)) return
      this.#list.heldView!.noteLeaving(
        before,
        position,
        core.isRemoved ? undefined : idAt(this.snapshot, core.position),
      )
    })
  }

  #place(core: RowCore, position: number): void {
    core.store(this.snapshot.elements[position], this.wrap)
    core.position = position
    core.update('index', indexAt(this.snapshot, position))
  }

  #create(id: unknown): RowCore {
    let key = typeof id === 'string' || (typeof id === 'number' && !Number.isNaN(id)) ? id : undefined
    while (key === undefined || this.#keys.has(key)) key = `_row${this.#generatedKeys++}`
    this.#keys.add(key)
    return new RowCore(this.#rowHost, key)
  }

  /** Returns false if another row has taken the key. */
  #revive(core: RowCore): boolean {
    if (this.#keys.has(core.key)) return false
    this.#keys.add(core.key)
    core.update('isRemoved', false)
    if (!core.isShown) core.show(-1)
    return true
  }
}
