// A getter such as `(text) => text.split(',')` builds a new array on each read, and each would pass for the answer to a
// write. So a source is read through a cache, and gives the same collection until it changes.
import { isReactive, isShallow, toRaw, triggerRef } from 'vue'
import type { Ref } from 'vue'
import { isSameData } from '../list/equal-data.js'
import { cachedComputed, wrapLike } from '../reactivity/internals.js'
import { createSignal, track } from '../reactivity/signal.js'
import { untracked } from '../reactivity/timing.js'
import { readWithStandIn } from './stand-in.js'
import type { StandIn } from './stand-in.js'

export interface Reading {
  value: unknown
  /** Whether the getter built it, so that changing it in place would reach nobody. */
  isTemporary?: boolean
  /** Set if it is part of a row that is written by copy. */
  standIn?: StandIn
  failure?: { error: unknown }
}

export class Model {
  readonly #ref: { value: unknown }
  readonly #signal = createSignal()
  readonly #reading = cachedComputed(() => (this.#last = this.#readAfter(this.#last)))
  #last: Reading | undefined
  /** Set while the ref may be read again though it has not changed. Equal data is then still the old value. */
  #mayBeUnchanged = false

  constructor(ref: { value: unknown }) {
    this.#ref = ref
  }

  /** Another object after each change, also after a `triggerRef`. Tracked. */
  read(): Reading {
    const reading = this.#reading.value
    if (reading.failure) throw reading.failure.error
    return reading
  }

  /** The collection that the owner has. Tracked. */
  readStored(): unknown {
    const { value, standIn } = this.read()
    return standIn?.current() ?? value
  }

  assign(collection: object): void {
    const ref = this.#ref as Ref<unknown>
    const isKeptReactive = isShallow(ref) && isReactive(ref.value)
    // The setter of `defineModel({ get, set })` may trigger the ref before the parent has answered.
    this.#readAgainAfter(() => (ref.value = isKeptReactive ? wrapLike(ref.value, collection) : collection))
  }

  /** For a new list: the cache lives as long as the ref, whose storage may have changed with no trigger. */
  refresh(): void {
    if (this.#last) untracked(() => this.#readAgainAfter())
  }

  #readAgainAfter(change?: () => void): void {
    const before = this.#reading.value
    this.#mayBeUnchanged = true
    try {
      change?.()
      if (this.#reading.value === before) triggerRef(this.#signal)
      void this.#reading.value
    } finally {
      this.#mayBeUnchanged = false
    }
  }

  #readAfter(last: Reading | undefined): Reading {
    track(this.#signal)
    try {
      const { value, standIn } = readWithStandIn(() => this.#ref.value)
      const isTemporary = !standIn && !Object.is(value, this.#ref.value)
      const isOld = last && this.#mayBeUnchanged && (isTemporary ? isSameData(last.value, value) : last.value === value)
      // A temporary one is given raw: reactive state wraps what its getters return, yet nobody would see a write.
      return isOld && !last.failure ? last : { value: isTemporary ? toRaw(value) : value, isTemporary, standIn }
    } catch (error) {
      return { value: undefined, failure: { error } }
    }
  }
}
