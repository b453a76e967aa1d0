// While a write waits, the rows show copies of the owner's objects, and a copy does not change when the owner changes its
// own. This file tells when it has, so that what waits is laid over the owner's list anew, and only then.
import { effect, effectScope, isReactive, toRaw } from 'vue'
import type { EffectScope, ReactiveEffect } from 'vue'
import { isMapOrSet, isObject } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import { isDirty, wrapLike } from '../reactivity/internals.js'
import { isAsItWas, locate, partOf } from './changes.js'
import type { Change } from './changes.js'

/** `in` tracks a field, and runs no getter. */
const trackField = (holder: object, name: unknown) =>
  isMapOrSet(holder) ? (holder as Set<unknown>).has(name) : (name as PropertyKey) in holder

function trackAllFields(holder: object): void {
  if (Array.isArray(holder) || isMapOrSet(holder)) trackWhole(holder as Iterable<unknown>)
  else for (const name of Reflect.ownKeys(holder)) trackField(holder, name)
}

/** The owner's objects that the changes lead through, and the fields that they write. */
function placesOf(stored: unknown, changes: Change[]) {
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
  return { copied, written }
}

export class Watch {
  /** Whether the owner has changed an object that was copied. */
  hasChanged = false
  readonly #scope: EffectScope = effectScope(true)
  readonly #fieldReaders: ReactiveEffect[] = []

  constructor(readonly onChange: () => void) {}

  /** Whether the owner has set a field that was written, though it may have set it back. */
  get hasOverwritten(): boolean {
    return this.#fieldReaders.some(isDirty)
  }

  add(stored: unknown, changes: Change[]): void {
    const { copied, written } = placesOf(stored, changes)
    const scheduler = () => {
      this.hasChanged = true
      this.onChange()
    }
    this.#scope.run(() => {
      effect(() => copied.forEach((holder) => isReactive(holder) && trackAllFields(holder as object)), { scheduler })
      const reader = effect(() => written.forEach(([holder, name]) => trackField(holder, name)), { scheduler })
      this.#fieldReaders.push(reader.effect)
    })
  }

  stop(): void {
    this.#scope.stop()
  }
}
