// `rows.append('a'); rows.append('b')` must add both, but a `defineModel` still gives the old array after the first:
// it changes only when the parent renders. So each ref has an outbox, which keeps the last copy that was assigned as
// pending, and shows it to the lists in place of the ref's value, until the owner has answered it. An answer to an
// earlier write does not end that. With no answer, the copy is taken back when the tick ends. But an owner that refuses
// cannot be told from one that is late, so a copy with something typed in it stays for a few seconds.
import { queuePostFlushCb, toRaw } from 'vue'
import type { ComponentInternalInstance, EffectScope, Ref } from 'vue'
import { DEV, warn } from '../base/errors.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import { isAncestorDue } from '../reactivity/subscribers.js'
import { createSignal, track, wakeDue, wakeLater } from '../reactivity/signal.js'
import { onceAfterTick, untracked } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { readWithStandIn } from './stand-in.js'
import { Holding } from './holding.js'
import type { IdFields } from './id-fields.js'
import { DeliveryReport } from './lost.js'
import { StableRef } from './stable.js'

const DEFAULT_WAIT = 5000

/** `setTimeout` fires at once if it is given more. */
const LONGEST_WAIT = 2 ** 31 - 1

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
  /** Whether what the owner now holds answers one of its copies from before `latest`. */
  isBehind(found: Entries, latest: unknown): boolean
}

interface Pending {
  sender: Sender
  /** All who have written since the owner was last up to date. */
  senders: Set<Sender>
  /** The owner's collection when this was written, or when it last answered an earlier write. */
  base: unknown
  /** The same, in enough detail to see it change in place. Set once the copy has been sent. */
  holding?: Holding
  /** Within a batch it is made only when somebody needs it, which keeps a loop of writes linear. */
  collection?: object
  /** The row that was last written or added, by this write or an earlier one that is still unanswered. */
  written: RowCore | undefined
  /** The elements that the sender had before this write. */
  shownBefore: unknown[]
  /** Whether any unanswered write has changed an element. */
  hasEdit: boolean
  /** Whether one has added, removed or moved a row. */
  hasShapeChange: boolean
  /** Whether it stays on show after the tick. */
  isKept?: boolean
  report?: DeliveryReport
}

/** How many milliseconds the copy stays on show with no answer. With 0, until the tick ends. */
function waitOf({ sender, hasEdit }: Pending): number {
  // On the server, or after an unmount, nothing would ever clear the timer.
  if (sender.isOnServer || sender.scope?.active === false) return 0
  const optimistic = sender.optimistic ?? hasEdit
  return optimistic === true ? DEFAULT_WAIT : Math.min(Number(optimistic), LONGEST_WAIT)
}

/** A field that the owner changes in place says nothing of a removal, which may yet come down in a new array. */
const holdingOf = (held: unknown, { written, shownBefore, hasShapeChange }: Pending) =>
  hasShapeChange ? new Holding(held) : new Holding(held, written, shownBefore)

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
  /** Each is called once, when the pending copy has been answered or taken back. */
  readonly onWaitOver = new Set<() => void>()
  #pending: Pending | undefined
  #timer: ReturnType<typeof setTimeout> | undefined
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
      // With two lists over one ref, only the one that wrote can match a cloned answer. It goes first, and notes for
      // the other which object is a version of which.
      const sender = this.#lastSender?.deref()
      if (sender && sender !== reader) untracked(() => sender.refresh())
      return held
    }
    if (pending.sender === reader && !pending.collection) return COPY_NOT_BUILT
    return wrapLike(held, this.#copyOf(pending))
  }

  /** Runs `change`, and sends what it posts as one update. If either throws, all is as it was. */
  batch<T>(change: () => T): T {
    const earlier = this.#pending
    try {
      const result = this.#collect(change)
      const pending = !this.#openBatches && this.#stillPending(this.#readOwner())
      if (pending && !pending.holding) this.#send(pending)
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
  post(sender: Sender, written: RowCore | undefined, isEdit: boolean, shownBefore: unknown[]): void {
    const earlier = this.#pending
    this.#pending = {
      sender,
      senders: (earlier?.senders ?? new Set<Sender>()).add(sender),
      base: toRaw(this.#readOwner()),
      written: written ?? earlier?.written,
      shownBefore,
      hasEdit: isEdit || !!earlier?.hasEdit,
      hasShapeChange: !isEdit || !!earlier?.hasShapeChange,
    }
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
    const wait = waitOf(pending)
    pending.isKept = wait > 0
    pending.holding = holdingOf(this.#readOwner(), pending)
    if (DEV) pending.report = new DeliveryReport(sender, base, collection)
    this.#deliver(sender, collection)
    // After a batch the lists show the copy already, but have yet to look for an answer in place.
    wakeLater(this.signal)

    if (this.#stillPending(this.#readOwner()) !== pending) return
    if (DEV) pending.report!.notePending(this, () => toRaw(this.#readOwner()))
    clearTimeout(this.#timer)
    if (pending.isKept) this.#timer = setTimeout(() => this.#takeBack(), wait)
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
    const { given, standIn } = readWithStandIn(() => this.ref.read())
    return standIn ? standIn.current() : given
  }

  /** The pending copy, unless `held` answers it or is another collection altogether. */
  #stillPending(held: unknown): Pending | undefined {
    const pending = this.#pending
    if (!pending) return
    const { holding } = pending
    if (holding ? holding.isStillHeld(held) : pending.base === toRaw(held)) return pending
    if (holding && this.#isBehind(pending, held)) return pending
    if (DEV) pending.report?.noteReplaced(toRaw(held), pending.written)
    if (DEV && !holding) {
      warn('A write was lost: the source was assigned inside a batch. Assign rows.value, or assign after the batch.')
    }
    this.#dropPending()
  }

  /** Whether `held`, which is new, answers a write from before the pending one. */
  #isBehind(pending: Pending, held: unknown): boolean {
    if (toRaw(held) === pending.collection) return false
    const holding = holdingOf(held, pending)
    // Each is asked, since that is how it learns of the answer.
    const verdicts = [...pending.senders].map((sender) => sender.isBehind(holding.entries, pending.collection))
    if (!verdicts.includes(true)) return false
    pending.holding = holding
    pending.base = toRaw(held)
    if (DEV) pending.report!.noteEarlierAnswer(pending.base)
    return true
  }

  #dropPending(): void {
    clearTimeout(this.#timer)
    this.#pending = undefined
    this.onWaitOver.forEach((tell) => tell())
    this.onWaitOver.clear()
  }

  #takeBack(): void {
    const pending = this.#pending && this.#stillPending(this.#readOwner())
    if (!pending) return
    if (DEV) pending.report?.noteTakenBack()
    this.#dropPending()
    wakeLater(this.signal)
    wakeDue()
  }
}
