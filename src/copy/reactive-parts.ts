// A plain list may hold reactive objects. A copy of one is made from its raw data, so a change to `row.upload.progress`
// would no longer show after `row.name = x`. This file gives a copy the proxies that a spread by hand would have.
import { isProxy, toRaw } from 'vue'
import { setField, storedValueOf } from '../base/fields.js'
import { isMap, isObject, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { withoutReadonly } from '../reactivity/refs.js'
import { storedFields } from './plain.js'
import { isVersionOf } from './versions.js'

function holdsObject(raw: object): boolean {
  if (Array.isArray(raw)) return raw.some(isObject)
  if (isMap(raw) || isSet(raw)) return [...raw.values()].some(isObject)
  return storedFields(raw).some(([, part]) => isObject(part))
}

/** Makes an edited part as reactive as it was. One that holds no object needs no proxy, and so can still be cloned. */
export function keepEditedReactive(part: unknown, original: unknown): unknown {
  const needsProxy = isProxy(original) && isVersionOf(part, original) && holdsObject(toRaw(part as object))
  return needsProxy ? wrapLike(withoutReadonly(original as Fields), part) : part
}

/** For a copy that must stay plain itself: makes its parts as reactive as those of `original`. Returns the copy. */
export function keepPartsReactive(copy: object, original: unknown): object {
  if (!isProxy(original)) return copy
  if (isMap(copy)) copy.forEach((part, key) => copy.set(key, wrapLike(original, part)))
  const raw = toRaw(original as object)
  for (const [name, part] of storedFields(copy)) {
    if (!isObject(part)) continue
    const old = storedValueOf(raw, name)
    // In an array, a part may have moved.
    const isKept = part === old || (Array.isArray(copy) && !isVersionOf(part, old))
    setField(copy, name, isKept ? wrapLike(original, part) : keepEditedReactive(part, wrapLike(original, old)))
  }
  return copy
}
