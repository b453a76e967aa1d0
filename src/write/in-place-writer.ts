import { isReactive } from 'vue'
import type { ComputedRef } from 'vue'
import { isMapOrSet } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import { batchInPlace } from '../reactivity/batch.js'
import { holdEffects } from '../reactivity/internals.js'
import { wakeDue } from '../reactivity/signal.js'
import type { Bindings } from './bindings.js'
import type { Edit } from './edits.js'
import { claimWithVersions, isMadeOf, isShowingArray } from './following.js'
import { checkObject } from './object-check.js'
import type { Writer } from './writer.js'

/** Makes each edit twice, to the collection and to the rows, so that the two need not be matched afterwards. */
export class InPlaceWriter implements Writer {
  readonly #bindings: Bindings
  /** Set while the source is followed after an edit, which the rows have had already. */
  #hasJustEdited = false
  #objectCheck: ComputedRef<boolean> | undefined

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
    if (isMadeOf(list, collection) && this.#isUpToDate(collection)) return
    this.#objectCheck = undefined
    list.adopt(collection, (found, knownOrigins) => claimWithVersions(this.#bindings, found, knownOrigins))
  }

  /** If so, the collection is tracked. */
  #isUpToDate(collection: unknown): boolean {
    const { list } = this.#bindings
    if (!this.#hasJustEdited) return this.#objectCheck?.value ?? isShowingArray(list, collection)
    if (Array.isArray(collection) || isMapOrSet(collection)) trackWhole(collection as Iterable<unknown>)
    else if (isReactive(collection)) return (this.#objectCheck ??= checkObject(list.sourceRows)).value
    return true
  }
}
