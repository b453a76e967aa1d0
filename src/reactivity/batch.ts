import { createRenotifier, holdEffects } from './internals.js'
import { passOnHeldChange } from './stage.js'

/** Set while a batch in place is open. */
let afterWrite: ((collection: unknown) => void) | undefined

/** Runs a user's batch in place: watchers run once, after it. */
export function batchInPlace<T>(change: () => T): T {
  if (afterWrite) return change()
  const renotify = createRenotifier()
  let result: T
  holdEffects(() => {
    afterWrite = (collection) => {
      renotify()
      passOnHeldChange(collection)
    }
    try {
      result = change()
    } finally {
      afterWrite = undefined
      renotify()
    }
  })
  return result!
}

/** Call after each write to the raw `collection` or an element of it, so that the reads of an open batch see it. */
export const showToBatch = (collection: unknown): void => afterWrite?.(collection)
