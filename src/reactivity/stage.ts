import { computed, effect, getCurrentScope, queuePostFlushCb, stop, triggerRef, watchSyncEffect } from 'vue'
import type { ComputedRef } from 'vue'
import { createSignal, track, wakeDue, wakeLater } from './signal.js'

class Failure {
  constructor(readonly error: unknown) {}
}

/** A computed that holds its error as a value. One that throws does so once, then gives its old value. */
export type Step<T> = ComputedRef<T | Failure>

export const createStep = <T>(compute: () => T): Step<T> =>
  computed(() => {
    try {
      return compute()
    } catch (error) {
      return new Failure(error)
    }
  })

export function resultOf<T>(outcome: T | Failure): T {
  if (outcome instanceof Failure) throw outcome.error
  return outcome
}

export interface Follower<T> {
  /** Runs the step if it is out of date. The caller is re-run only by the signals it goes on to track. */
  refresh(): void
  /** As `refresh`, and the caller is re-run whenever the step's result changes. */
  track(): void
  /** The step's current result, tracked. Throws what the step threw. */
  read(): T
}

/**
 * Lets any number of readers depend on a step cheaply.
 *
 * Readers subscribe to `gate`, whose value never changes: a change makes Vue check them, the check runs the step,
 * and the step wakes the signals of what did change. `keeper` stands in between and passes on only the first change
 * of a burst, so that a thousand pushes do not visit every reader a thousand times.
 */
export function follow<T>(step: Step<T>): Follower<T> {
  const alarm = createSignal()
  const changed = createSignal()
  let outcome: T | Failure
  let started = false
  let ringing = false

  const keeper = effect(
    () => {
      if (started && outcome !== (outcome = step.value)) wakeLater(changed)
    },
    {
      scheduler() {
        if (ringing) return
        ringing = true
        // Even if nobody reads the list: this lets go of removed elements.
        queuePostFlushCb(refresh)
        triggerRef(alarm)
      },
    },
  )

  const pull = () => {
    started = true
    ringing = false
    keeper()
    wakeDue()
  }

  const gate = computed(() => {
    track(alarm)
    return pull()
  })

  function refresh() {
    void gate.value
    // Inside a batch, or a synchronous watcher that ran before the keeper, the alarm is yet to ring.
    if (keeper.effect.dirty) pull()
  }

  // Once the keeper is stopped, the gate tracks the step itself and the source no longer holds on to the list.
  const release = () => {
    stop(keeper)
    triggerRef(alarm)
  }
  // Unlike `onScopeDispose`, a synchronous watcher is also cleaned up when a server render ends.
  if (getCurrentScope()) watchSyncEffect((onCleanup) => onCleanup(release))
  else release()

  function trackResult() {
    refresh()
    track(changed)
  }

  return {
    refresh,
    track: trackResult,
    read() {
      trackResult()
      return resultOf(outcome)
    },
  }
}
