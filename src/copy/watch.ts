// While a write waits, the rows show copies of the owner's objects, and a copy does not change when the owner changes its
// own. This file tells when it has, so that what waits is laid over the owner's list anew, and only then.
import { isReactive, toRaw } from 'vue'
import { isMapOrSet, isObject } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import { cachedComputed, wrapLike } from '../reactivity/internals.js'
import { isAsItWas, locate, partOf } from './changes.js'
import type { Change } from './changes.js'

/** Each is tracked. */
export interface Watch {
  /** Whether the owner has changed an object that was copied. */
  hasChanged(): boolean
  /** Whether it has set a field that was written, though it may have set it back. */
  hasOverwritten(): boolean
}

/** Returns a function that tells whether anything that `read` has read has been triggered since. */
function probe(read: () => void): () => boolean {
  let runs = 0
  const count = cachedComputed(() => {
    if (!runs) read()
    return ++runs
  })
  void count.value
  return () => count.value > 1
}

/** `in` tracks a field, and runs no getter. */
const trackField = (holder: object, name: unknown) =>
  isMapOrSet(holder) ? (holder as Set<unknown>).has(name) : (name as PropertyKey) in holder

function trackAllFields(holder: object): void {
  if (Array.isArray(holder) || isMapOrSet(holder)) trackWhole(holder as Iterable<unknown>)
  else for (const name of Reflect.ownKeys(holder)) trackField(holder, name)
}

export function watchChanges(stored: unknown, changes: Change[]): Watch {
  const copied = new Set([stored])
  const written: [holder: object, name: unknown][] = []
  for (const { path, splice } of changes) {
    let holder = stored
    for (const step of path) {
      if (!isObject(holder)) break
      const { name } = locate(toRaw(holder), step, isAsItWas) ?? step
      const isWritten = step === path.at(-1) && !splice
      if (isWritten) written.push([holder, name])
      holder = wrapLike(holder, partOf(holder, name))
      if (!isWritten) copied.add(holder)
    }
  }
  return {
    hasChanged: probe(() => copied.forEach((holder) => isReactive(holder) && trackAllFields(holder as object))),
    hasOverwritten: probe(() => written.forEach(([holder, name]) => trackField(holder, name))),
  }
}
