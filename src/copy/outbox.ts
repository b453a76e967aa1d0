import { queuePostFlushCb, toRaw } from 'vue'
import type { ComponentInternalInstance, EffectScope, Ref } from 'vue'
import { DEV, warn } from '../base/errors.js'
import { isAncestorDue, wrapLike } from '../reactivity/internals.js'
import { createSignal, track, wakeDue, wakeLater } from '../reactivity/signal.js'
import { onceAfterTick, untracked } from '../reactivity/timing.js'
import { readWithDraft } from './draft.js'
import { watchDelivery } from './lost.js'
import { StableRef } from './stable.js'

/** A list that has changed its rows. */
export interface Author {
  readonly instance: ComponentInternalInstance | null
  readonly scope: EffectScope | undefined
  /** Makes a collection of the rows. */
  seal(): object
  /** Assigns a collection to the ref. */
  deliver(collection: object): void
  /** Follows its source. */
  refresh(): void
}

interface Pending {
  author: Author
  /** What the owner held when this was written. Once it holds anything else, it has answered. */
  base: unknown
  /** Within a batch it is made only when somebody needs it, which keeps a loop of writes linear. */
  collection?: object
  isSent?: boolean
}

/** What an author reads while its rows are ahead of any collection. */
export const UNSEALED = Symbol()

/** One for each ref, so that two lists over it build on each other's writes. */
const outboxes = new WeakMap<Ref<unknown>, Outbox>()

export function outboxOf(ref: Ref<unknown>): Outbox {
  if (!outboxes.has(ref)) outboxes.set(ref, new Outbox(ref))
  return outboxes.get(ref)!
}

/**
 * Sends copies to a ref. A model reflects a write only after its parent has rendered, so until then the outbox shows
 * the pending copy, and the next write builds on that.
 */
export class Outbox {
  /** Woken when the pending copy changes. */
  readonly signal = createSignal()
  readonly ref: StableRef
  #pending: Pending | undefined
  #lastAuthor: WeakRef<Author> | undefined
  #openBatches = 0
  #openDeliveries = 0
  #giveUpAfterTick: (() => void) | undefined

  constructor(ref: Ref<unknown>) {
    this.ref = new StableRef(ref)
  }

  /** Who wrote the pending copy, if there is one. */
  get pendingAuthor(): Author | undefined {
    return this.#pending?.author
  }

  /** `held`, which the ref has just given, or the pending copy in its place. Tracked. */
  show(held: unknown, reader: Author | undefined): unknown {
    track(this.signal)
    const pending = this.#stillPending(held)
    if (!pending) {
      // The author alone can tell which elements of an answer are versions of which, so it looks first.
      const author = this.#lastAuthor?.deref()
      if (author && author !== reader) untracked(() => author.refresh())
      return held
    }
    if (pending.author === reader && !pending.collection) return UNSEALED
    return wrapLike(held, this.#seal(pending))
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
      this.#pending = earlier
      wakeLater(this.signal)
      throw error
    }
  }

  /** Makes the pending copy one that a batch can return to. */
  checkpoint(): void {
    if (this.#pending) this.#seal(this.#pending)
  }

  /** Call within `batch`, after changing the rows. */
  post(author: Author): void {
    this.#pending = { author, base: this.#readOwner() }
    wakeLater(this.signal)
  }

  /**
   * Shows the owner's value again, unless its answer may still be on the way down. That happens when something
   * mounts an app, as a toast does: Vue then runs its queued callbacks early.
   */
  settle(): void {
    const isBusy = this.#openBatches || this.#openDeliveries
    if (this.#pending && !isBusy && !isAncestorDue(this.#pending.author.instance)) this.#giveUp()
  }

  #collect<T>(change: () => T): T {
    this.#openBatches++
    try {
      return change()
    } finally {
      this.#openBatches--
    }
  }

  #seal(pending: Pending): object {
    return (pending.collection ??= pending.author.seal())
  }

  #send(pending: Pending): void {
    pending.isSent = true
    this.#lastAuthor = new WeakRef(pending.author)
    this.#openDeliveries++
    try {
      pending.author.deliver(this.#seal(pending))
    } finally {
      this.#openDeliveries--
    }
    if (!this.#stillPending(this.#readOwner())) return
    if (DEV) watchDelivery(this, pending.base, () => this.#readOwner(), pending.author.scope)
    queuePostFlushCb(() => this.settle())
    this.#giveUpAfterTick ??= onceAfterTick(() => this.#giveUp())
    this.#giveUpAfterTick()
  }

  #readOwner(): unknown {
    const { given, draft } = readWithDraft(() => this.ref.read())
    return toRaw(draft ? draft.current() : given)
  }

  #stillPending(held: unknown): Pending | undefined {
    if (!this.#pending || this.#pending.base === toRaw(held)) return this.#pending
    if (DEV && !this.#pending.isSent) {
      warn('A write was lost: the source was assigned inside a batch. Assign rows.value, or assign after the batch.')
    }
    this.#pending = undefined
  }

  #giveUp(): void {
    if (!this.#pending || !this.#stillPending(this.#readOwner())) return
    this.#pending = undefined
    wakeLater(this.signal)
    wakeDue()
  }
}
