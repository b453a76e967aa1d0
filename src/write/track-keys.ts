// Outside a batch, each write to a plain object has the list track all its keys again. To keep a loop of writes quick,
// it tracks groups of keys, each through a computed, so that only the group of the written key is read again.
import type { ComputedRef } from 'vue'
import type { Fields } from '../base/values.js'
import type { Snapshot } from '../list/source-rows.js'
import { cachedComputed } from '../reactivity/internals.js'

/** By snapshot, so that the groups go when the source is read anew. They hold no element. */
const groupsBySnapshot = /* @__PURE__ */ new WeakMap<Snapshot, ComputedRef<unknown>[]>()

/** Each gives a new array when it runs, so that any change gets through to the list. */
function createGroups(object: Fields, keys: string[]): ComputedRef<unknown>[] {
  const groups: ComputedRef<unknown>[] = [cachedComputed(() => Reflect.ownKeys(object))]
  const size = Math.ceil(Math.sqrt(keys.length))
  for (let start = 0; start < keys.length; start += size) {
    const group = keys.slice(start, start + size)
    groups.push(cachedComputed(() => group.map((key) => void object[key])))
  }
  return groups
}

/** Tracks all that `Object.values` would of the reactive object that the snapshot was made of. */
export function trackKeys(snapshot: Snapshot): void {
  const groups =
    groupsBySnapshot.get(snapshot) ?? createGroups(snapshot.collection as Fields, snapshot.indexes as string[])
  groupsBySnapshot.set(snapshot, groups)
  for (const group of groups) void group.value
}
