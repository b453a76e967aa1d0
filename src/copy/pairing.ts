// A list sends `[{ name: 'Ada ', age: 36 }]` and gets back `[{ name: 'Ada', age: 36 }]`, with no ids. This file picks,
// for each sent element that did not come back as it was, the candidates to compare it with. evidence.ts judges them.
import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { idAt } from '../list/ids.js'
import { matchReplacements } from '../list/match.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import { createCarryTest, fieldNames, normalize } from './compare.js'
import { agreeingFields, judge, NO_ORIGINAL } from './evidence.js'
import type { IdFields } from './id-fields.js'
import { sameToken } from './versions.js'

export interface Write {
  /** The copy that was handed to the owner. */
  sent: Snapshot
  /** What the owner held then. */
  base: Snapshot
}

/**
 * When a new collection came. The sooner after the write, the likelier it is the answer.
 * - `first-change`: the first change in the tick of the write, as from a parent's `v-model`.
 * - `same-tick`: a further change in that tick, as from a watcher or a `nextTick` that trims what was stored.
 * - `later-tick`: after it, as from a debounce.
 */
export type Timing = 'first-change' | 'same-tick' | 'later-tick'

/** A collection that the owner has given, and what else is known about it. */
export interface Arrival {
  found: Entries
  timing: Timing
  idFields: IdFields
}

const valueAt = (entries: Entries, position: number) => toRaw(entries.elements[position])

const positionsIn = ({ cores }: Snapshot) => new Map<unknown, number>(cores.map((core, at) => [core, at]))

const isCutShort = (sent: unknown, found: unknown) =>
  typeof sent === 'string' && typeof found === 'string' && !!found && sent.startsWith(found)

/** `name:value` for each primitive field. Elements that share one are worth comparing. */
function fieldTextsOf(element: unknown): string[] {
  const fields = isObject(element) ? element : { element }
  return fieldNames(fields).flatMap((name) =>
    isObject(fields[name]) ? [] : `${name}:${String(normalize(fields[name]))}`,
  )
}

/** Indexes the unmatched elements by the field values that only one of them has, which keeps the search linear. */
function indexByFieldText(found: Entries, claims: Claims): (element: unknown) => number[] {
  const positions = new Map<string, number[]>()
  claims.forEach((core, position) => {
    if (core) return
    for (const text of fieldTextsOf(valueAt(found, position)))
      positions.set(text, positions.has(text) ? [] : [position])
  })
  return (element) => fieldTextsOf(element).flatMap((text) => positions.get(text) ?? [])
}

/** The rows of a collection that differs from what was sent. `current` is what the list shows. */
export function claimChanged(write: Write, current: Snapshot, arrival: Arrival): Claims {
  const claims: Claims = Array(arrival.found.elements.length).fill(undefined)
  // An element that was there before the write, such as one that the owner would not remove, gets its old row too.
  for (const known of [write.sent, current, write.base]) {
    if (!claims.includes(undefined)) return claims
    const claimed = new Set(claims)
    matchEntries(known, arrival.found, [sameToken]).forEach((old, position) => {
      if (old >= 0 && !claimed.has(known.cores[old])) claims[position] ??= known.cores[old]
    })
  }
  if (claims.includes(undefined)) pairChanged(write, arrival, claims)
  return claims
}

/** Gives rows to the elements that the owner changed, on evidence alone. Fills in the gaps of `claims`. */
function pairChanged({ sent, base }: Write, { found, timing, idFields }: Arrival, claims: Claims): void {
  const carries = createCarryTest(idFields)
  const sentPositions = positionsIn(sent)
  const origins = claims.map((core) => sentPositions.get(core) ?? -1)
  const basePositions = positionsIn(base)
  function originalOf(old: number) {
    const position = basePositions.get(sent.cores[old])
    if (position === undefined) return { element: NO_ORIGINAL }
    return { element: valueAt(base, position), id: idAt(base, position) }
  }
  const isWritten = (old: number) => !Object.is(originalOf(old).element, valueAt(sent, old))

  const returned = new Set(origins)
  const missing = [...sent.elements.keys()].filter((old) => !returned.has(old))
  const written = missing.filter(isWritten)
  const untouched = missing.filter((old) => !isWritten(old))
  const hasAnyReturned = missing.length < sent.elements.length
  const hasRestReturned = hasAnyReturned && !untouched.length
  const isLikelyOtherList = !hasAnyReturned && untouched.some((old) => idAt(sent, old) != null)
  const isLikelyAnswer = timing === 'first-change' && (hasAnyReturned || origins.length === sent.elements.length)

  const replacements = new Map(matchReplacements(origins, sent.elements.length, () => true).map((old, at) => [old, at]))
  const sharingAField = indexByFieldText(found, claims)

  function agreesInAllButId(element: unknown, candidate: unknown): boolean {
    if (!isObject(element) || !isObject(candidate)) return carries(element, candidate)
    const agreeing = agreeingFields(element, candidate, carries)
    return fieldNames(element).every((name) => idFields.includes(name) || agreeing.includes(name))
  }

  function isVersion(old: number, position: number): boolean {
    const [original, element, candidate] = [originalOf(old), valueAt(sent, old), valueAt(found, position)]
    const [id, foundId] = [idAt(sent, old), idAt(found, position)]
    if (id != null && foundId != null && id !== foundId) {
      // Only an id that this write has set can be a temporary one, which the owner has replaced.
      if (id === original.id) return false
      // New tasks share most of their fields, such as `done: false`, so half would let in one of another list.
      const isInDoubt = isLikelyOtherList || sent.cores[old].isRemoved
      if (isInDoubt && !agreesInAllButId(element, candidate)) return false
    }
    const verdict = judge(original.element, element, candidate, carries)
    if (verdict !== 'undecided') return verdict === 'version'
    // With nothing to compare, only the element that took the sent one's place can be it.
    const trustsTheRest = hasRestReturned && (timing !== 'later-tick' || isObject(element))
    const isTruncated = timing !== 'later-tick' && isCutShort(element, candidate)
    return replacements.get(old) === position && (isLikelyAnswer || trustsTheRest || isTruncated)
  }

  /** Returns whether the element was found. */
  function pair(old: number): boolean {
    const element = valueAt(sent, old)
    const likeness = (position: number) =>
      isObject(element) ? agreeingFields(element, valueAt(found, position) as Fields, carries).length : 0
    const [best] = [replacements.get(old) ?? -1, ...sharingAField(element)]
      .filter((position) => position >= 0 && !claims[position] && isVersion(old, position))
      .sort((a, b) => likeness(b) - likeness(a))
    if (best !== undefined) claims[best] = sent.cores[old]
    return best !== undefined
  }

  // `{ title: 'Milk', done: false }` half agrees with any open task of any list. So the objects that the write did not
  // touch are paired only if this is evidently its answer: all that it wrote was found, or something came back as it
  // was.
  const lost = written.filter((old) => !pair(old))
  const isAnswer = !lost.length || hasAnyReturned
  for (const old of untouched) if (isAnswer || !isObject(sent.elements[old])) pair(old)
}
