// A list sends `[{ name: 'Ada ', age: 36 }]` and gets back `[{ name: 'Ada', age: 36 }]`, with no ids. This file picks,
// for each sent element that did not come back as it was, the candidates to compare it with. evidence.ts judges them.
import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import type { Entries } from '../list/entries.js'
import { idAt } from '../list/ids.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import { matchReplacements } from '../list/match.js'
import { agreeingFields, carriesAllButId, fieldNames, judge, NO_ORIGINAL, normalize } from './evidence.js'
import type { IdFields } from './id-fields.js'

/** A collection that was handed to the owner, with its rows. */
export interface Sent extends Snapshot {
  /** The list before the writes that made it. */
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
  /** Whether the owner held this id before. Then a write that set it has been answered, and it names one element. */
  isSettledId(id: unknown): boolean
}

const valueAt = (entries: Entries, position: number) => toRaw(entries.elements[position])

export const agreesInAllButId = (
  known: Entries,
  old: number,
  { found, idFields }: Arrival,
  position: number,
): boolean => carriesAllButId(valueAt(known, old), valueAt(found, position), idFields)

const positionsIn = ({ records }: Snapshot) => new Map<unknown, number>(records.map((record, at) => [record, at]))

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
  claims.forEach((record, position) => {
    if (record) return
    for (const text of fieldTextsOf(valueAt(found, position)))
      positions.set(text, positions.has(text) ? [] : [position])
  })
  return (element) => fieldTextsOf(element).flatMap((text) => positions.get(text) ?? [])
}

/** Gives rows to the elements that the owner changed, on evidence alone. Fills in the gaps of `claims`. */
export function pairChanged(sent: Sent, arrival: Arrival, claims: Claims): void {
  if (!claims.includes(undefined)) return
  const { found, timing, isSettledId } = arrival
  const sentPositions = positionsIn(sent)
  const origins = claims.map((record) => sentPositions.get(record) ?? -1)
  const basePositions = positionsIn(sent.base)
  function originalOf(old: number) {
    const position = basePositions.get(sent.records[old])
    if (position === undefined) return { element: NO_ORIGINAL }
    return { element: valueAt(sent.base, position), id: idAt(sent.base, position) }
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

  function isVersion(old: number, position: number): boolean {
    const original = originalOf(old)
    const [id, foundId] = [idAt(sent, old), idAt(found, position)]
    const hasOtherId = id != null && foundId != null && id !== foundId
    if (hasOtherId && (id === original.id || isSettledId(id))) return false
    // New elements of one kind share most of their fields, such as `done: false`.
    const { isRemoved } = sent.records[old]
    const isHalfTooLittle = hasOtherId ? isRemoved || isLikelyOtherList : isRemoved && timing === 'later-tick'
    if (isHalfTooLittle && !agreesInAllButId(sent, old, arrival, position)) return false
    const verdict = judge(original.element, valueAt(sent, old), valueAt(found, position))
    if (verdict !== 'undecided') return verdict === 'version'
    // With nothing to compare, only the element that took the sent one's place can be it.
    const trustsTheRest = hasRestReturned && (timing !== 'later-tick' || isObject(sent.elements[old]))
    const isTruncated = timing !== 'later-tick' && isCutShort(valueAt(sent, old), valueAt(found, position))
    return replacements.get(old) === position && (isLikelyAnswer || trustsTheRest || isTruncated)
  }

  /** Returns whether the element was found. */
  function pair(old: number): boolean {
    const element = valueAt(sent, old)
    const likeness = (position: number) =>
      isObject(element) ? agreeingFields(element, valueAt(found, position) as Fields).length : 0
    const [best] = [replacements.get(old) ?? -1, ...sharingAField(element)]
      .filter((position) => position >= 0 && !claims[position] && isVersion(old, position))
      .sort((a, b) => likeness(b) - likeness(a))
    if (best !== undefined) claims[best] = sent.records[old]
    return best !== undefined
  }

  // Half of an untouched element's fields may agree by chance, so those count only once the write has come back.
  const lost = written.filter((old) => !pair(old))
  const isAnswer = !lost.length || hasAnyReturned
  for (const old of untouched) if (isAnswer || !isObject(sent.elements[old])) pair(old)
}
