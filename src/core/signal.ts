import { shallowRef, triggerRef } from 'vue'
import type { ShallowRef } from 'vue'

/** A dependency with no value, so that whoever tracks it keeps no data alive. */
export type Signal = ShallowRef<undefined>

export const createSignal = (): Signal => shallowRef()

export const track = (signal: Signal): undefined => signal.value

const due = new Set<Signal>()

/** Signals wait for `wakeDue`, so that a synchronous watcher never runs against half-updated rows. */
export function wakeLater(signal: Signal | undefined): void {
  if (signal) due.add(signal)
}

export function wakeDue(): void {
  for (const signal of due) {
    due.delete(signal)
    triggerRef(signal)
  }
}
