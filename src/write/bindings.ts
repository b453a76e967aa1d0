import { getCurrentInstance, isReactive, queuePostFlushCb } from 'vue'
import type { ComponentInternalInstance, ComputedRef, EffectScope } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { DELETED } from '../base/fields.js'
import { isMapOrSet, isSameSequence } from '../base/values.js'
import { traceVersions } from '../copy/clones.js'
import { rootDraft } from '../copy/draft.js'
import type { DraftHost } from '../copy/draft.js'
import { draftOf } from '../copy/facade.js'
import { History } from '../copy/history.js'
import { UNSEALED } from '../copy/outbox.js'
import { sameToken } from '../copy/versions.js'
import { trackWhole } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import type { Pins } from '../list/identity.js'
import type { Claims } from '../list/lineup.js'
import { INDEXED_FIELDS, List, warnRemoved } from '../list/list.js'
import type { ListOptions } from '../list/list.js'
import { batchInPlace, showToBatch } from '../reactivity/batch.js'
import { holdEffects, wrapLike } from '../reactivity/internals.js'
import { wakeDue } from '../reactivity/signal.js'
import { untracked } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import { refusingAsync } from './batch.js'
import { Copier } from './copier.js'
import { rearrangement } from './edits.js'
import type { Edit } from './edits.js'
import { isDrafted, replaceElement, setElement, writeField } from './elements.js'
import { checkObject } from './object-check.js'
import { moveRow, removeRow } from './operations.js'
import { Owner, refuse } from './owner.js'
import type { WriteMode } from './types.js'

export interface BindingOptions extends ListOptions {
  write?: WriteMode
  optimistic?: boolean | number
}

const FIELD_NAMES = /* @__PURE__ */ new Set<PropertyKey>(/* @__PURE__ */ INDEXED_FIELDS.concat('$remove', '$moveTo'))

/** A list whose rows write back to its source. */
export class BindingList extends List implements DraftHost {
  override readonly fieldNames = FIELD_NAMES
  readonly owner: Owner
  readonly instance: ComponentInternalInstance | null
  /** Made on the first need: many lists are never written, or only in place. */
  #copier: Copier | undefined
  #history: History | undefined
  /** What the owner last gave, pending or not. */
  #lastRaw: unknown
  #isWriting = false
  /** Set while the source is followed after an edit in place, which the rows have had already. */
  #isCaughtUp = false
  #objectCheck: ComputedRef<boolean> | undefined
  #openBatches = 0
  #isRefreshQueued = false
  /** The last collection that was cleared of rows. An owner that refuses is not asked twice. */
  #clearedRaw: WeakRef<object> | undefined

  constructor(source: unknown, options: BindingOptions, scope?: EffectScope, instance = getCurrentInstance()) {
    super(source, options, scope)
    this.owner = new Owner(source, options.write)
    this.instance = instance
  }

  get outer(): DraftHost | undefined {
    return this.owner.draft?.host
  }

  get isPending(): boolean {
    return this.owner.isPending
  }

  override readField(record: RowRecord, name: PropertyKey): unknown {
    if (name === '$remove') return record.method(name, () => untracked(() => removeRow(this, record)))
    if (name === '$moveTo') return record.method(name, (to: number) => untracked(() => moveRow(this, record, to)))
    const value = super.readField(record, name)
    return name === 'element' && isDrafted(this, value) ? rootDraft(record).proxy : value
  }

  override readNested(record: RowRecord, name: PropertyKey, value: object): unknown {
    return isDrafted(this, record.element) ? rootDraft(record).proxy[name] : value
  }

  override readShown(): RowRecord[] {
    // With no scope nothing listens, and the caller may be about to store these rows in the source.
    if (!this.scope?.active && !this.#isRefreshQueued) {
      this.#isRefreshQueued = true
      queuePostFlushCb(() => {
        this.#isRefreshQueued = false
        this.refresh()
      })
    }
    return super.readShown()
  }

