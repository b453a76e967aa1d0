// While a write waits, the rows show copies of the owner's objects, and a copy does not change when the owner changes its
// own. This file tells when it has, so that what waits is laid over the owner's list anew, and only then.
import { effect, effectScope, isReactive, toRaw } from 'vue'
import type { EffectScope } from 'vue'
import { isMapOrSet, isObject } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import { cachedComputed, wrapLike } from '../reactivity/internals.js'
import { isAsItWas, partOf } from './changes.js'
import type { Change, Step } from './changes.js'
import { knownTokenOf } from './versions.js'

/** `in` tracks a field, and runs no getter. */
const trackField = (holder: object, name: unknown) =>
  isMapOrSet(holder) ? (holder as Set<unknown>).has(name) : (name as PropertyKey) in holder

function trackAllFields(holder: object): void {
  if (Array.isArray(holder) || isMapOrSet(holder)) trackWhole(holder as Iterable<unknown>)
  else for (const name of Reflect.ownKeys(holder)) trackField(holder, name)
}

const identityOf = (part: unknown) => knownTokenOf(part) ?? toRaw(part)

/**
 * Returns a function that tells under which name the owner has a step's object. It indexes each array once: after a
 * batch that adds and edits, no step has its position there, and a search for each would be quadratic.
 */
function createFinder(): (holder: object, step: Step) => unknown {
  const indexes = new Map<object, Map<unknown, number>>()
  return (holder, step) => {
    if (!Array.isArray(holder) || !isObject(step.old) || isAsItWas(step, partOf(holder, step.name))) return step.name
    if (!indexes.has(holder)) indexes.set(holder, new Map(Array.from(holder, (part, at) => [identityOf(part), at])))
    return indexes.get(holder)!.get(identityOf(step.old)) ?? step.name
  }
}

/** The owner's objects that the changes lead through, and the fields that they write. */
function placesOf(stored: unknown, changes: Change[]) {
  const find = createFinder()
  const copied = new Set([stored])
  const written: [holder: object, name: unknown][] = []
  for (const { path, splice } of changes) {
    let holder = stored
    for (const step of path) {
      if (!isObject(holder)) break
      const name = find(toRaw(holder), step)
      const isWritten = step === path.at(-1) && !splice
      if (isWritten) written.push([holder, name])
      holder = wrapLike(holder, partOf(holder, name))
      if (!isWritten) copied.add(holder)
    }
  }
  return { copied, written }
}

/**
 * Returns a function that tells whether anything that `read` has read has been triggered since.
 * It is a computed, since Vue marks those before it runs any effect: a synchronous watcher may be about to write.
 */
function probe(read: () => void): () => boolean {
  let runs = 0
  const count = cachedComputed(() => {
    if (!runs) read()
    return ++runs
  })
  // Vue 3.6 runs a computed again after it has lost its last subscriber, so it gets one that stays.
  effect(() => count.value, { scheduler() {} })
  return () => count.value > 1
}

export class Watch {
  readonly #scope: EffectScope = effectScope(true)
  readonly #objectProbes: (() => boolean)[] = []
  readonly #fieldProbes: (() => boolean)[] = []

  /** Whether the owner has changed an object that was copied. Tracked. */
  hasChanged(): boolean {
    return this.#objectProbes.some((hasFired) => hasFired()) || this.hasOverwritten()
  }

  /** Whether the owner has set a field that was written, though it may have set it back. Tracked. */
  hasOverwritten(): boolean {
    return this.#fieldProbes.some((hasFired) => hasFired())
  }

  add(stored: unknown, changes: Change[]): void {
    const { copied, written } = placesOf(stored, changes)
    const readObjects = () => copied.forEach((holder) => isReactive(holder) && trackAllFields(holder as object))
    const readFields = () => written.forEach(([holder, name]) => trackField(holder, name))
    this.#scope.run(() => {
      this.#objectProbes.push(probe(readObjects))
      this.#fieldProbes.push(probe(readFields))
    })
  }

  stop(): void {
    this.#scope.stop()
  }
}
