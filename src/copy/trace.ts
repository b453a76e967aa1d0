// A row's element has been replaced by a clone, yet a held `row.address` and a nested list must follow their objects
// into it. This file pairs the parts of the clone with those of the old element.
import { toRaw, unref } from 'vue'
import type { Fields } from '../base/values.js'
import { readEntries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { matchReplacements } from '../list/match.js'
import type { Origins } from '../list/match.js'
import { createCarryTest, fieldNames, isSameData, normalize } from './compare.js'
import { judge, NO_ORIGINAL } from './evidence.js'
import type { IdFields } from './id-fields.js'
import { isCopyable, storedFields } from './plain.js'
import { addVersion, hasVersions, sameToken } from './versions.js'

/** Unlike `id`, a field such as `name` may be mere text in a nested object, which the owner is free to trim. */
const isOtherId = (name: PropertyKey, old: unknown, next: unknown) =>
  old != null && next != null && (name === 'id' ? old !== next : normalize(old) !== normalize(next))

function mayBeVersion(old: Fields, next: Fields, idFields: IdFields): boolean {
  if (Array.isArray(old)) return true
  const hasOtherId = idFields.some((name) => isOtherId(name, old[name], next[name]))
  const names = fieldNames(old)
  return !hasOtherId && (!names.length || names.some((name) => name in next))
}

function matchParts(old: unknown[], next: unknown[], isAnswer: boolean, idFields: IdFields): Origins {
  const idOf = (part: unknown) => idFields.map((name) => unref((part as Fields)?.[name])).find((id) => id != null)
  const origins = matchEntries(readEntries(old, idOf), readEntries(next, idOf), [sameToken])
  const carries = createCarryTest(idFields)
  const isChangedPart = (from: number, to: number) =>
    isAnswer && judge(NO_ORIGINAL, old[from], next[to], carries) === 'version'
  return matchReplacements(origins, old.length, isChangedPart)
}

/**
 * Records which parts of an element that came from outside are versions of parts of the row's last element, so that
 * stand-ins and nested lists follow them. In the answer to a write they may have changed. Otherwise only a clone
 * counts.
 */
export function traceVersions(oldElement: unknown, element: unknown, isAnswer: boolean, idFields: IdFields): void {
  const pairs = [[oldElement, element]]
  const seen = new Set<unknown>()
  for (const pair of pairs) {
    const [old, next] = pair.map(toRaw)
    if (old === next || !isCopyable(old) || !isCopyable(next) || hasVersions(next) || seen.has(next)) continue
    if (Array.isArray(old) !== Array.isArray(next)) continue
    seen.add(next)
    const isElement = pair === pairs[0]
    if (isAnswer ? isElement || mayBeVersion(old, next, idFields) : isSameData(old, next)) addVersion(old, next)
    const origins = Array.isArray(old) && Array.isArray(next) && matchParts(old, next, isAnswer, idFields)
    for (const [name, part] of storedFields(next)) pairs.push([old[origins ? origins[name as number] : name], part])
  }
}
