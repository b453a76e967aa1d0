import { toRaw } from 'vue'
import { isObject, isSameSequence } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { Cell } from '../reactivity/signal.js'
import { RowRecord } from '../row/record.js'
import type { RowHost } from '../row/record.js'
import { indexAt, readEntries } from './entries.js'
import type { Entries } from './entries.js'
import { idAt, idOf } from './ids.js'
import type { List } from './list.js'

/** Entries, and the row of each. */
export interface Snapshot extends Entries {
  records: RowRecord[]
}

/** The row that each entry is to have; `undefined` asks for a new one. */
export type Claims = (RowRecord | undefined)[]

/** Any object will do: whether it comes out reactive, read-only or plain shows how a source wraps its elements. */
const SAMPLE_ELEMENT = {}

/** The rows of one list in the order of its source: makes them, gives them keys and elements, and removes them. */
export class SourceRows {
  snapshot: Snapshot = { ...readEntries(null), records: [] }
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
  #departed: Map<unknown, RowRecord> | undefined

  constructor(list: List, rowHost: RowHost) {
    this.#list = list
    this.#rowHost = rowHost
  }

  /** Makes an element as reactive as the source would. */
  readonly wrap = (stored: unknown): unknown => wrapLike(this.snapshot.collection, stored)

  /** The row's element, as reactive as the source gives it. Not tracked. */
  elementOf(record: RowRecord): unknown {
    return (record.element ??= record.isRemoved
      ? wrapLike(record.wrappedLike, record.stored)
      : this.wrap(record.stored))
  }

  /** Brings the rows in line with new entries. */
  reconcile(entries: Entries, claims: Claims): void {
    this.renumber()
    const before = this.snapshot
    const { elements, indexes } = entries
    const oldSample = this.wrap(SAMPLE_ELEMENT)
    const isRewrapped = wrapLike(entries.collection, SAMPLE_ELEMENT) !== oldSample
    const canSkip = !isRewrapped && !indexes && !before.indexes
    const records = claims as RowRecord[]
    this.snapshot = { ...entries, records }

    // Claimed rows first, so that a new row takes neither the key nor the departed row that one of them needs.
    const unclaimed: number[] = []
    const awaitingKey: number[] = []
    for (let position = 0; position < elements.length; position++) {
      const claimed = claims[position]
      // Decided from the arrays alone: on a long list, visiting a row is mostly a cache miss.
      const isInPlace = claimed && claimed === before.records[position]
      if (canSkip && isInPlace && elements[position] === before.elements[position]) continue
      if (claimed && (!claimed.isRemoved || this.#revive(claimed))) this.#place(claimed, position)
      else if (claimed) awaitingKey.push(position)
      else unclaimed.push(position)
    }
    for (const position of unclaimed) this.admit(position)

    // Last, so that no key passes straight from a removed row to a new one.
    before.records.forEach((record, position) => {
      const hasStayed = records[position] === record || records[record.position] === record
      if (!hasStayed) this.dismiss(record, position === before.records.length - 1, oldSample)
    })
    if (this.#list.heldView) this.#noteLeavers(before)
    // A removed row that comes back may have lost its key to a row with the same id. By now that one may be gone.
    for (const position of awaitingKey) {
      if (this.#revive(records[position])) this.#place(records[position], position)
      else this.admit(position)
    }
    this.announce(!isSameSequence(before.records, records))
  }

  /** Gives the entry at `position` the row that its object has just lost, or else a new one. */
  admit(position: number): void {
    const { elements, records } = this.snapshot
    const departed = this.#departed?.get(toRaw(elements[position]))
    const isBack = departed?.isRemoved && this.#revive(departed)
    records[position] = isBack ? departed : this.#create(idAt(this.snapshot, position))
    this.#place(records[position], position)
  }

  /** Call before an edit removes the entry at `position`, or puts `successor` in its place. */
  noteLeaving(position: number, successor?: unknown): void {
    const { snapshot } = this
    this.#list.heldView?.noteLeaving(
      snapshot,
      position,
      isObject(successor) ? idOf(snapshot, successor, position) : undefined,
    )
  }

  dismiss(record: RowRecord, wasLast: boolean, sample = this.wrap(SAMPLE_ELEMENT)): void {
    record.wrappedLike = sample
    this.#keys.delete(record.key)
    record.update('isRemoved', true)
    if (!this.#list.hasView) record.show(record.position, wasLast)
    if (isObject(record.stored)) (this.#departed ??= new Map()).set(toRaw(record.stored), record)
    this.#list.forgetSoon()
  }

  /** Wakes whatever depends on the list as a whole. */
  announce(isReordered: boolean): void {
    this.revision.update(this.revision.current + 1)
    if (isReordered) this.order.update(this.order.current + 1)
  }

  /** Updates the positions from `staleFrom` on. It triggers nothing, since the removal has woken their readers. */
  renumber(): void {
    const { records } = this.snapshot
    for (let position = this.staleFrom; position < records.length; position++) {
      records[position].position = position
      records[position].index = indexAt(this.snapshot, position)
    }
    this.staleFrom = Infinity
  }

  /** Where a row is now, without renumbering the others. */
  positionOf(record: RowRecord): number {
    return record.position < this.staleFrom ? record.position : this.snapshot.records.indexOf(record, this.staleFrom)
  }

  forgetDeparted(): void {
    this.#departed = undefined
  }

  #noteLeavers(before: Snapshot): void {
    const { elements, records } = this.snapshot
    before.records.forEach((record, position) => {
      const element = before.elements[position]
      const isUntouched = records[position] === record && elements[position] === element
      if (isUntouched || (!record.isRemoved && record.stored === element)) return
      this.#list.heldView!.noteLeaving(
        before,
        position,
        record.isRemoved ? undefined : idAt(this.snapshot, record.position),
      )
    })
  }

  #place(record: RowRecord, position: number): void {
    record.store(this.snapshot.elements[position], this.wrap)
    record.position = position
    record.update('index', indexAt(this.snapshot, position))
  }

  #create(id: unknown): RowRecord {
    let key = typeof id === 'string' || (typeof id === 'number' && !Number.isNaN(id)) ? id : undefined
    while (key === undefined || this.#keys.has(key)) key = `_row${this.#generatedKeys++}`
    this.#keys.add(key)
    return new RowRecord(this.#rowHost, key)
  }

  /** Returns false if another row has taken the key. */
  #revive(record: RowRecord): boolean {
    if (this.#keys.has(record.key)) return false
    this.#keys.add(record.key)
    record.update('isRemoved', false)
    if (!record.isShown) record.show(-1)
    return true
  }
}
