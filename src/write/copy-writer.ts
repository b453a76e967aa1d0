import { onScopeDispose } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { isObject } from '../base/values.js'
import { idFieldsOf, noteIdFields } from '../copy/id-fields.js'
import type { Sender } from '../copy/outbox.js'
import { withoutNeedlessProxy } from '../copy/stored.js'
import { valueOf } from '../copy/unwrap.js'
import { addVersion } from '../copy/versions.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import { wrapLike } from '../reactivity/internals.js'
import type { RowCore } from '../row/core.js'
import type { Bindings } from './bindings.js'
import { buildCollection, checkCopyable } from './collection.js'
import type { Edit } from './edits.js'
import { claimWithVersions, isShowingArray } from './following.js'
import { Inbox } from './inbox.js'
import type { Writer } from './writer.js'

/** Edits the rows, and sends the owner a new collection made of them. */
export class CopyWriter implements Writer, Sender {
  readonly #bindings: Bindings
  /** Made on the first write. Many lists are never written. */
  #inbox: Inbox | undefined
  /** Set while the rows have edits that no collection has: the snapshot from before them, which stays as it is. */
  #beforeEdits: Snapshot | undefined
  /** Elements known to need no unwrapping, so that a keystroke need not look at each. */
  #unwrapped: WeakRef<unknown[]> | undefined

  constructor(
    bindings: Bindings,
    readonly instance: ComponentInternalInstance | null,
  ) {
    this.#bindings = bindings
  }

  get scope() {
    return this.#bindings.list.scope
  }

  get isOnServer(): boolean {
    return this.#bindings.isOnServer
  }

  get optimistic() {
    return this.#bindings.owner.options.optimistic
  }

  get idFields() {
    return idFieldsOf(this.#bindings)
  }

  commit(edit: Edit): void {
    const { owner, list } = this.#bindings
    const { outbox, standIn } = owner
    if (!outbox && !standIn) owner.refuse()
    checkCopyable(list.sourceRows.snapshot)
    try {
      if (outbox) {
        outbox.batch(() => {
          const written = this.#editRows(edit)
          outbox.post(this, written, !!edit.keepsOrder, this.#beforeEdits!.elements)
        })
      } else {
        this.#editRows(edit)
        this.deliver(this.buildCopy())
      }
    } catch (error) {
      // The rows have the edit and the source does not. Reading the source again takes it back.
      owner.touch()
      throw error
    }
  }

  batch<T>(change: () => T): T {
    const { outbox, standIn } = this.#bindings.owner
    if (!outbox) return standIn ? standIn.host.batch(change) : change()
    outbox.checkpoint()
    return this.#bindings.whileWriting(() => outbox.batch(change))
  }

  follow(collection: unknown): void {
    const { list } = this.#bindings
    const before = list.sourceRows.snapshot
    if (this.#beforeEdits || !isShowingArray(list, collection)) {
      list.adopt(collection, (found, knownOrigins) => this.#claim(found, knownOrigins))
    }
    this.#beforeEdits = undefined
    noteIdFields(this.#bindings)

    const { snapshot } = list.sourceRows
    if (!this.#bindings.pendingOutbox) this.#inbox?.answers.confirm(snapshot.raw)
    // Two lists over one model: the other has written. This one expects the answer too, or a clone would remount it.
    else if (this.#showsOthersCopy() && snapshot.raw !== before.raw) this.#beginWrite(before).answers.expect(snapshot)
  }

  buildCopy(): object {
    const { list, owner } = this.#bindings
    const { snapshot } = list.sourceRows
    if (this.#beforeEdits?.elements !== this.#unwrapped?.deref()) this.#unwrapElements()
    this.#unwrapped = new WeakRef(snapshot.elements)
    this.#beforeEdits = undefined

    const raw = buildCollection(snapshot)
    // `v-model="row.tags"` stores the copy by plain assignment. This tells a held `row.tags` that it is the same array.
    if (owner.standIn) addVersion(snapshot.raw as object, raw)
    list.sourceRows.snapshot = { ...snapshot, raw, collection: wrapLike(snapshot.collection, raw) }
    this.#inbox!.answers.expect(list.sourceRows.snapshot)
    return raw
  }

  deliver(collection: object): void {
    const { list, owner } = this.#bindings
    owner.deliver(collection)
    this.#inbox!.endTickSoon()
    if (this.#bindings.pendingOutbox) list.stage.expectChange()
  }

  refresh(): void {
    this.#bindings.list.refresh()
  }

  isBehind(found: Entries, latest: unknown): boolean {
    return this.#inbox!.answers.isBehind(found, latest)
  }

  #claim(found: Entries, knownOrigins: KnownOrigins | undefined): Claims {
    const inbox = this.#inbox
    if (!inbox) return claimWithVersions(this.#bindings, found, knownOrigins)
    const { sourceRows } = this.#bindings.list
    if (found.raw !== sourceRows.snapshot.raw && !this.#beforeEdits) inbox.history.remember(sourceRows)
    return inbox.claim(found, knownOrigins, this.#showsOthersCopy())
  }

  /** Whether another list over the same ref has a copy pending. */
  #showsOthersCopy(): boolean {
    const sender = this.#bindings.owner.outbox?.pendingSender
    return !!sender && sender !== this
  }

  #beginWrite(before: Snapshot): Inbox {
    if (!this.#inbox && this.scope?.active) {
      this.scope.run(() => onScopeDispose(() => this.#bindings.owner.outbox?.stopWaitingFor(this)))
    }
    this.#inbox ??= new Inbox(this.#bindings)
    this.#inbox.beginWrite(before)
    return this.#inbox
  }

  #editRows(edit: Edit): RowCore | undefined {
    const { sourceRows } = this.#bindings.list
    if (!this.#beforeEdits) {
      this.#beforeEdits = sourceRows.snapshot
      this.#beginWrite(sourceRows.snapshot).history.remember(sourceRows)
      sourceRows.snapshot = { ...sourceRows.snapshot, elements: sourceRows.snapshot.elements.slice(), ids: undefined }
    }
    const { snapshot } = sourceRows
    if (!edit.keepsOrder && snapshot.cores === this.#beforeEdits.cores) {
      snapshot.cores = snapshot.cores.slice()
      snapshot.indexes = snapshot.indexes?.slice()
    }
    return edit.toRows() ?? undefined
  }

  /** A getter may have put stand-ins, or the proxies of deep state, into its array. */
  #unwrapElements(): void {
    const { list, owner } = this.#bindings
    const { snapshot, wrap } = list.sourceRows
    const isDeep = owner.isDeep(snapshot)
    snapshot.elements.forEach((element, position) => {
      if (!isObject(element)) return
      const stored = withoutNeedlessProxy(valueOf(element), isDeep)
      if (stored === element) return
      snapshot.elements[position] = stored
      snapshot.cores[position].store(stored, wrap)
    })
  }
}
