import { fail } from '../base/errors.js'
import { isThenable, tagOf } from '../base/values.js'
import { createRenotifier, holdEffects } from '../reactivity/internals.js'

const refuseAsync = (): never =>
  fail('batch() was given an async function. Await first, then make the writes in a batch.')

/** A batch ends when its function returns, so writes after an `await` would escape it. */
export function refusingAsync<T>(change: () => T): () => T {
  if (typeof change !== 'function') fail('batch() needs a function, as in rows.batch(() => { … }).')
  if (tagOf(change) === '[object AsyncFunction]') refuseAsync()
  return () => {
    const result = change()
    return isThenable(result) ? refuseAsync() : result
  }
}

/** Set while a batch in place is open. */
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