  override findById(id: unknown): RowRecord | undefined {
    // Within a batch the ids are not collected again after each write, which would make a loop quadratic.
    return (this.#openBatches && this.lookup?.findUnchanged(id)) || super.findById(id)
  }

  override write(record: RowRecord, name: PropertyKey, value: unknown): void {
    untracked(() => {
      if (name !== 'element') return super.write(record, name, value)
      if (value === DELETED) fail('Cannot delete row.element. Call row.$remove().')
      this.stage.check()
      if (!record.isRemoved) setElement(this, record, value)
      else if (DEV) warnRemoved()
    })
  }

  replaceElement(record: RowRecord, element: unknown): void {
    this.stage.check()
    const staysReactive = isReactive(record.stored) && this.owner.keepsReactiveElements(this.lineup.snapshot)
    replaceElement(this, record, staysReactive ? wrapLike(record.stored, element) : element)
  }

  /** Changes the rows and the source, in one update. */
  commit(edit: Edit): void {
    const { mode } = this.owner
    if (!mode) refuse(this.lineup.snapshot.raw)
    this.shuffle.forget()
    this.#whileWriting(() => (mode === 'copy' ? this.#copy().commit(edit) : this.#editInPlace(edit)))
  }

  /** Tells the owner of a write to an element that Vue cannot have seen. */
  reportUnseenWrite(): void {
    this.#whileWriting(() => {
      this.lineup.announce(false)
      this.owner.reportUnseen()
    })
  }

  batch<T>(change: () => T): T {
    const run = refusingAsync(change)
    this.#openBatches++
    try {
      return untracked(() => this.#runAsOneUpdate(run))
    } finally {
      this.#openBatches--
    }
  }

  protected override writeField(record: RowRecord, name: PropertyKey, value: unknown): void {
    writeField(this, record, name, value)
  }

  protected override followSource(): void {
    const { owner, lineup } = this
    const [lastHeld, before] = [owner.held, lineup.snapshot]
    const collection = owner.read(this, this.#copier)
    if (collection === UNSEALED) return
    const isAhead = this.#copier?.isAhead
    if (isAhead || !this.#isShowing(collection)) {
      this.#objectCheck = undefined
      this.adopt(collection)
    }
    this.#copier?.rewind()

    const { raw } = lineup.snapshot
    if (!owner.isPending) this.#copier?.answers.confirm(raw)
    else if (this.#showsOthersCopy() && raw !== before.raw) this.#copy().witness(before)
    const wasTriggered = raw === this.#lastRaw && owner.held === lastHeld && !this.#isWriting
    if (wasTriggered) this.wakeUnseen()
    this.#lastRaw = raw
  }

  protected override claim(found: Entries, pins?: Pins): Claims {
    const { lineup } = this
    const isOtherCollection = found.raw !== lineup.snapshot.raw
    const recalled = isOtherCollection ? this.#history?.recall(lineup, found) : undefined
    if (isOtherCollection && !this.#copier?.isAhead && this.#history) this.#history.remember(lineup)

    const known = this.#copier?.answers.claimIdentical(found)
    const mayBeAnswer = !pins && !recalled && !this.#showsOthersCopy()
    const answered = known ?? (mayBeAnswer ? this.#copier?.claim(found) : undefined)
    if (answered) return answered
    const claims = super.claim(found, pins ?? recalled, [sameToken])
    claims.forEach((record, position) => {
      const isReplaced = found.elements[position] !== lineup.snapshot.elements[position]
      if (isReplaced && record?.draft) traceVersions(record.stored, found.elements[position], false)
    })
    return claims
  }

  protected override ownRecordOf(value: unknown): RowRecord | undefined {
    const draft = draftOf(value)
    if (!draft) return super.ownRecordOf(value)
    return draft.host === this && draft.isRoot ? draft.record : undefined
  }

  /** Puts plain elements in their place. */
  protected override onOwnRowsInSource(): void {
    if (!this.owner.mode) return super.onOwnRowsInSource()
    queuePostFlushCb(() => {
      this.refresh()
      const { raw, records, elements } = this.lineup.snapshot
      const holdsRows = Array.isArray(raw) && raw.some((element) => this.ownRecordOf(element))
      if (!holdsRows || (this.owner.mode === 'copy' && this.#clearedRaw?.deref() === raw)) return
      this.#clearedRaw = new WeakRef(raw)
      this.commit(rearrangement(this.lineup, [...records], [...elements]))
    })
  }

  /** Whether another list over the same ref has a copy pending. */
  #showsOthersCopy(): boolean {
    const author = this.owner.outbox?.pendingAuthor
    return !!author && author !== this.#copier
  }

  #copy(): Copier {
    this.#history ??= new History()
    return (this.#copier ??= new Copier(this, this.#history))
  }

  #runAsOneUpdate<T>(change: () => T): T {
    this.stage.check()
    const { mode, outbox, draft } = this.owner
    if (mode !== 'copy') return batchInPlace(change)
    if (!outbox) return draft ? draft.host.batch(change) : change()
    outbox.checkpoint()
    return this.#whileWriting(() => outbox.batch(change))
  }

  #whileWriting<T>(write: () => T): T {
    const wasWriting = this.#isWriting
    this.#isWriting = true
    try {
      return this.stage.followEagerly(write)
    } finally {
      this.#isWriting = wasWriting
      showToBatch(this.lineup.snapshot.raw)
    }
  }

  #editInPlace(edit: Edit): void {
    const { snapshot } = this.lineup
    holdEffects(() => {
      edit.toCollection(snapshot.collection)
      snapshot.ids = undefined
      edit.toRows()
      this.owner.reportUnseen()
      wakeDue()
      this.#isCaughtUp = true
      this.refresh()
      this.#isCaughtUp = false
    })
  }

  /** Whether the rows already stand for this very collection. If so, it is tracked. */
  #isShowing(collection: unknown): boolean {
    const { snapshot } = this.lineup
    if (collection !== snapshot.collection) return false
    if (snapshot.ids || snapshot.idOption !== (this.options.id ?? 'id')) return false
    if (Array.isArray(collection) || isMapOrSet(collection)) {
      const raw = trackWhole(collection as Iterable<unknown>)
      return this.#isCaughtUp || (Array.isArray(raw) && isSameSequence(raw, snapshot.elements))
    }
    if (this.#isCaughtUp && isReactive(collection)) this.#objectCheck ??= checkObject(this.lineup)
    return this.#objectCheck?.value ?? this.#isCaughtUp
  }
}
