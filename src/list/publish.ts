import type { ComputedRef } from 'vue'
import { fail } from '../base/errors.js'
import { ARRAY_MUTATORS } from '../base/values.js'
import { uncachedComputed } from '../reactivity/internals.js'
import { rowOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import { RowArray } from './array.js'
import type { List } from './list.js'

/** What `useElementBindings` adds to the rows: `append` and the like, and `rows.value = next`. */
export interface ArrayApi {
  /** Methods of the array. */
  methods: object
  assign(next: unknown): void
  /** The row of an id, if that is known without collecting the ids again. */
  findQuickly(id: unknown): RowCore | undefined
  onRead(): void
}

const refuseAssignment = () => fail('These rows are read-only. Assign to the source, or use useElementBindings.')

/** The array is frozen, so these would throw anyway, but name no fix. */
const refuseMutation = () =>
  fail(
    'These rows are read-only. Use the sort option or a copy, [...rows], or append and remove from useElementBindings.',
  )

const LIST = Symbol()

/** Shared by all arrays. If each list had a getter of its own, V8 would make its arrays slow ones (hash tables). */
function getTotal(this: { [LIST]: () => List }): number {
  return this[LIST]().readTotal()
}

/** Makes the ref that a composable returns. */
export function publish(list: List, api?: ArrayApi): ComputedRef<unknown> {
  function byId(id: unknown) {
    const core = api?.findQuickly(id) ?? list.lookup.find(id)
    return core && rowOf(core)
  }
  const extras: PropertyDescriptorMap = { [LIST]: { value: () => list }, total: { get: getTotal } }
  for (const name of ARRAY_MUTATORS) extras[name] = { value: refuseMutation }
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
