import type { ComputedRef } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { ARRAY_MUTATORS } from '../base/values.js'
import { uncachedComputed } from '../reactivity/internals.js'
import { rowOf } from '../row/proxy.js'
import type { List } from './list.js'
import { Lookup } from './lookup.js'

const refuseAssignment = () =>
  fail('These rows are read-only.', DEV && 'Assign to the source, or use useElementBindings.')

/** The array is frozen, so these would throw anyway, but name no fix. */
const refuseMutation = () =>
  fail(
    'These rows are read-only.',
    DEV && 'Use the sort option or a copy, [...rows], or append and remove from useElementBindings.',
  )

const LIST = Symbol()

/** Shared by all arrays. If each list had a getter of its own, V8 would make its arrays slow ones (hash tables). */
function getTotal(this: { [LIST]: () => List }): number {
  return this[LIST]().readTotal()
}

/** Makes the ref that a composable returns. Bindings add `methods` to the array, and take what is assigned. */
export function publish(list: List, methods?: object, assign?: (next: unknown) => void): ComputedRef<unknown> {
  let lookup: Lookup | undefined
  function byId(id: unknown) {
    lookup ??= new Lookup(list)
    const core = lookup.find(id)
    return core && rowOf(core)
  }
  const extras: PropertyDescriptorMap = { [LIST]: { value: () => list }, total: { get: getTotal } }
  for (const name of ARRAY_MUTATORS) extras[name] = { value: refuseMutation }
  for (const [name, value] of Object.entries({ byId, ...methods })) extras[name] = { value }
  list.array.extras = extras
  return uncachedComputed(() => list.readRows(), assign ?? refuseAssignment, !!assign)
}
