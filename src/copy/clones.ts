import { toRaw, unref } from 'vue'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { idAt } from '../list/ids.js'
import { matchReplacements, NO_MARK } from '../list/match.js'
import type { Origins, Rule } from '../list/match.js'
import { carries, fieldNames, isClone, judge, NO_ORIGINAL, normalize } from './evidence.js'
import type { IdFields } from './id-fields.js'
import { isCopyable, storedFields } from './plain.js'
import { addVersion, hasVersions, isVersionOf, sameToken } from './versions.js'

const isBareObject = (entries: Entries, position: number) =>
  isObject(entries.elements[position]) && idAt(entries, position) == null

const sameText: Rule<Entries> = (entries, position) => {
  if (!isBareObject(entries, position)) return NO_MARK
  try {
    return JSON.stringify(toRaw(entries.elements[position]))
  } catch {
    // Cyclic, or holds a BigInt.
    return ''
  }
}

/** Matches entries with what may be a deep clone of them. */
export function matchClones(before: Entries, after: Entries): Origins {
  const isCloneAt = (old: number, position: number) =>
    isClone(toRaw(before.elements[old]), toRaw(after.elements[position]))
  // Among look-alikes, the one that has not moved comes first.
  const isSameLength = before.elements.length === after.elements.length
  const cloneInPlace: Rule<Entries> = (side, position) =>
    isSameLength && isBareObject(side, position) && (side === before || isCloneAt(position, position))
      ? position
      : NO_MARK

  return matchEntries(before, after, [sameToken, cloneInPlace, sameText]).map((old, position) => {
    if (!isBareObject(after, position)) return old
    // Equal JSON proves nothing, since any two Files or Maps give `{}`. So each pair is checked.
    const isKnown = isVersionOf(before.elements[old], after.elements[position] as object)
    return isKnown || isCloneAt(old, position) ? old : -1
  })
}

/** Whether `found` holds what `sent` does, in the same order, apart from case, surrounding spaces and added fields. */
export function carriesWrite(sent: Entries, found: Entries, idFields: IdFields): boolean {
  const contentsOf = ({ elements, indexes }: Entries) => [elements.map(toRaw), indexes]
  return carries(contentsOf(sent), contentsOf(found), idFields)
}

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
  const origins = matchClones(readEntries(old, idOf), readEntries(next, idOf))
  const isChangedPart = (from: number, to: number) => isAnswer && judge(NO_ORIGINAL, old[from], next[to]) === 'version'
  return matchReplacements(origins, old.length, isChangedPart)
}

/**
 * Records which parts of an element that came from outside are versions of parts of the row's last element, so that
 * drafts and nested lists follow them. In the answer to a write they may have changed. Otherwise only a clone counts.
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
    if (isAnswer ? isElement || mayBeVersion(old, next, idFields) : isClone(old, next)) addVersion(old, next)
    const origins = Array.isArray(old) && Array.isArray(next) && matchParts(old, next, isAnswer, idFields)
    for (const [name, part] of storedFields(next)) pairs.push([old[origins ? origins[name as number] : name], part])
  }
}
