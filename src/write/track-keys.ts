// After a write in place, the list must track its source anew. Vue tracks an array or a Map as a whole, but a plain object
// key by key, which would make a loop of writes quadratic. So the keys are tracked in groups, and groups of those, each
// through a computed. Only the groups that have the written key are read again.
import { isRef } from 'vue'
import type { ComputedRef } from 'vue'
import { isMapOrSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { trackWhole } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { cachedComputed } from '../reactivity/internals.js'

const GROUP_SIZE = 16

/** By entries, so that the groups go when the source is read anew. They hold no element. */
const groupsByEntries = /* @__PURE__ */ new WeakMap<Entries, ComputedRef<unknown>[]>()

/** Gives a new object whenever it runs, so that any change gets through to the list. */
const trackerOf = (read: () => void) =>
  cachedComputed(() => {
    read()
    return {}
  })

function createGroup(object: Fields, keys: string[]): ComputedRef<unknown> {
  if (keys.length <= GROUP_SIZE) return trackerOf(() => keys.forEach((key) => object[key]))
  const size = Math.ceil(keys.length / GROUP_SIZE)
  const parts = Array.from({ length: GROUP_SIZE }, (_, at) =>
    createGroup(object, keys.slice(at * size, (at + 1) * size)),
  )
  return trackerOf(() => parts.forEach((part) => part.value))
}

/** None if a key has a getter or a ref: a write may then store another value, or change other keys. */
function createGroups({ collection, raw, indexes }: Entries): ComputedRef<unknown>[] {
  const runsCode = ({ get, value }: PropertyDescriptor) => get || isRef(value)
  if (Object.values(Object.getOwnPropertyDescriptors(raw)).some(runsCode)) return []
  const object = collection as Fields
  return [trackerOf(() => Reflect.ownKeys(object)), createGroup(object, indexes as string[])]
}

/** Tracks the collection without reading it. Returns false if it may not hold just what was written to it. */
export function trackUnread(entries: Entries): boolean {
  const { collection, raw } = entries
  if (Array.isArray(raw) || isMapOrSet(raw)) {
    trackWhole(collection as Iterable<unknown>)
    return true
  }
  // A typed array rounds.
  if (!entries.indexes) return false
  const groups = groupsByEntries.get(entries) ?? createGroups(entries)
  groupsByEntries.set(entries, groups)
  for (const group of groups) void group.value
  return groups.length > 0
}
