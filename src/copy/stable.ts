import { toRaw } from 'vue'
import type { ComputedRef, Ref } from 'vue'
import { cachedComputed } from '../reactivity/internals.js'
import { isClone } from './evidence.js'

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
  #isAssigning = false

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
    this.#isAssigning = true
    try {
      this.#ref.value = collection
      void this.#cache?.value
    } finally {
      this.#isAssigning = false
    }
  }

  #readAfter(previous: Reading | undefined): Reading {
    const next = readTwice(() => this.#ref.value)
    // The setter of `defineModel({ get, set })` may trigger the ref before the parent has answered.
    const isOldValue = this.#isAssigning && next.isTemporary && previous && isClone(previous.value, next.value)
    return isOldValue ? previous : next
  }
}

/** A temporary collection is given raw: reactive state wraps what its getters return, yet nobody would see a write. */
export function readTwice(read: () => unknown, value = read()): Reading {
  const isTemporary = !Object.is(value, read())
  return { value: isTemporary ? toRaw(value) : value, isTemporary }
}
