// Vue tracks an array or a Map as a whole, but a plain object key by key, and each edit has the list track its source
// anew. To keep a loop of writes quick, it tracks groups of keys, and groups of those, each through a computed. Only
// the groups that have the written key are read again.
import { isRef, toRaw } from 'vue'
import type { ComputedRef } from 'vue'
import type { Fields } from '../base/values.js'
import type { Snapshot } from '../list/source-rows.js'
import { cachedComputed } from '../reactivity/internals.js'

/** Gives a new object whenever it runs, so that any change gets through to the list. */
type Group = ComputedRef<{ runsCode: boolean }>

const GROUP_SIZE = 16

/** By snapshot, so that the groups go when the source is read anew. They hold no element. */
const groupsBySnapshot = /* @__PURE__ */ new WeakMap<Snapshot, Group[]>()

function runsCode(raw: Fields, key: string): boolean {
  const field = Object.getOwnPropertyDescriptor(raw, key)
  return !!field && (!('value' in field) || isRef(field.value))
}

function trackGroup(object: Fields, keys: string[]) {
  const raw = toRaw(object)
  for (const key of keys) void object[key]
  return { runsCode: keys.some((key) => runsCode(raw, key)) }
}

function trackKeyList(object: Fields) {
  Reflect.ownKeys(object)
  return { runsCode: false }
}

function createGroup(object: Fields, keys: string[]): Group {
  if (keys.length <= GROUP_SIZE) return cachedComputed(() => trackGroup(object, keys))
  const parts: Group[] = []
  const size = Math.max(GROUP_SIZE, Math.ceil(keys.length / GROUP_SIZE))
  for (let start = 0; start < keys.length; start += size)
    parts.push(createGroup(object, keys.slice(start, start + size)))
  return cachedComputed(() => ({ runsCode: parts.some((part) => part.value.runsCode) }))
}

function createGroups({ collection, indexes }: Snapshot): Group[] {
  const object = collection as Fields
  return [cachedComputed(() => trackKeyList(object)), createGroup(object, indexes as string[])]
}

/**
 * Tracks all that `Object.values` would of the object that the snapshot was made of. Returns false if a key has a
 * getter or a ref: an edit may then have stored another value, or changed other keys, so all must be read anew.
 */
export function trackKeys(snapshot: Snapshot): boolean {
  const groups = groupsBySnapshot.get(snapshot) ?? createGroups(snapshot)
  groupsBySnapshot.set(snapshot, groups)
  return groups.every((group) => !group.value.runsCode)
}
