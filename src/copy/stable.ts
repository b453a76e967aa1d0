import { toRaw, triggerRef } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import { cachedComputed } from '../reactivity/internals.js'
import { createSignal, track } from '../reactivity/signal.js'
import type { Signal } from '../reactivity/signal.js'
import { untracked } from '../reactivity/timing.js'
import { isSameData } from './compare.js'

interface Reading {
  value: unknown
  isTemporary: boolean
}

/**
 * A ref whose value is the same object until the ref changes. A getter such as `(text) => text.split(',')` builds a
 * new array on each read, and each would pass for the answer to a write. Such a ref is read through a `computed`.
 */
export class StableRef {
  readonly #ref: Ref<unknown>
  #cache: ComputedRef<Reading> | undefined
  #last: Reading | undefined
  /** Makes the cache read the ref again. */
  #signal: Signal | undefined
  /** Set while the ref may be read again though it has not changed. Equal data is then still the old value. */
  #mayBeUnchanged = false

  constructor(ref: Ref<unknown>) {
    this.#ref = ref
  }

  /** Whether the getter built the present value, so that changing it in place would reach nobody. */
  get isTemporary(): boolean {
    return !!this.#cache?.value.isTemporary
  }

  read(): unknown {
    if (!this.#cache) {
      const { value, isTemporary } = readTwice(() => this.#ref.value)
      if (!isTemporary) return value
      this.#cache = cachedComputed(() => (this.#last = this.#readAfter(this.#last)))
    }
    return this.#cache.value.value
  }

  assign(collection: object): void {
    // The setter of `defineModel({ get, set })` may trigger the ref before the parent has answered.
    this.#readAgainAfter(() => (this.#ref.value = collection))
  }

  /** For a new list: the cache lives as long as the ref, whose storage may have changed with no trigger. */
  refresh(): void {
    if (!this.#cache) return
    untracked(() => {
      // A change that did trigger comes first, since it counts even if the data is equal.
      void this.#cache!.value
      this.#readAgainAfter(() => triggerRef(this.#signal!))
    })
  }

  #readAgainAfter(change: () => void): void {
    this.#mayBeUnchanged = true
    try {
      change()
      void this.#cache?.value
    } finally {
      this.#mayBeUnchanged = false
    }
  }

  #readAfter(previous: Reading | undefined): Reading {
    track((this.#signal ??= createSignal()))
    const next = readTwice(() => this.#ref.value)
    const isOldValue = this.#mayBeUnchanged && next.isTemporary && previous && isSameData(previous.value, next.value)
    return isOldValue ? previous : next
  }
}

/** A temporary collection is given raw: reactive state wraps what its getters return, yet nobody would see a write. */
export function readTwice(read: () => unknown, value = read()): Reading {
  const isTemporary = !Object.is(value, read())
  return { value: isTemporary ? toRaw(value) : value, isTemporary }
}
