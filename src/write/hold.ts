import { createRenotifier, holdEffects } from '../reactivity/internals.js'

let renotify: (() => void) | undefined

/** Runs a user's batch in place: watchers run once, after it. */
export function batchInPlace<T>(change: () => T): T {
  if (renotify) return change()
  let result: T
  holdEffects(() => {
    renotify = createRenotifier()
    try {
      result = change()
    } finally {
      renotify()
      renotify = undefined
    }
  })
  return result!
}

/** Call after each write, so that the reads of an open batch see it. */
export const showToBatch = (): void => renotify?.()
