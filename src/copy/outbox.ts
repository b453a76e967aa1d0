// A `defineModel` gives the old array until its parent renders, and a debounced parent for much longer. An outbox stands
// in front of such a ref. It gives the owner's collection with the writes that wait laid over it, which at first is just
// the copy that was sent. There is one for each ref, and it knows nothing of rows.
import { queuePostFlushCb, toRaw, triggerRef } from 'vue'
import { DEV } from '../base/errors.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import { createSignal, track } from '../reactivity/signal.js'
import { isRenderDue } from '../reactivity/subscribers.js'
import { onceAfterTick, withoutThrowing } from '../reactivity/timing.js'
import type { Answer } from './changed-answer.js'
import { deliveries, partOf, valueAt } from './changes.js'
import type { Change, Delivery } from './changes.js'
import { Deadline } from './deadline.js'
import { Model } from './model.js'
import { prepareWrite } from './sending.js'
import { Unanswered } from './unanswered.js'
import { warnIfLost, warnOfAssignmentInBatch, watchDelivery } from './warnings.js'
import { Watch } from './watch.js'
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
  /** The owner's collection with what waits, until either changes. */
  #copy: object | undefined
  #watch: Watch | undefined
  /** Set if `#copy` has a write that `#watch` does not cover. */
  #isUnwatched = false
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
    if (!this.#unsent && !this.#isSending) this.#refreshCopy(stored)
    return this.#copy && this.#copy !== toRaw(stored) ? wrapLike(stored, this.#copy) : stored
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
      if (!copy) this.#dropCopy()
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

  /** Lays what waits over the owner's collection, unless `#copy` is still that. Tracked. */
  #refreshCopy(stored: unknown): void {
    const unanswered = this.#unanswered
    if (this.#copy && !this.#watch?.hasChanged()) return
    const isOverwritten = this.#watch?.hasOverwritten()
    const wasWaiting = unanswered.writes.some(isWaiting)
    this.#dropCopy()
    if (!wasWaiting) return
    const { length } = unanswered.writes
    const shown = unanswered.layOver(stored, isOverwritten)
    if (unanswered.writes.length < length) this.#endTickSoon()
    const changes = unanswered.writes.filter(isWaiting).flatMap((write) => write.changes)
    if (!changes.length) return
    this.#copy = toRaw(shown as object)
    this.#watchOwner(stored, changes)
    // Asking subscribes the reader.
    this.#watch?.hasChanged()
  }

  #watchOwner(stored: unknown, changes: Change[]): void {
    this.#watch ??= new Watch()
    this.#watch.add(stored, changes)
  }

  #dropCopy(): void {
    this.#copy = undefined
    this.#watch?.stop()
    this.#watch = undefined
    this.#isUnwatched = false
  }

  #build(): void {
    if (this.author) this.#copy = this.author.buildCopy()
    this.author = undefined
  }

  #notice(stored: unknown): void {
    if (this.#isSending || !this.#unanswered.notice(stored)) return
    if (DEV && this.#unsent) warnOfAssignmentInBatch()
    this.#unsent = this.author = undefined
    this.#dropCopy()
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
    if (isAnsweredInPlace) this.#dropCopy()
    triggerRef(this.#signal)
    if (this.#unanswered.writes.length) queuePostFlushCb(this.#settleSoon)
  }

  #send({ author, base, changes }: Unsent, outcomes: Map<Change, unknown>): void {
    this.#build()
    this.#unsent = undefined
    const stored = this.model.readStored()
    for (const change of changes) outcomes.set(change, outcomeOf(change, stored))
    // A prompt owner mostly has the write before there is anything to watch. A loop gets one watch when it is over.
    if (this.#unanswered.pace === 'prompt' || this.#unanswered.fresh) this.#isUnwatched = true
    else this.#watchOwner(stored, changes)
    this.#deliver(prepareWrite(author, this.#copy!, changes, stored, this.#unanswered), { base, changes })
    if (DEV) watchDelivery(author, stored, this.model)
  }

  #deliver(write: Write, delivery?: Delivery): void {
    const copy = write.sent!.raw as object
    this.#unanswered.add(write)
    this.#deadline.noteWrite(write)
    if (delivery) deliveries.set(copy, delivery)
    try {
      this.model.assign(copy)
    } catch (error) {
      this.#unanswered.writes.pop()
      throw error
    } finally {
      deliveries.delete(copy)
    }
  }

  /** If the copy that was sent alone has had no answer in its tick, the owner may be late, and needs all that waits. */
  #sendSecond(): void {
    const first = this.#unanswered.writes.at(-1)
    if (!first?.second || first.age !== 'none' || !isWaiting(first)) return
    withoutThrowing(() => this.#deliver({ ...first, changes: [], sent: first.second, second: undefined }))
  }

  readonly #settleSoon = () => this.settle()

  #finishWriting(): void {
    const stored = this.model.readStored()
    this.#notice(stored)
    if (!this.#unanswered.writes.some(isWaiting)) return
    const copy = this.#copy
    if (this.#isUnwatched) this.#dropCopy()
    // First, so that a write which the owner has answered in place is not taken back.
    this.#refreshCopy(stored)
    if (this.#copy !== copy) triggerRef(this.#signal)
    this.#takeBack((write) => !write.stays)
  }

  #takeBack(leaves: (write: Write) => boolean): void {
    const leaving = this.#unanswered.writes.filter((write) => isWaiting(write) && leaves(write))
    if (!leaving.length) return
    for (const write of leaving) write.isTakenBack = true
    if (DEV) warnIfLost(leaving, this.#unanswered, this.model)
    this.#dropCopy()
    triggerRef(this.#signal)
  }

  readonly #endTickSoon = onceAfterTick(() => {
    const unanswered = this.#unanswered
    if (unanswered.fresh) this.#finishWriting()
    this.#sendSecond()
    const { fresh } = unanswered
    this.#deadline.noteTickEnd()
    // The tick of a write lasts through the `nextTick` callbacks.
    queueMicrotask(() => {
      if (unanswered.fresh !== fresh) return
      fresh?.author.refreshUnlessStopped()
      unanswered.endTick()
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
