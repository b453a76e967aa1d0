// `rows.append('a'); rows.append('b')` must add both, but a `defineModel` still gives the old array after the first:
// it changes only when the parent renders. So each ref has an outbox, which keeps the last copy that was assigned as
// pending, and shows it to the lists in place of the ref's value. Once the ref holds a new collection, the owner has
// answered, and the pending copy is dropped. If it does not by the end of the tick, the copy is taken back. Under
// `optimistic` it stays longer, and answers to earlier writes do not end it (see backlog.ts).
import { queuePostFlushCb, toRaw } from 'vue'
import type { ComponentInternalInstance, EffectScope, Ref } from 'vue'
import { DEV, warn } from '../base/errors.js'
import { trackWhole } from '../list/entries.js'
import { isAncestorDue, wrapLike } from '../reactivity/internals.js'
import { createSignal, track, wakeDue, wakeLater } from '../reactivity/signal.js'
import { onceAfterTick, untracked } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import { Backlog } from './backlog.js'
import { saveCaret } from './caret.js'
import { readWithDraft } from './draft.js'
import type { IdFields } from './id-fields.js'
import { DeliveryReport } from './lost.js'
import { StableRef } from './stable.js'

/** A list that has changed its rows. */
export interface Sender {
  readonly scope: EffectScope | undefined
  readonly isOnServer: boolean
  readonly optimistic: boolean | number | undefined
  readonly idFields: IdFields
  readonly instance: ComponentInternalInstance | null
  /** Makes a collection of the rows. */
  buildCopy(): object
  /** Assigns a collection to the ref. */
  deliver(collection: object): void
  /** Follows its source. */
  refresh(): void
}

interface Pending {
  sender: Sender
  /** What the owner held when this was written. Once it holds anything else, it has answered. */
  base: unknown
  /** Within a batch it is made only when somebody needs it, which keeps a loop of writes linear. */
  collection?: object
  /** The row that was last written or added, by this write or an earlier one that is still unanswered. */
  written: RowRecord | undefined
  isSent?: boolean
  /** Whether it stays on show after the tick, under `optimistic`. */
  isKept?: boolean
  report?: DeliveryReport
}

/** What a sender reads in mid-batch, when its rows have edits that no collection has yet. */
export const COPY_NOT_BUILT = Symbol()

/** One for each ref, so that two lists over it build on each other's writes. */
const outboxes = new WeakMap<Ref<unknown>, Outbox>()

export function outboxOf(ref: Ref<unknown>): Outbox {
  if (!outboxes.has(ref)) outboxes.set(ref, new Outbox(ref))
  return outboxes.get(ref)!
}

/** Sends copies to a ref, and shows the pending one until the ref's owner answers. */
export class Outbox {
  /** Woken when the pending copy changes. */
  readonly signal = createSignal()
  readonly ref: StableRef
  #pending: Pending | undefined
  #backlog: Backlog | undefined
  #restoreCaret: (() => void) | undefined
  #lastSender: WeakRef<Sender> | undefined
  #openBatches = 0
  #openDeliveries = 0
  #takeBackAfterTick: (() => void) | undefined

  constructor(ref: Ref<unknown>) {
    this.ref = new StableRef(ref)
  }

  /** Who wrote the pending copy, if there is one. */
  get pendingSender(): Sender | undefined {
    return this.#pending?.sender
  }

