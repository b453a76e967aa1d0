import { fail } from '../base/errors.js'
import { isThenable, tagOf } from '../base/values.js'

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
