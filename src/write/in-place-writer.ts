import { isMapOrSet } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import { holdEffects } from '../reactivity/internals.js'
import { wakeDue } from '../reactivity/signal.js'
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

  /** Vue runs ordinary watchers once a tick anyway. Holding its effects back would leave computeds stale. */
  batch<T>(change: () => T): T {
    return change()
  }

  follow(collection: unknown): void {
    const { list } = this.#bindings
    const isInStep = this.#hasJustEdited && isMadeOf(list, collection) && this.#trackUnread(collection)
    if (isInStep || isShowingArray(list, collection)) return
    list.adopt(collection, (found, knownOrigins) => claimWithVersions(this.#bindings, found, knownOrigins))
  }

  /** Tracks the collection. Returns false if it may not hold just what was written, as a typed array that rounds. */
  #trackUnread(collection: unknown): boolean {
    if (ArrayBuffer.isView(collection)) return false
    if (!Array.isArray(collection) && !isMapOrSet(collection)) return trackKeys(this.#bindings.list.sourceRows.snapshot)
    trackWhole(collection as Iterable<unknown>)
    return true
  }
}
