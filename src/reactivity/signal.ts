import { shallowRef, triggerRef } from 'vue'
import type { ShallowRef } from 'vue'
import { asOneUpdate } from './internals.js'

/** A dependency with no value, so that whoever tracks it keeps no data alive. */
export type Signal = ShallowRef<undefined>

export const createSignal = (): Signal => shallowRef()

export const track = (signal: Signal): undefined => signal.value

const due = new Set<Signal>()

/** Signals wait for `wakeDue`, so that a synchronous watcher never runs against half-updated rows. */
export function wakeLater(signal: Signal | undefined): void {
  if (signal) due.add(signal)
}

/** Returns whether any signal was due. */
export function wakeDue(): boolean {
  if (!due.size) return false
  // As one update: Vue 3.5.0 queues a render for each trigger, and takes a hundred of them for an endless loop.
  asOneUpdate(() => {
    due.forEach(triggerRef)
    due.clear()
  })
  return true
}

/** Like a `shallowRef`, but its readers are not triggered until `wakeDue`. */
export class Cell<T> {
  #signal: Signal | undefined

  /** `current` is read untracked. */
  constructor(public current: T) {}

  read(): T {
    track((this.#signal ??= createSignal()))
    return this.current
  }

  update(value: T): void {
    if (value === this.current) return
    this.current = value
    wakeLater(this.#signal)
  }
}
