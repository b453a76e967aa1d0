// Vue tracks an array or a Map as a whole, but a plain object key by key, and each edit has the list track its source
// anew. To keep a loop of writes quick, it tracks groups of keys, each through a computed, so that only the group of
// the written key is read again.
import { isRef, toRaw } from 'vue'
import type { ComputedRef } from 'vue'
import type { Fields } from '../base/values.js'
import type { Snapshot } from '../list/source-rows.js'
import { cachedComputed } from '../reactivity/internals.js'

/** Gives a new object whenever it runs, so that any change gets through to the list. */
type Group = ComputedRef<{ runsCode: boolean }>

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

function createGroups(object: Fields, keys: string[]): Group[] {
  const groups = [cachedComputed(() => trackKeyList(object))]
  const size = Math.ceil(Math.sqrt(keys.length))
  for (let start = 0; start < keys.length; start += size) {
    const group = keys.slice(start, start + size)
    groups.push(cachedComputed(() => trackGroup(object, group)))
  }
  return groups
}

/**
 * Tracks all that `Object.values` would of the object that the snapshot was made of. Returns false if a key has a
 * getter or a ref: an edit may then have stored another value, or changed other keys, so all must be read anew.
 */
export function trackKeys(snapshot: Snapshot): boolean {
  const groups =
    groupsBySnapshot.get(snapshot) ?? createGroups(snapshot.collection as Fields, snapshot.indexes as string[])
  groupsBySnapshot.set(snapshot, groups)
  return groups.every((group) => !group.value.runsCode)
}