  /** `held`, which the ref has just given, or the pending copy in its place. Tracked. */
  show(held: unknown, reader: Sender | undefined): unknown {
    track(this.signal)
    const pending = this.#stillPending(held)
    if (!pending) {
      this.#restoreCaret?.()
      // With two lists over one ref, only the one that wrote can match a cloned answer. It goes first, and notes for
      // the other which object is a version of which.
      const sender = this.#lastSender?.deref()
      if (sender && sender !== reader) untracked(() => sender.refresh())
      return held
    }
    // A late owner may also change its array in place.
    if (pending.sender.optimistic && Array.isArray(held)) trackWhole(held)
    if (pending.sender === reader && !pending.collection) return COPY_NOT_BUILT
    return wrapLike(held, this.#copyOf(pending))
  }

  /** Runs `change`, and sends what it posts as one update. If either throws, all is as it was. */
  batch<T>(change: () => T): T {
    const earlier = this.#pending
    try {
      const result = this.#collect(change)
      const pending = !this.#openBatches && this.#stillPending(this.#readOwner())
      if (pending && !pending.isSent) this.#send(pending)
      return result
    } catch (error) {
      if (earlier) this.#pending = earlier
      else this.#dropPending()
      wakeLater(this.signal)
      throw error
    }
  }

  /** Builds the pending copy now, so that a batch that throws can go back to it. */
  checkpoint(): void {
    if (this.#pending) this.#copyOf(this.#pending)
  }

  /** Call within `batch`, after changing the rows. */
  post(sender: Sender, written: RowRecord | undefined): void {
    this.#pending = { sender, base: this.#readOwner(), written: written ?? this.#pending?.written }
    wakeLater(this.signal)
  }

  /**
   * Takes the pending copy back, unless a parent has yet to render and pass the answer down. That happens when
   * something mounts an app, as a toast does: Vue then runs its queued callbacks early.
   */
  settle(): void {
    const isBusy = this.#openBatches || this.#openDeliveries
    const pending = this.#pending
    if (pending && !pending.isKept && !isBusy && !isAncestorDue(pending.sender.instance)) this.#takeBack()
  }

  /** Ends the wait for an answer to `sender`, whose component has unmounted. */
  stopWaitingFor(sender: Sender): void {
    if (this.#pending?.isKept && this.#pending.sender === sender) this.#takeBack()
  }

  #collect<T>(change: () => T): T {
    this.#openBatches++
    try {
      return change()
    } finally {
      this.#openBatches--
    }
  }

  #copyOf(pending: Pending): object {
    return (pending.collection ??= pending.sender.buildCopy())
  }

  #send(pending: Pending): void {
    const { sender, base } = pending
    const collection = this.#copyOf(pending)
    // On the server, or after an unmount, nothing would ever clear the timer.
    const optimistic = !sender.isOnServer && sender.scope?.active !== false && sender.optimistic
    pending.isSent = true
    pending.isKept = !!optimistic
    if (DEV) pending.report = new DeliveryReport(sender, base, collection)
    if (optimistic) (this.#backlog ??= new Backlog(base)).add(collection)
    this.#restoreCaret = undefined
    this.#deliver(sender, collection)

    if (this.#stillPending(this.#readOwner()) !== pending) return
    if (DEV) pending.report!.notePending(this, () => this.#readOwner())
    if (optimistic) this.#backlog!.restartTimer(optimistic, () => this.#takeBack())
    else this.#settleSoon()
  }

  #deliver(sender: Sender, collection: object): void {
    this.#lastSender = new WeakRef(sender)
    this.#openDeliveries++
    try {
      sender.deliver(collection)
    } finally {
      this.#openDeliveries--
    }
  }

  #settleSoon(): void {
    queuePostFlushCb(() => this.settle())
    this.#takeBackAfterTick ??= onceAfterTick(() => this.#pending?.isKept || this.#takeBack())
    this.#takeBackAfterTick()
  }

  #readOwner(): unknown {
    const { given, draft } = readWithDraft(() => this.ref.read())
    return toRaw(draft ? draft.current() : given)
  }

  /** The pending copy, unless `held` answers it or is another collection altogether. */
  #stillPending(held: unknown): Pending | undefined {
    const pending = this.#pending
    if (!pending) return
    const progress = pending.isSent && this.#backlog?.progressOf(held, pending.collection, pending.sender.idFields)
    if (progress ? progress === 'behind' : pending.base === toRaw(held)) {
      pending.base = toRaw(held)
      return pending
    }
    if (DEV && progress === 'diverged') pending.report?.noteOverruled(pending.written)
    if (DEV && !pending.isSent) {
      warn('A write was lost: the source was assigned inside a batch. Assign rows.value, or assign after the batch.')
    }
    this.#dropPending()
  }

  #dropPending(): void {
    this.#backlog?.stopTimer()
    this.#pending = this.#backlog = undefined
  }

  #takeBack(): void {
    const pending = this.#pending && this.#stillPending(this.#readOwner())
    if (!pending) return
    if (DEV) pending.report?.noteTakenBack()
    this.#dropPending()
    this.#restoreCaret = saveCaret()
    wakeLater(this.signal)
    wakeDue()
  }
}
