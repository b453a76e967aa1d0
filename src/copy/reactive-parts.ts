// A plain list may hold reactive objects. A copy of one is made from its raw data, so a change to `row.upload.progress`
// would no longer show after `row.name = x`. This file gives a copy the proxies that spreads by hand would have.
import { isProxy, toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { contentsOf, fillCopy, startCopy } from './containers.js'
import { addVersion, isVersionOf, knownTokenOf } from './versions.js'

/** `version`, in which what it has kept of `original` is as reactive as it was. What is edited or new gets no proxy. */
export function keepPartsReactive(version: unknown, original: unknown, above: unknown[] = []): unknown {
  if (!isProxy(original) || !isObject(version)) return version
  const raw = toRaw(original as object)
  if (toRaw(version) === raw) return original
  if (isProxy(version) || !isVersionOf(version, raw) || above.includes(version)) return version
  const oldParts = new Set<unknown>(contentsOf(raw).filter(isObject))
  if (!oldParts.size) return version
  const oldByToken = new Map([...oldParts].map((old) => [knownTokenOf(old) ?? old, old]))

  function restore(part: unknown): unknown {
    if (oldParts.has(part)) return wrapLike(original, part)
    const old = oldByToken.get(knownTokenOf(part))
    return keepPartsReactive(part, wrapLike(original, old), [...above, version])
  }
  const copy = startCopy(version)
  fillCopy(copy, version, restore)
  addVersion(version, copy)
  return copy
}
