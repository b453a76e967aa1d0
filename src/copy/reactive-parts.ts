// A plain list may hold reactive objects. A copy of one is made from its raw data, so a change to `row.upload.progress`
// would no longer show after `row.name = x`. This file gives a copy the proxies that spreads by hand would have.
import { isProxy, toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import type { Change } from './changes.js'
import { contentsOf, fillCopy, startCopy } from './containers.js'
import { addVersion, isVersionOf, knownTokenOf } from './versions.js'

/** What the user has assigned or added, and the token of each. It may be an earlier version of what it replaces. */
function givenIn(changes: Change[]): Set<unknown> {
  const values = changes.flatMap(({ value, splice }) =>
    splice ? splice.plan.map((planned) => (typeof planned === 'number' ? undefined : planned.element)) : [value],
  )
  return new Set(values.concat(values.map(knownTokenOf)))
}

function restore(version: unknown, original: unknown, given: Set<unknown>): unknown {
  if (!isProxy(original) || !isObject(version)) return version
  const raw = toRaw(original as object)
  if (toRaw(version) === raw) return original
  if (given.has(version) || isProxy(version) || !isVersionOf(version, raw)) return version
  const oldParts = new Set<unknown>(contentsOf(raw).filter(isObject))
  if (!oldParts.size) return version

  // If it was given and then edited, the parts that differ from the old ones are the user's own, and no copies.
  const mayHoldCopies = !given.has(knownTokenOf(version))
  const oldByToken = new Map([...oldParts].map((old) => [knownTokenOf(old) ?? old, old]))
  const copy = startCopy(version)
  fillCopy(copy, version, (part) => {
    if (oldParts.has(part)) return wrapLike(original, part)
    return mayHoldCopies ? restore(part, wrapLike(original, oldByToken.get(knownTokenOf(part))), given) : part
  })
  addVersion(version, copy)
  return copy
}

/** `version`, in which what `changes` have kept of `original` is as reactive as it was. Nothing else gets a proxy. */
export const keepPartsReactive = (version: unknown, original: unknown, changes: Change[]): unknown =>
  isProxy(original) ? restore(version, original, givenIn(changes)) : version
