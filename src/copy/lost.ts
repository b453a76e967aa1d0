// Development only: tells of the writes to a model that can neither land nor be refused.
import type { EffectScope } from 'vue'
import { warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { afterTick } from '../reactivity/timing.js'

/** For each collection that was written in this tick, the senders, and how to read what their owners hold. */
const writers = /* @__PURE__ */ new Map<unknown, Map<object, () => unknown>>()

function warnOfRivals(base: unknown): void {
  const outcomes = [...writers.get(base)!.values()].map((read) => read()).filter((held) => held !== base)
  writers.delete(base)
  // Two editors that merely start from the same data end up with a collection each.
  if (new Set(outcomes).size === outcomes.length) return
  warn(
    'A write was lost: two lists wrote to one model in the same tick, each from its own copy. ' +
      'Share one list: <ForEach :data="rows">, with the rows of useElementBindings.',
  )
}

/** Call when a copy of `base` has been sent and its owner has yet to answer. */
export function watchDelivery(sender: object, base: unknown, readOwner: () => unknown, scope?: EffectScope): void {
  if (scope && !scope.active) {
    warn(
      'A write was lost: the component that holds the model has unmounted, and can no longer emit. ' +
        'Let work that outlives it, such as an upload, write to the parent or to a store.',
    )
  }
  if (!isObject(base)) return
  if (!writers.has(base)) {
    writers.set(base, new Map())
    afterTick(() => warnOfRivals(base))
  }
  writers.get(base)!.set(sender, readOwner)
}
