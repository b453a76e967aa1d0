import { computed, queuePostFlushCb, shallowRef, toRaw, watch } from 'vue'
import type { Ref } from 'vue'
import { wrapLike } from '../reactivity/internals.js'
import { readSource } from './draft.js'

/** A model that reads back what was written to it, until its owner has had the chance to answer. */
export interface Optimistic {
  read(): unknown
  /** Returns whether the owner answered at once. */
  write(value: object): boolean
}

/** One for each model, so that two lists over it build on each other's writes. */
const models = new WeakMap<Ref<unknown>, Optimistic>()

function createOptimistic(model: Ref<unknown>): Optimistic {
  const pending = shallowRef<object>()
  const actual = computed(() => readSource(() => model.value)[0])
  const shown = computed(() => (pending.value ? wrapLike(actual.value, pending.value) : actual.value))

  // `shown` hides a trigger that leaves the value as it was, which is how a custom ref reports a mutation.
  let lastValue: unknown
  let bareTriggers = 0
  const triggers = computed(() => (lastValue === (lastValue = model.value) ? ++bareTriggers : bareTriggers))

  const settle = () => {
    pending.value = undefined
  }
  // Runs after the parent has rendered and before this component does, so a refused removal unmounts nothing.
  watch(pending, settle)

  return {
    read() {
      void triggers.value
      return shown.value
    },
    write(value) {
      const before = toRaw(actual.value)
      const earlier = pending.value
      pending.value = value
      try {
        model.value = value
      } catch (error) {
        pending.value = earlier
        throw error
      }
      const answered = toRaw(actual.value) !== before
      // Set again because a handler that mounts an app, as a toast does, runs the watcher early.
      pending.value = answered ? undefined : (pending.value ?? value)
      // The watcher is gone once its component is.
      queuePostFlushCb(settle)
      return answered
    },
  }
}

export function optimisticOf(model: Ref<unknown>): Optimistic {
  if (!models.has(model)) models.set(model, createOptimistic(model))
  return models.get(model)!
}
