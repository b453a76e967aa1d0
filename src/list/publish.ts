import type { ComputedRef } from 'vue'
import { fail } from '../base/errors.js'
import { uncachedComputed } from '../reactivity/internals.js'
import { rowOf } from '../row/proxy.js'
import { RowArray } from './array.js'
import type { List } from './list.js'

/** What bindings add to the ref. */
export interface Editing {
  /** Methods of the array. */
  methods: object
  assign(next: unknown): void
  isInBatch(): boolean
  onRead(): void
}

const refuseAssignment = () => fail('These rows are read-only. Assign to the source, or use useElementBindings.')

const LIST = Symbol()

/** One getter for all arrays: with one for each list, V8 would store their rows in a hash table. */
function getTotal(this: { [LIST]: () => List }): number {
  return this[LIST]().readTotal()
}

/** Makes the ref that a composable returns. */
export function publish(list: List, editing?: Editing): ComputedRef<unknown> {
  function byId(id: unknown) {
    // Within a batch the ids are not collected again after each write, which would make a loop quadratic.
    const record = (editing?.isInBatch() && list.lookup.findUnchanged(id)) || list.lookup.find(id)
    return record && rowOf(record)
  }
  const extras: PropertyDescriptorMap = { [LIST]: { value: () => list }, total: { get: getTotal } }
  for (const [name, value] of Object.entries({ byId, ...editing?.methods })) extras[name] = { value }

  const array = new RowArray(list, extras)
  function read() {
    editing?.onRead()
    return array.read()
  }
  return uncachedComputed(read, editing?.assign ?? refuseAssignment, !!editing)
}
