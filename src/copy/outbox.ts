// A `defineModel` gives the old array until its parent renders, and a debounced parent for much longer. An outbox stands
// in front of such a ref. In the tick of a write it gives the copy that was sent. From then on it gives the owner's
// collection, with the edits that still wait laid over it. There is one for each ref, and it knows nothing of rows.
import { queuePostFlushCb, toRaw, triggerRef } from 'vue'
import type { ComputedRef } from 'vue'
import { DEV } from '../base/errors.js'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { cachedComputed, wrapLike } from '../reactivity/internals.js'
import { createSignal, track } from '../reactivity/signal.js'
import { isRenderDue } from '../reactivity/subscribers.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { Answer } from './changed-answer.js'
import { deliveries, partOf, valueAt } from './changes.js'
import type { Change, Delivery } from './changes.js'
import { Deadline } from './deadline.js'
import { Model } from './model.js'
import { prepareWrites } from './sending.js'
import { Unanswered } from './unanswered.js'
import { warnIfLost, warnOfAssignmentInBatch, watchDelivery } from './warnings.js'
import { isWaiting } from './write.js'
import type { Author, Write } from './write.js'

/** What a list has posted. */
type Unsent = Delivery & { author: Author }

export class Outbox {
  readonly model: Model
  /** The list whose rows have changes that no copy has yet. Within a batch, one is made when somebody needs it. */
  author: Author | undefined
  readonly #signal = createSignal()
  readonly #unanswered = new Unanswered()
  readonly #deadline = new Deadline(this.#unanswered, (leaves) => this.#takeBack(leaves))
  /** What is shown in the tick of a write. */
  #copy: object | undefined
  /** What is shown after that, while a write waits. */
  #overlay: ComputedRef<unknown> | undefined
  #unsent: Unsent | undefined
  #openBatches = 0
  #isSending = false

  constructor(ref: { value: unknown }) {
    this.model = new Model(ref)
  }

  get twin(): Entries | undefined {
    return this.#unsent ? undefined : this.#unanswered.twin
  }

  get answer(): Answer | undefined {
    return this.#unsent ? undefined : this.#unanswered.answer
  }

  /** Whether the owner has yet to answer the last write. */
  get isPending(): boolean {
    return !!this.#copy
  }

  /** The collection to show, if the owner has `stored`. Tracked. */
  show(stored: unknown, reader: Author): unknown {
    track(this.#signal)
    this.#notice(stored)
    if (this.author !== reader) this.#build()
    const shown = this.#copy ?? (this.#unanswered.writes.some(isWaiting) ? this.#readOverlay() : stored)
    return toRaw(shown) === toRaw(stored) ? stored : wrapLike(stored, shown)
  }

  /** Runs `change`, and sends what it posts as one update. If either throws, all is as it was. */
  batch<T>(change: () => T): T {
    return this.#transact(() => {
      const result = change()
      if (this.#openBatches === 1) this.#notice(this.model.readStored())
      return result
    })
  }

