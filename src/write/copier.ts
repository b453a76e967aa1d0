import { isReactive, onScopeDispose } from 'vue'
import { isObject } from '../base/values.js'
import { Answers } from '../copy/answers.js'
import { traceVersions } from '../copy/clones.js'
import { History } from '../copy/history.js'
import type { Author } from '../copy/outbox.js'
import { unwrap } from '../copy/stored.js'
import { addVersion } from '../copy/versions.js'
import type { Entries } from '../list/entries.js'
import { idAt } from '../list/ids.js'
import type { Claims, Snapshot } from '../list/lineup.js'
import { wrapLike } from '../reactivity/internals.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { BindingList, BindingOptions } from './bindings.js'
import { buildCollection, checkCopyable } from './collection.js'
import type { Edit } from './edits.js'
import { refuse } from './owner.js'

/** Writes one list by copy: changes its rows, sends a collection made of them, and remembers what it sent. */
export class Copier implements Author {
  readonly answers = new Answers()
  readonly #list: BindingList
  readonly #history: History
  /** The snapshot that the list had before its rows got ahead of any collection. It stays as it is. */
  #before: Snapshot | undefined
  /** Elements known to hold no proxy, so that a keystroke need not look at each. */
  #unwrapped: WeakRef<unknown[]> | undefined
  readonly #endTickSoon = onceAfterTick(() => this.#endTick())

  constructor(list: BindingList, history: History) {
    this.#list = list
    this.#history = history
    if (list.scope?.active) list.scope.run(() => onScopeDispose(() => list.owner.outbox?.stopWaitingFor(this)))
  }

  get instance() {
    return this.#list.instance
  }

  get scope() {
    return this.#list.scope
  }

  get isOnServer(): boolean {
    return !!this.instance && !this.scope
  }

  get optimistic() {
    return (this.#list.options as BindingOptions).optimistic
  }

  /** Whether the rows hold edits that no collection does. */
  get isAhead(): boolean {
    return !!this.#before
  }

  commit(edit: Edit): void {
    const { owner, lineup } = this.#list
    const { outbox, draft } = owner
    if (!outbox && !draft) refuse(lineup.snapshot.raw)
    checkCopyable(lineup.snapshot)
    try {
      if (outbox) {
        outbox.batch(() => {
          this.#apply(edit)
          outbox.post(this)
        })
      } else {
        this.#apply(edit)
        this.deliver(this.seal())
      }
    } catch (error) {
      // The rows are ahead of a source that has not changed.
      owner.touch()
      throw error
    }
  }

  seal(): object {
    const { lineup, owner } = this.#list
    const { snapshot } = lineup
    if (this.#before?.elements !== this.#unwrapped?.deref()) this.#unwrapElements()
    this.#unwrapped = new WeakRef(snapshot.elements)
    this.#before = undefined

    const raw = buildCollection(snapshot)
    // A draft of the collection follows it, though a child's `v-model` stores it by plain assignment.
    if (owner.draft) addVersion(snapshot.raw as object, raw)
    lineup.snapshot = { ...snapshot, raw, collection: wrapLike(snapshot.collection, raw) }
    this.answers.expect(lineup.snapshot)
    return raw
  }

  deliver(collection: object): void {
    this.#list.owner.deliver(collection)
    this.#endTickSoon()
    if (this.#list.owner.isPending) this.#list.stage.expectChange()
  }

  refresh(): void {
    this.#list.refresh()
  }

  /** The rows of `found`, if that answers a write. */
  claim(found: Entries): Claims | undefined {
    const { snapshot } = this.#list.lineup
    const claims = this.answers.claimChanged(snapshot, found)
    if (claims) this.#endTickSoon()
    claims?.forEach((record, position) => {
      // With no id, that is also how any other list over this source will know the element.
      const isTraced = record && (record.draft || idAt(found, position) == null)
      if (isTraced) traceVersions(record.stored, found.elements[position], true)
    })
    return claims
  }

  /** Another list over the same ref has written. Its answer is this list's too. */
  witness(before: Snapshot): void {
    this.answers.beginWrite(before)
    this.answers.expect(this.#list.lineup.snapshot)
    this.#endTickSoon()
  }

  /** The list has read a collection, so its rows are no longer ahead. */
  rewind(): void {
    this.#before = undefined
  }

  #apply(edit: Edit): void {
    const { lineup } = this.#list
    if (!this.#before) {
      this.#before = lineup.snapshot
      this.#history.remember(lineup)
      this.answers.beginWrite(this.#before)
      this.#endTickSoon()
      lineup.snapshot = { ...this.#before, elements: this.#before.elements.slice(), ids: undefined }
    }
    const { snapshot } = lineup
    if (!edit.keepsOrder && snapshot.records === this.#before.records) {
      snapshot.records = snapshot.records.slice()
      snapshot.indexes = snapshot.indexes?.slice()
    }
    edit.toRows()
  }

  #unwrapElements(): void {
    const { snapshot, wrap } = this.#list.lineup
    const keepsReactive = this.#list.owner.keepsReactiveElements(snapshot)
    snapshot.elements.forEach((element, position) => {
      if (keepsReactive && isReactive(element)) return
      const stored = isObject(element) ? unwrap(element) : element
      if (Object.is(stored, element)) return
      snapshot.elements[position] = stored
      snapshot.records[position].store(stored, wrap)
    })
  }

  #endTick(): void {
    const { lineup, owner, stage } = this.#list
    stage.refreshUnlessStopped()
    if (!owner.isPending && owner.held === lineup.snapshot.raw) this.answers.confirm(owner.held)
    this.answers.endTick()
  }
}
