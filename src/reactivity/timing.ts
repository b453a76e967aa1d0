import { effect, queuePostFlushCb, shallowRef, stop, watch } from 'vue'
import { isTracking } from './subscribers.js'

/** Runs a write so that the effect which makes it does not come to depend on what the write reads. */
export function untracked<T>(write: () => T): T {
  // The probe is not only for speed: Vue 3.6 runs a computed again once it has lost its last subscriber, such as the
  // effect below.
  if (!isTracking()) return write()
  let result: T
  const run = () => {
    result = write()
  }
  stop(effect(run, { scheduler() {} }))
  return result!
}

/**
 * Runs `finish` once this tick's renders are over, just before the `nextTick` callbacks. Unlike a post-flush callback,
 * mounting an app cannot hasten it. It stays off the promise of `nextTick`, which rejects if any component throws:
 * handling that would hide the user's error, and passing it on would report it twice.
 */
export function afterTick(finish: () => void): void {
  // This queues Vue's flush ahead of `finish`.
  queuePostFlushCb(() => {})
  void Promise.resolve().then(finish)
}

/** Runs `finish` once the component that is being patched is done, as Vue does a watcher with no component. */
export function afterThisRender(finish: () => void): void {
  const isDue = shallowRef(false)
  watch(isDue, finish, { once: true })
  isDue.value = true
}

/** Returns a function that asks for `finish` to run after the tick in which it was last called. */
export function onceAfterTick(finish: () => void): () => void {
  let requests = 0
  return () => {
    const request = ++requests
    afterTick(() => request === requests && finish())
  }
}
