// Vue tracks an array or a Map as a whole, but a plain object key by key, and each edit has the list track its source
// anew. That would make a batch of edits to a plain object quadratic. So after the first, the object goes untracked
// until the batch ends. Meanwhile a direct change to it is found by comparing, when a row or the array is read.
import { isReactive } from 'vue'
import { isMapOrSet, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isSameElement, trackWhole } from '../list/entries.js'
import { batchInPlace, deferToBatchEnd } from '../reactivity/batch.js'
import { holdEffects } from '../reactivity/internals.js'
import { wakeDue } from '../reactivity/signal.js'
import type { RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'
import type { Edit } from './edits.js'
import { claimWithVersions, isMadeOf, isShowingArray } from './following.js'
import { trackKeys } from './track-keys.js'
import type { Writer } from './writer.js'

/** Makes each edit twice, to the collection and to the rows, so that the two need not be matched afterwards. */
export class InPlaceWriter implements Writer {
  readonly #bindings: Bindings
  /** Set while the source is followed after an edit, which the rows have had already. */
  #hasJustEdited = false
  /** The raw plain object that the open batch has left untracked. */
  #untracked: Fields | undefined
  readonly #trackAgain = () => {
    if (!this.#untracked) return
    this.#untracked = undefined
    this.#bindings.owner.touch()
    wakeDue()
    this.#bindings.list.refresh()
  }

  constructor(bindings: Bindings) {
    this.#bindings = bindings
  }

  commit(edit: Edit): void {
    const { list, owner } = this.#bindings
    const { snapshot } = list.sourceRows
    holdEffects(() => {
      edit.toCollection(snapshot.collection)
      snapshot.ids = undefined
      edit.toRows()
      owner.reportUnseen()
      wakeDue()
      this.#hasJustEdited = true
      list.refresh()
      this.#hasJustEdited = false
    })
  }

  batch<T>(change: () => T): T {
    return batchInPlace(change)
  }

  follow(collection: unknown): void {
    const { list } = this.#bindings
    this.#untracked = undefined
    if (this.#hasJustEdited && isMadeOf(list, collection)) this.#track(collection)
    else if (!isShowingArray(list, collection)) {
      list.adopt(collection, (found, knownOrigins) => claimWithVersions(this.#bindings, found, knownOrigins))
    }
  }

  /** Follows a direct change to an untracked object: to the key of `record`, or without one, to any key. */
  checkUntracked(record?: RowRecord): void {
    const object = this.#untracked
    if (!object || record?.isRemoved) return
    const { indexes, elements } = this.#bindings.list.sourceRows.snapshot
    const holds = (key: unknown, element: unknown) => isSameElement(object[key as string], element)
    const isAsShown = record
      ? Object.hasOwn(object, record.index as string) && holds(record.index, record.stored)
      : isSameSequence(Object.keys(object), indexes ?? []) && elements.every((one, at) => holds(indexes![at], one))
    if (!isAsShown) this.#trackAgain()
  }

  #track(collection: unknown): void {
    if (!isReactive(collection)) return
    if (Array.isArray(collection) || isMapOrSet(collection)) return void trackWhole(collection as Iterable<unknown>)
    const { snapshot } = this.#bindings.list.sourceRows
    if (deferToBatchEnd(this.#trackAgain)) this.#untracked = snapshot.raw as Fields
    else trackKeys(snapshot)
  }
}
