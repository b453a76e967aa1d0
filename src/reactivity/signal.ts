import { shallowRef, triggerRef } from 'vue'
import type { ShallowRef } from 'vue'
import { batch } from './internals.js'

/** A dependency with no value, so that whoever tracks it keeps no data alive. */
export type Signal = ShallowRef<undefined>

export const createSignal = (): Signal => shallowRef()

export const track = (signal: Signal): undefined => signal.value

const due = new Set<Signal>()

/** Signals wait for `wakeDue`, so that a synchronous watcher never runs against half-updated rows. */
export function wakeLater(signal: Signal | undefined): void {
  if (signal) due.add(signal)
}

/** As one update: Vue 3.5.0 queues a render for each trigger, and takes a hundred of them for an endless loop. */
export function wakeDue(): void {
  if (!due.size) return
  batch(() => {
    due.forEach(triggerRef)
    due.clear()
  })
}
