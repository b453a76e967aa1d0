import { onScopeDispose } from 'vue'
import { Answers } from '../copy/answers.js'
import { History } from '../copy/history.js'
import type { Outbox } from '../copy/outbox.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { Bindings } from './bindings.js'
import { claimWithVersions } from './following.js'

/** Receives the owner's collections for a list that has sent copies, and tells `Answers` how the time passes. */
export class Inbox {
  readonly answers: Answers
  readonly history = new History()
  readonly endTickSoon = onceAfterTick(() => this.#endTick())
  readonly #bindings: Bindings
  #writes = 0
  /** The outbox that is to tell when the last write is no longer on show: the list's own, or an outer list's. */
  #awaited: Outbox | undefined

  constructor(bindings: Bindings) {
    this.#bindings = bindings
    this.answers = new Answers(bindings)
    const { scope } = bindings.list
    if (scope?.active) scope.run(() => onScopeDispose(() => this.#close()))
  }

  beginWrite(before: Snapshot): void {
    this.#writes++
    this.answers.beginWrite(before)
    this.endTickSoon()
  }

  /**
   * The rows of `found`: a collection that was sent or is held, one shown earlier, a changed answer, or anything else.
   */
  claim(found: Entries, ownRows: KnownOrigins | undefined, isOthersCopy: boolean): Claims {
    const { answers } = this
    const recalled = this.history.recall(this.#bindings.list.sourceRows, found)
    const knownOrigins = ownRows ?? recalled
    const claimByRules = (origins?: KnownOrigins) => claimWithVersions(this.#bindings, found, knownOrigins ?? origins)
    if (isOthersCopy) return answers.claimKnown(found) ?? claimByRules()
    return (
      answers.claimKnown(found) ??
      (knownOrigins ? undefined : answers.claimAnswer(found)) ??
      answers.claimLate(found, claimByRules)
    )
  }

  #endTick(): void {
    const writes = this.#writes
    this.#takeAnswer()
    this.answers.endFirstChange()
    // The tick of a write lasts through the `nextTick` callbacks. They are queued by now, so this follows them.
    void Promise.resolve().then(() => writes === this.#writes && this.#afterCallbacks())
  }

  #afterCallbacks(): void {
    const { answers } = this
    const { list, isOnServer } = this.#bindings
    if (isOnServer || list.scope?.active === false) return this.#close()
    this.#takeAnswer()
    answers.endTick()
    this.#awaited = answers.isShowingWrite ? this.#bindings.pendingOutbox : undefined
    if (this.#awaited) this.#awaited.onWaitOver.add(this.endTickSoon)
    else answers.endWait()
  }

  /** Looks at what the owner holds now, even if nothing reads the list. */
  #takeAnswer(): void {
    const { list, owner } = this.#bindings
    list.stage.refreshUnlessStopped()
    const isStored = !this.#bindings.pendingOutbox && owner.held === list.sourceRows.snapshot.raw
    if (isStored) this.answers.confirm(owner.held)
  }

  #close(): void {
    this.#awaited?.onWaitOver.delete(this.endTickSoon)
    this.answers.forget()
  }
}
