// Vue tracks an array or a Map as a whole, but a plain object key by key. Reading every key again after each write
// would make a loop of writes quadratic. So the keys are watched by a tree of computeds, and a write runs one branch.
import type { ComputedRef } from 'vue'
import { isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isSameElement } from '../list/entries.js'
import type { SourceRows } from '../list/source-rows.js'
import { cachedComputed } from '../reactivity/internals.js'
import type { RowRecord } from '../row/record.js'

const KEYS_PER_LEAF = 32

const both = (a: ComputedRef<boolean>, b: ComputedRef<boolean>) => cachedComputed(() => a.value && b.value)

function checkValues(object: Fields, records: RowRecord[]): ComputedRef<boolean> {
  const isShown = ({ isRemoved, index, stored }: RowRecord) =>
    isRemoved || isSameElement(object[index as string], stored)
  if (records.length <= KEYS_PER_LEAF) return cachedComputed(() => records.every(isShown))
  const half = records.length >> 1
  return both(checkValues(object, records.slice(0, half)), checkValues(object, records.slice(half)))
}

/** True while the rows have all that their reactive object has. Good until they are matched with it again. */
export function checkObject({ snapshot: { collection, raw, indexes, records } }: SourceRows): ComputedRef<boolean> {
  const hasSameKeys = cachedComputed(() => {
    // Only to track them: `Object.keys` is much slower through a proxy.
    Reflect.ownKeys(collection as object)
    return isSameSequence(Object.keys(raw as object), indexes!)
  })
  return both(hasSameKeys, checkValues(collection as Fields, records.slice()))
}