  #transact<T>(change: () => T): T {
    this.#build()
    const [copy, unsent] = [this.#copy, this.#unsent]
    const count = unsent?.changes.length
    this.#openBatches++
    try {
      const result = change()
      if (this.#openBatches === 1) this.#sendAll()
      return result
    } catch (error) {
      unsent?.changes.splice(count!)
      this.#unsent = unsent
      this.#copy = copy
      this.author = undefined
      triggerRef(this.#signal)
      throw error
    } finally {
      this.#openBatches--
    }
  }

  /** Has `edit` change the rows of `author`, which show `base`, and sends the result when the batch ends. */
  post(author: Author, base: unknown, changes: Change[], edit: () => void): void {
    const collect = () => {
      if (!this.#unsent) this.#unanswered.expectAnswer(this.model.readStored())
      edit()
      this.#unsent ??= { author, base, changes: [] }
      for (const change of changes) this.#unsent.changes.push(change)
      this.author = author
    }
    if (!this.#openBatches) return this.#transact(collect)
    const isNewAuthor = this.author !== author
    collect()
    if (isNewAuthor) triggerRef(this.#signal)
  }

  /**
   * Ends the tick's writing, unless a parent has yet to render and pass the answer down. Call it just before a render,
   * so that a removal which is taken back unmounts nothing. Tracked.
   */
  settle(): void {
    track(this.#signal)
    const { fresh } = this.#unanswered
    if (fresh && !this.#openBatches && !isRenderDue(fresh.author.instance?.parent)) this.#finishWriting()
  }

  /** Call when a list is disposed of. */
  release(author: Author): void {
    const unanswered = this.#unanswered
    if (unanswered.writes.some((write) => write.author === author)) {
      this.#takeBack(() => true)
      unanswered.forget()
      this.#deadline.clear()
    }
  }

  #readOverlay(): unknown {
    this.#overlay ??= cachedComputed(() => {
      track(this.#signal)
      const stored = this.model.readStored()
      // Tracks the collection as a whole.
      readEntries(stored)
      const count = this.#unanswered.writes.length
      const shown = this.#unanswered.layOver(stored)
      if (this.#unanswered.writes.length < count) this.#endTickSoon()
      return shown
    })
    return this.#overlay.value
  }

  #build(): void {
    if (this.author) this.#copy = this.author.buildCopy()
    this.author = undefined
  }

  #notice(stored: unknown): void {
    if (this.#isSending || !this.#unanswered.notice(stored)) return
    if (DEV && this.#unsent) warnOfAssignmentInBatch()
    this.#copy = this.#overlay = this.#unsent = this.author = undefined
    this.#endTickSoon()
  }

  /** Sends what has been posted, and then looks whether the owner has answered at once. */
  #sendAll(): void {
    if (!this.#unsent) return
    // What the owner had at the place of each change.
    const outcomes = new Map<Change, unknown>()
    this.#isSending = true
    try {
      // A watcher that the assignment runs may write again.
      while (this.#unsent) this.#send(this.#unsent, outcomes)
    } finally {
      this.#isSending = false
      this.#endTickSoon()
    }
    const stored = this.model.readStored()
    this.#notice(stored)
    const isAnsweredInPlace = this.#copy && [...outcomes].some(([change, old]) => outcomeOf(change, stored) !== old)
    if (isAnsweredInPlace) this.#copy = undefined
    triggerRef(this.#signal)
    if (this.#unanswered.writes.length) queuePostFlushCb(this.#settleSoon)
  }

  #send({ author, base, changes }: Unsent, outcomes: Map<Change, unknown>): void {
    this.#build()
    this.#unsent = undefined
    const stored = this.model.readStored()
    for (const change of changes) outcomes.set(change, outcomeOf(change, stored))
    const writes = prepareWrites(author, this.#copy!, changes, stored, this.#unanswered)
    for (const write of writes) this.#deliver(write, { base, changes })
    if (DEV) watchDelivery(author, stored, this.model)
  }

  #deliver(write: Write, delivery: Delivery): void {
    const copy = write.sent!.raw as object
    this.#unanswered.add(write)
    this.#deadline.noteWrite(write)
    deliveries.set(copy, delivery)
    try {
      this.model.assign(copy)
    } catch (error) {
      this.#unanswered.writes.pop()
      throw error
    } finally {
      deliveries.delete(copy)
    }
  }

  readonly #settleSoon = () => this.settle()

  #finishWriting(): void {
    this.#notice(this.model.readStored())
    // This finds the writes that the owner has answered in place.
    if (this.#unanswered.writes.length) this.#readOverlay()
    this.#takeBack((write) => !write.stays)
  }

  #takeBack(leaves: (write: Write) => boolean): void {
    const leaving = this.#unanswered.writes.filter((write) => isWaiting(write) && leaves(write))
    if (!leaving.length && !this.#copy) return
    for (const write of leaving) write.isTakenBack = true
    if (DEV && leaving.length) warnIfLost(leaving.at(-1)!, this.#unanswered, this.model)
    this.#copy = this.#overlay = undefined
    triggerRef(this.#signal)
  }

  readonly #endTickSoon = onceAfterTick(() => {
    const unanswered = this.#unanswered
    const { fresh } = unanswered
    if (fresh) this.#finishWriting()
    this.#deadline.noteTickEnd()
    // The tick of a write lasts through the `nextTick` callbacks.
    queueMicrotask(() => {
      if (unanswered.fresh !== fresh) return
      fresh?.author.refreshUnlessStopped()
      unanswered.endTick()
      if (!unanswered.writes.length) this.#overlay = undefined
    })
  })
}

/** What the owner has where a change was made. */
function outcomeOf({ path, splice }: Change, stored: unknown): unknown {
  return splice ? partOf(valueAt(stored, path), 'length') : valueAt(stored, path)
}

const outboxes = /* @__PURE__ */ new WeakMap<object, Outbox>()

/** Two lists over one ref share its outbox, and so build on each other's writes. */
export function outboxOf(ref: { value: unknown }): Outbox {
  if (!outboxes.has(ref)) outboxes.set(ref, new Outbox(ref))
  return outboxes.get(ref)!
}
