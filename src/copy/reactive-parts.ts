// A plain list may hold reactive objects. A copy of one is made from its raw data, so a change to `row.upload.progress`
// would no longer show after `row.name = x`. This file gives a copy the proxies that spreads by hand would have.
import { isProxy, toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import type { Change } from './changes.js'
import { contentsOf, fillCopy, startCopy } from './containers.js'
import { addVersion, isVersionOf, knownTokenOf } from './versions.js'

/** What the user has assigned or added. It may be an earlier version of what it replaces, whose parts are its own. */
const givenValuesOf = ({ value, splice }: Change): unknown[] =>
  splice ? splice.plan.map((planned) => (typeof planned === 'number' ? undefined : planned.element)) : [value]

function restore(version: unknown, original: unknown, givenTokens: Set<unknown>): unknown {
  if (!isProxy(original) || !isObject(version)) return version
  const raw = toRaw(original as object)
  if (toRaw(version) === raw) return original
  if (isProxy(version) || !isVersionOf(version, raw) || givenTokens.has(knownTokenOf(version))) return version
  const oldParts = new Set<unknown>(contentsOf(raw).filter(isObject))
  if (!oldParts.size) return version

  const oldByToken = new Map([...oldParts].map((old) => [knownTokenOf(old) ?? old, old]))
  const copy = startCopy(version)
  fillCopy(copy, version, (part) => {
    const old = oldParts.has(part) ? part : oldByToken.get(knownTokenOf(part))
    return restore(part, wrapLike(original, old), givenTokens)
  })
  addVersion(version, copy)
  return copy
}

/** `version`, in which what `changes` have kept of `original` is as reactive as it was. Nothing else gets a proxy. */
export const keepPartsReactive = (version: unknown, original: unknown, changes: Change[]): unknown =>
  isProxy(original) ? restore(version, original, new Set(changes.flatMap(givenValuesOf).map(knownTokenOf))) : version
