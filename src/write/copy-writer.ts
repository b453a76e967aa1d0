import { isReactive, onScopeDispose } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { isObject } from '../base/values.js'
import { Answers } from '../copy/answers.js'
import type { DraftHost } from '../copy/draft.js'
import { History } from '../copy/history.js'
import { idFieldsOf, noteIdFields } from '../copy/id-fields.js'
import type { Sender } from '../copy/outbox.js'
import { unwrap } from '../copy/unwrap.js'
import { addVersion } from '../copy/versions.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import { wrapLike } from '../reactivity/internals.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'
import { buildCollection, checkCopyable } from './collection.js'
import type { Edit } from './edits.js'
import { claimWithVersions, isShowingArray } from './following.js'
import type { Writer } from './writer.js'

/** What a list needs once a copy of it has been sent. Many lists are never written. */
interface Memory {
  answers: Answers
  history: History
  endTickSoon(): void
}

/**
 * For each list, the writers of the lists nested in it that are still waiting for its owner. An owner that stores the
 * very copy changes nothing that they read, so they would not hear of it.
 */
const waitingWithin = /* @__PURE__ */ new WeakMap<DraftHost, Set<CopyWriter>>()

/** Edits the rows, sends the owner a new collection made of them, and recognises what comes back. */
export class CopyWriter implements Writer, Sender {
  readonly #bindings: Bindings
  #memory: Memory | undefined
  /** Set while the rows have edits that no collection has: the snapshot from before them, which stays as it is. */
  #beforeEdits: Snapshot | undefined
  /** Elements known to hold no proxy, so that a keystroke need not look at each. */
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
    const { outbox, draft } = owner
    if (!outbox && !draft) owner.refuse()
    checkCopyable(list.sourceRows.snapshot)
    try {
      if (outbox) {
        outbox.batch(() => outbox.post(this, this.#editRows(edit)))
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
    const { outbox, draft } = this.#bindings.owner
    if (!outbox) return draft ? draft.host.batch(change) : change()
    outbox.checkpoint()
    return this.#bindings.whileWriting(() => outbox.batch(change))
  }

  follow(collection: unknown, lastHeld: unknown): void {
    const { list, owner } = this.#bindings
    const before = list.sourceRows.snapshot
    if (this.#beforeEdits || !isShowingArray(list, collection)) {
      list.adopt(collection, (found, knownOrigins) => this.#claim(found, knownOrigins, lastHeld))
    }
    this.#beforeEdits = undefined
    noteIdFields(this.#bindings)

    const { snapshot } = list.sourceRows
    if (!owner.isPending) this.#confirm(snapshot.raw)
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
    if (owner.draft) addVersion(snapshot.raw as object, raw)
    list.sourceRows.snapshot = { ...snapshot, raw, collection: wrapLike(snapshot.collection, raw) }
    this.#memory!.answers.expect(list.sourceRows.snapshot)
    return raw
  }

  deliver(collection: object): void {
    const { list, owner } = this.#bindings
    owner.deliver(collection)
    this.#memory!.endTickSoon()
    if (owner.isPending) list.stage.expectChange()
  }

  refresh(): void {
    this.#bindings.list.refresh()
  }

  /** `found` is, in this order: a collection that was sent, one shown earlier, a changed answer, or anything else. */
  #claim(found: Entries, knownOrigins: KnownOrigins | undefined, lastHeld: unknown): Claims {
    const { list } = this.#bindings
    if (!this.#memory) return claimWithVersions(this.#bindings, found, knownOrigins)
    const { answers, history, endTickSoon } = this.#memory
    const isOtherCollection = found.raw !== list.sourceRows.snapshot.raw
    const recalled = isOtherCollection ? history.recall(list.sourceRows, found) : undefined
    if (isOtherCollection && !this.#beforeEdits) history.remember(list.sourceRows)

    const identical = answers.claimIdentical(found)
    if (identical) return identical
    const mayBeAnswer = !knownOrigins && !recalled && !this.#showsOthersCopy()
    const changed = mayBeAnswer && answers.claimChanged(list.sourceRows.snapshot, found, lastHeld, this.idFields)
    if (changed) endTickSoon()
    return changed || claimWithVersions(this.#bindings, found, knownOrigins ?? recalled)
  }

  /** A write is forgotten when the tick of its answer ends, which for a late answer is not the tick of the write. */
  #confirm(raw: unknown): void {
    const memory = this.#memory
    const endsWait = memory?.answers.confirm(raw) || waitingWithin.has(this.#bindings)
    if (endsWait && memory?.answers.isLate) memory.endTickSoon()
  }

  /** Whether another list over the same ref has a copy pending. */
  #showsOthersCopy(): boolean {
    const sender = this.#bindings.owner.outbox?.pendingSender
    return !!sender && sender !== this
  }

  #beginWrite(before: Snapshot): Memory {
    if (!this.#memory) {
      const endTickSoon = onceAfterTick(() => this.#endTick())
      this.#memory = { answers: new Answers(), history: new History(), endTickSoon }
      if (this.scope?.active)
        this.scope.run(() => onScopeDispose(() => this.#bindings.owner.outbox?.stopWaitingFor(this)))
    }
    this.#memory.answers.beginWrite(before)
    this.#memory.endTickSoon()
    return this.#memory
  }

  #editRows(edit: Edit): RowRecord | undefined {
    const { sourceRows } = this.#bindings.list
    if (!this.#beforeEdits) {
      this.#beforeEdits = sourceRows.snapshot
      this.#beginWrite(sourceRows.snapshot).history.remember(sourceRows)
      sourceRows.snapshot = { ...sourceRows.snapshot, elements: sourceRows.snapshot.elements.slice(), ids: undefined }
    }
    const { snapshot } = sourceRows
    if (!edit.keepsOrder && snapshot.records === this.#beforeEdits.records) {
      snapshot.records = snapshot.records.slice()
      snapshot.indexes = snapshot.indexes?.slice()
    }
    return edit.toRows() ?? undefined
  }

  #unwrapElements(): void {
    const { list, owner } = this.#bindings
    const { snapshot, wrap } = list.sourceRows
    const keepsReactive = owner.keepsReactiveElements(snapshot)
    snapshot.elements.forEach((element, position) => {
      if (!isObject(element) || (keepsReactive && isReactive(element))) return
      const stored = unwrap(element)
      if (stored === element) return
      snapshot.elements[position] = stored
      snapshot.records[position].store(stored, wrap)
    })
  }

  #endTick(): void {
    const { answers } = this.#memory!
    this.#takeAnswer()
    answers.endFlush()
    this.#endTickOfNested()
    // The `nextTick` callbacks are queued by now, so this follows them.
    void Promise.resolve().then(() => {
      this.#takeAnswer()
      answers.endTick()
    })
  }

  #endTickOfNested(): void {
    const { outer, isPending } = this.#bindings
    if (outer && isPending) waitingWithin.set(outer, (waitingWithin.get(outer) ?? new Set<CopyWriter>()).add(this))
    if (isPending) return
    waitingWithin.get(this.#bindings)?.forEach((nested) => nested.#endTick())
    waitingWithin.delete(this.#bindings)
  }

  /** Looks at what the owner holds now, even if nothing reads the list. */
  #takeAnswer(): void {
    const { list, owner } = this.#bindings
    list.stage.refreshUnlessStopped()
    if (!owner.isPending && owner.held === list.sourceRows.snapshot.raw) this.#memory!.answers.confirm(owner.held)
  }
}
