// A batch may append a thousand elements that share one long array. That array is searched for proxies once, and if it
// has to be copied, they share the copy.
import { isSameSequence } from '../base/values.js'

/** An array as it is, since it is compared on each write. `contentsOf` would make a pair of each element. */
const sequenceOf = (collection: object) =>
  Array.isArray(collection) ? collection : [...(collection as Set<unknown>).entries()].flat()

/** What the writes of one batch have found out about the caller's containers. */
class BatchFindings {
  /** Those that are stored themselves. */
  readonly kept = new Set<object>()
  readonly #copies = new Map<object, { copy: object; contents: unknown[] }>()

  /** For an array, a Map or a Set. */
  noteCopy(collection: object, copy: object): void {
    this.#copies.set(collection, { copy, contents: [...sequenceOf(collection)] })
  }

  /** The earlier copy, unless the caller has changed the collection since. */
  copyOf(collection: object): object | undefined {
    const earlier = this.#copies.get(collection)
    return earlier && isSameSequence(earlier.contents, sequenceOf(collection)) ? earlier.copy : undefined
  }
}

/** Set during a batch. */
export let batchFindings: BatchFindings | undefined

export function searchingOnce<T>(batch: () => T): T {
  const outer = batchFindings
  batchFindings ??= new BatchFindings()
  try {
    return batch()
  } finally {
    batchFindings = outer
  }
}
