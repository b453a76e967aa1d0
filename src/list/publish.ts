import type { ComputedRef } from 'vue'
import { fail } from '../base/errors.js'
import { uncachedComputed } from '../reactivity/internals.js'
import { rowOf } from '../row/proxy.js'
import { RowArray } from './array.js'
import type { List } from './list.js'

/** What `useElementBindings` adds to the rows: `append` and the like, and `rows.value = next`. */
export interface ArrayApi {
  /** Methods of the array. */
  methods: object
  assign(next: unknown): void
  isInBatch(): boolean
  onRead(): void
}

const refuseAssignment = () => fail('These rows are read-only. Assign to the source, or use useElementBindings.')

const REORDER_FIX = 'Use the sort or reverse option, or a copy: [...rows].'
const CHANGE_FIX = 'Change the source, or use append, insert and remove, from useElementBindings.'

const refusal = (name: string, fix: string) => [
  name,
  { value: () => fail(`The array of rows is read-only, and cannot ${name}(). ${fix}`) },
]

/** The array is frozen, so these would throw anyway, but name no fix. */
const refusals = (): PropertyDescriptorMap =>
  Object.fromEntries([
    ...['sort', 'reverse'].map((name) => refusal(name, REORDER_FIX)),
    ...['push', 'pop', 'shift', 'unshift', 'splice', 'fill', 'copyWithin'].map((name) => refusal(name, CHANGE_FIX)),
  ])

const REFUSALS = /* @__PURE__ */ refusals()

const LIST = Symbol()

/** Shared by all arrays. If each list had a getter of its own, V8 would make its arrays slow ones (hash tables). */
function getTotal(this: { [LIST]: () => List }): number {
  return this[LIST]().readTotal()
}

/** Makes the ref that a composable returns. */
export function publish(list: List, api?: ArrayApi): ComputedRef<unknown> {
  function byId(id: unknown) {
    // Within a batch the ids are not collected again after each write, which would make a loop quadratic.
    const core = (api?.isInBatch() && list.lookup.findUnchanged(id)) || list.lookup.find(id)
    return core && rowOf(core)
  }
  const extras: PropertyDescriptorMap = { ...REFUSALS, [LIST]: { value: () => list }, total: { get: getTotal } }
  for (const [name, value] of Object.entries({ byId, ...api?.methods })) extras[name] = { value }

  const array = new RowArray(list, extras)
  function read() {
    api?.onRead()
    const rows = array.read()
    list.replacements.read()
    return rows
  }
  return uncachedComputed(read, api?.assign ?? refuseAssignment, !!api)
}
