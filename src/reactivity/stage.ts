import { effect, getCurrentScope, hasInjectionContext, inject, queuePostFlushCb, ssrContextKey, triggerRef } from 'vue'
import type { ComputedRef, EffectScope, ReactiveEffect } from 'vue'
import { areEffectsHeld, cachedComputed, isDirty } from './internals.js'
import { Cell, createSignal, track, wakeDue } from './signal.js'

/** The current scope, if it will be stopped one day. On the server none is, and a listener in it would leak. */
export function listeningScope(): EffectScope | undefined {
  const isServer = hasInjectionContext() && inject(ssrContextKey, null)
  return isServer ? undefined : getCurrentScope()
}

/** The listening stages that read each reactive collection. */
const stagesByCollection = /* @__PURE__ */ new WeakMap<object, Set<Stage>>()

/** A batch holds back the listeners too. Call this after a write in one, so that computeds over rows see it. */
export function passOnHeldChange(collection: unknown): void {
  stagesByCollection.get(collection as object)?.forEach((stage) => stage.passOnHeldChange())
}

/**
 * Work that is redone when what it read has changed, and that any number of readers can depend on cheaply.
 *
 * Readers subscribe to the gate, a computed whose value never changes. A change makes Vue check them, the check does
 * the work, and the work wakes the signals of what did change. Only those readers run again.
 *
 * In a scope, a listener stands between the work and the gate. It passes on only the first change of a burst, so
 * that a thousand pushes do not visit every reader a thousand times.
 */
export class Stage {
  /** Its value counts the runs. */
  readonly #work: ComputedRef<number>
  #runs = 0
  readonly #gate = cachedComputed(() => this.#passGate())
  /** How the listener tells the gate. */
  readonly #alarm = createSignal()
  readonly #failure = new Cell<{ error: unknown } | undefined>(undefined)
  /** Catches up before this one does. */
  #upstream: Stage | undefined
  /** The stages that read this one, and the others that read the same collection. */
  #downstream: Stage[] | undefined
  #peers: Set<Stage> | undefined
  /** Where the listener is to be made, on the first read. */
  #scope: EffectScope | undefined
  #listener: ReactiveEffect | undefined
  #isStopped = false
  #hasRung = false
  #isWorking = false
  #isEager = false
  #expectsChange = false

  /** `upstream` is the stage that `work` reads, if any. */
  constructor(work: () => void, scope: EffectScope | undefined, upstream?: Stage) {
    this.#work = cachedComputed(() => this.#attempt(work))
    this.#scope = scope
    this.#upstream = upstream
    if (upstream) (upstream.#downstream ??= []).push(this)
  }

  /** Call from the work, with the raw collection that it reads, if that is reactive. */
  readsCollection(collection: object | undefined): void {
    this.#peers?.delete(this)
    this.#peers = undefined
    if (!collection || !this.#isListening()) return
    this.#peers = stagesByCollection.get(collection) ?? new Set()
    stagesByCollection.set(collection, this.#peers.add(this))
  }

  /** Does what the listener would have done, here and downstream. Costs nothing more until the stage is read again. */
  passOnHeldChange(isUpstreamDue = false): void {
    const listener = this.#listener
    if (listener && !this.#hasRung && (isUpstreamDue || isDirty(listener))) this.#onChange()
    this.#downstream?.forEach((stage) => stage.passOnHeldChange(this.#hasRung))
  }

  /**
   * Call from the work, to rely on `upstream` without subscribing to its gate. Returns false if that would not keep
   * this stage current: both must be listening.
   */
  relyOn(upstream: Stage | undefined): boolean {
    const isSound = !!upstream && this.#isListening() && upstream.#isListening()
    this.#upstream = isSound ? upstream : undefined
    return isSound
  }

  /** Does the work if it is due. The caller is run again only by the signals that it goes on to track. */
  refresh(): void {
    if (this.#isWorking) return
    void this.#gate.value
    // While effects are held, or in a synchronous watcher that runs before the listener, the alarm is yet to ring.
    if (this.#listener || areEffectsHeld()) this.#catchUp()
  }

  /** As `refresh`, and throws what the work threw. */
  check(): void {
    this.refresh()
    const failure = this.#failure.read()
    if (failure) throw failure.error
  }

  /** Follows each change that `write` makes at once, which spares the readers their check. */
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

  /** For a refresh that nobody waits for. In Vue 3.6 it would tie a stopped stage to its source again, for good. */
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
      this.#failure.write(undefined)
    } catch (error) {
      this.#failure.write({ error })
    }
    this.#isWorking = false
    return ++this.#runs
  }

  #passGate(): void {
    track(this.#alarm)
    // An alarm is lost on a gate that is being passed. `catchUp` sees to any change in the meantime.
    this.#hasRung = true
    try {
      if (this.#scope?.active) this.#scope.run(() => this.#listen())
      this.#scope = undefined
      this.#catchUp()
    } finally {
      this.#hasRung = false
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
    // From then on the gate tracks the work itself, and the source no longer holds on to the list.
    const onStop = () => {
      this.#listener = undefined
      this.#isStopped = true
      this.readsCollection(undefined)
      triggerRef(this.#alarm)
    }
    this.#listener = effect(() => this.#work.value, { scheduler, onStop }).effect
  }

  #onChange(): void {
    if (this.#isEager || this.#expectsChange) {
      this.#expectsChange = false
      this.#catchUp()
    } else if (!this.#hasRung) {
      this.#hasRung = true
      // Follows the change even if nobody reads again, so that removed rows are let go.
      queuePostFlushCb(() => this.refreshUnlessStopped())
      triggerRef(this.#alarm)
    }
  }
}
