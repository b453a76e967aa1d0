// After `list.shift()`, a watcher of `row.index` must fire even if nothing reads the list, yet after `list.push(x)` it
// must not run. So a reader depends on two things: a signal for the one field that it read, and a computed that all
// readers share, whose value never changes. A change to the source makes Vue check that computed, which does the work
// of matching the rows, which triggers the signals of the fields that did change. Marking a thousand readers for each
// of a thousand pushes would be quadratic, so inside an effect scope a listener (an effect) stands between the source
// and the shared computed, and passes on only the first change until the work has been done. Without it, 3,000 pushes
// under 3,000 watchers of rows take ten times as long.
import { effect, getCurrentScope, hasInjectionContext, inject, queuePostFlushCb, ssrContextKey, triggerRef } from 'vue'
import type { ComputedRef, EffectScope, ReactiveEffect } from 'vue'
import { cachedComputed, isDirty } from './internals.js'
import { Cell, createSignal, track, wakeDue } from './signal.js'

export const rendersOnServer = (): boolean => hasInjectionContext() && !!inject(ssrContextKey, null)

/** The current effect scope, if it will be stopped one day. On the server none is, and a listener in it would leak. */
export const listeningScope = (): EffectScope | undefined => (rendersOnServer() ? undefined : getCurrentScope())

/**
 * Work that is redone when what it read has changed, and that any number of readers can depend on cheaply.
 *
 * Over its life, a stage is in one of these states:
 *
 * | state     | told by                     | a change to the source                               |
 * | --------- | --------------------------- | ---------------------------------------------------- |
 * | unread    | `#scope` is set             | does nothing: the first read makes the listener      |
 * | listening | `#listener` is set          | calls `#onChange`                                    |
 * | unscoped  | neither is (module, server) | marks `#shared` as dirty, as with any computed       |
 * | stopped   | `#isStopped`                | the same; the scope has ended and the listener too   |
 *
 * While it listens, each change takes it round a cycle: current → signalled (`#isChangeSignalled`: the readers have
 * been told, so further changes cost nothing) → working (`#isWorking`, on the next read) → current. For the list's
 * own writes, `#isEager` and `#expectsChange` skip the signalled step, so only the readers of what changed are told.
 */
export class Stage {
  /** Runs the work. Its value counts the runs, so that each one is a change to Vue. */
  readonly #work: ComputedRef<number>
  #runs = 0
  /** What every reader subscribes to. Its value never changes, so by itself it runs no reader again. */
  readonly #shared = cachedComputed(() => this.#runShared())
  /** How the listener marks `#shared` as dirty. */
  readonly #changeSignal = createSignal()
  readonly #failure = new Cell<{ error: unknown } | undefined>(undefined)
  /** The stage that this one reads, which does its work first. */
  #upstream: Stage | undefined
  /** The effect scope in which the listener is to be made, on the first read. */
  #scope: EffectScope | undefined
  #listener: ReactiveEffect | undefined
  #isStopped = false
  #isChangeSignalled = false
  /** Set during the work, which may read its own rows through the user's `id`, `filter` or `sort`. */
  #isWorking = false
  /** Set during `followEagerly`. */
  #isEager = false
  /** Set from `expectChange` until the next change. */
  #expectsChange = false

  /** `upstream` is the stage that `work` reads, if any. */
  constructor(work: () => void, scope: EffectScope | undefined, upstream?: Stage) {
    this.#work = cachedComputed(() => this.#attempt(work))
    this.#scope = scope
    this.#upstream = upstream
  }

  /**
   * Call from the work, to rely on `upstream` without subscribing to it. Returns false if that would not keep
   * this stage current: both need a listener. It makes a keystroke in one of 500 nested lists four times as fast.
   */
  relyOn(upstream: Stage | undefined): boolean {
    const isSound = !!upstream && this.#isListening() && upstream.#isListening()
    this.#upstream = isSound ? upstream : undefined
    return isSound
  }

  /** Does the work if it is due. This alone never runs the caller again: it must also track a signal or a cell. */
  refresh(): void {
    if (this.#isWorking) return
    void this.#shared.value
    // The listener has not run yet within `asOneUpdate`, nor for a synchronous watcher that comes before it.
    if (this.#listener) this.#catchUp()
  }

  /** As `refresh`, and throws what the work threw. */
  check(): void {
    this.refresh()
    const failure = this.#failure.read()
    if (failure) throw failure.error
  }

  /** Does the work at once for each change that `write` makes, so that Vue need not check every reader afterwards. */
  followEagerly<T>(write: () => T): T {
    const wasEager = this.#isEager
    this.#isEager = true
    try {
      return write()
    } finally {
      this.#isEager = wasEager
      this.#catchUp()
    }
  }

  /** As `followEagerly`, for the next change, whenever it comes. */
  expectChange(): void {
    this.#expectsChange = true
  }

  /**
   * For callbacks that the list has queued, which may run after its component has unmounted. In Vue 3.6, a refresh
   * at that point would subscribe the list to its source again, and it would never be freed.
   */
  refreshUnlessStopped(): void {
    if (!this.#isStopped) this.refresh()
  }

  #isListening(): boolean {
    return !!(this.#listener || this.#scope?.active)
  }

  #attempt(work: () => void): number {
    this.#isWorking = true
    try {
      work()
      this.#failure.update(undefined)
    } catch (error) {
      this.#failure.update({ error })
    }
    this.#isWorking = false
    return ++this.#runs
  }

  #runShared(): void {
    track(this.#changeSignal)
    // Vue drops a trigger that is sent to a running computed, so none is sent, and `catchUp` picks up the change.
    this.#isChangeSignalled = true
    try {
      if (this.#scope?.active) this.#scope.run(() => this.#listen())
      this.#scope = undefined
      this.#catchUp()
    } finally {
      this.#isChangeSignalled = false
    }
  }

  #catchUp(): void {
    if (this.#isWorking) return
    if (this.#upstream) this.#upstream.#catchUp()
    // A watcher that is woken may change the source again.
    do {
      if (!this.#listener) void this.#work.value
      else if (isDirty(this.#listener)) this.#listener.run()
    } while (wakeDue())
  }

  #listen(): void {
    const scheduler = () => this.#onChange()
    // With the listener gone, `#shared` tracks the work itself, and the source no longer keeps the list alive.
    const onStop = () => {
      this.#listener = undefined
      this.#isStopped = true
      triggerRef(this.#changeSignal)
    }
    this.#listener = effect(() => this.#work.value, { scheduler, onStop }).effect
  }

  #onChange(): void {
    if (this.#isEager || this.#expectsChange) {
      this.#expectsChange = false
      this.#catchUp()
    } else if (!this.#isChangeSignalled) {
      this.#isChangeSignalled = true
      // Follows the change even if nobody reads again, so that removed rows are let go.
      queuePostFlushCb(() => this.refreshUnlessStopped())
      triggerRef(this.#changeSignal)
    }
  }
}
