// An owner may answer `{ name: 'Ada ' }` with `{ id: 7, name: 'Ada' }`. This file tells what is still the same element.
import { storedValueOf } from '../base/fields.js'
import { isMapOrSet, isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { idAt, indexAt, lastIdOf } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { createComparison } from '../list/equal-data.js'
import { matchByPlace } from '../list/match.js'
import type { Origins } from '../list/match.js'
import { isPlainData } from '../row/proxy.js'
import { storedFields } from './plain.js'

/** Whether `found` has all the data of `sent`, apart from case, surrounding spaces and added fields. */
export type CarryTest = (sent: unknown, found: unknown) => boolean

/** What is left of a value after a trip through JSON and an owner that tidies text. */
function gistOf(raw: unknown): unknown {
  if (typeof raw === 'string') return raw.trim().toLowerCase()
  if (raw === null || Number.isNaN(raw) || typeof raw === 'function') return undefined
  if (!isObject(raw) || isPlainData(raw as unknown)) return raw
  if (isMapOrSet(raw)) return [...(raw as unknown as Set<unknown>)]
  if (typeof raw.toJSON === 'function') return gistOf(raw.toJSON())
  const fields: Fields = {}
  // Inherited ones too, which is where a `File` has its name.
  for (const name in raw) fields[name] = raw[name]
  return fields
}

export const createCarryTest = (): CarryTest => createComparison(gistOf, true)

/** The fields that say something of an element. A primitive has none. */
function namesOf(element: unknown): string[] {
  if (!isObject(element)) return []
  return Object.keys(element).filter((name) => gistOf(storedValueOf(element, name)) !== undefined)
}

/** The share of its fields that came back. */
export function likeness(sent: unknown, found: unknown, carries: CarryTest): number {
  if (carries(sent, found)) return 1
  if (!isObject(sent) || !isObject(found)) return 0
  const names = namesOf(sent)
  return names.filter((name) => carries(storedValueOf(sent, name), storedValueOf(found, name))).length / names.length
}

/** What a collection is an answer to. */
export interface Answer {
  /** The copy that was sent, and the collection that it was to replace. */
  sent: object
  base?: unknown
  /** Whether it came in the tick of the write. */
  isPrompt: boolean
  /** Whether the write had been accepted or taken back already, so that this may be no answer at all. */
  isDoubtful?: boolean
}

/** Stands for what an added element was before the write. */
export const ADDED = Symbol()

/** The element's texts and numbers that are not blank, each with the name of its field. */
function cluesOf(element: unknown): string[] {
  const fields = isObject(element) ? storedFields(element) : [['', element]]
  return fields.flatMap(([name, value]) =>
    value && !isObject(value) ? `${typeof value} ${String(name)} ${gistOf(value)}` : [],
  )
}

/** The unmatched pairs that share a clue which no other sent element has. Comparing all pairs would be quadratic. */
function suspectsAmong(sent: Entries, found: Entries, origins: Origins) {
  const taken = new Set(origins)
  const holders = new Map<string, number>()
  sent.elements.forEach((element, old) => {
    for (const clue of taken.has(old) ? [] : cluesOf(element)) holders.set(clue, holders.has(clue) ? -1 : old)
  })
  return found.elements
    .flatMap((element, position) =>
      (origins[position] < 0 ? cluesOf(element) : []).map((clue) => ({ clue, position, old: holders.get(clue) ?? -1 })),
    )
    .filter(({ old }) => old >= 0)
}

/**
 * The one rule for an answer: an element that came back changed is the one that was sent if half of its fields agree.
 * Returns `matched` with those filled in. `originals` are the sent elements as they were before the write.
 */
export function matchChanged(
  sent: Entries,
  found: Entries,
  matched: Origins,
  answer: Answer,
  originals = sent.elements,
): Origins {
  const carries = createCarryTest()

  function score(old: number, position: number): number {
    const [element, id] = [sent.elements[old], idAt(sent, old)]
    const share = likeness(element, found.elements[position], carries)
    if (id == null || (idAt(found, position) ?? id) === id) return share
    const hasSetId = originals[old] === ADDED || id !== lastIdOf(sent, originals[old], indexAt(sent, old))
    // A stranger with default values must not pass for a write that is no longer awaited.
    const isOnlyOtherId = share >= 1 - 1 / namesOf(element).length
    return hasSetId && (!answer.isDoubtful || isOnlyOtherId) ? share : 0
  }

  function hasNothingToCompare(old: number, position: number): boolean {
    const [element, original] = [sent.elements[old], originals[old]]
    if (idAt(sent, old) != null || isObject(element) !== isObject(found.elements[position])) return false
    const wasWritten = (name: string) => storedValueOf(element!, name) !== storedValueOf(original!, name)
    return !isObject(element) || (isObject(original) && namesOf(element).every(wasWritten))
  }

  const origins = [...matched]
  const returned = new Set(origins)
  const suspects = suspectsAmong(sent, found, origins).map((pair) => ({
    ...pair,
    share: score(pair.old, pair.position),
  }))
  // A text wins a tie with a number, which may be a rank that the owner has given anew.
  const isText = ({ clue }: { clue: string }) => clue.startsWith('string')
  suspects.sort((a, b) => b.share - a.share || Number(isText(b)) - Number(isText(a)))
  for (const { old, position, share } of suspects) {
    if (share < 0.5 || returned.has(old) || origins[position] >= 0) continue
    origins[position] = old
    returned.add(old)
  }

  // The rest goes by place, unless this is another record's list: then most of what was not written is missing.
  const isSure = answer.isPrompt && !answer.isDoubtful
  const earlier = [...originals.keys()].filter((old) => originals[old] !== ADDED)
  const untouched = earlier.filter((old) => originals[old] === sent.elements[old])
  const witnesses = untouched.length || isSure ? untouched : earlier
  if (witnesses.filter((old) => returned.has(old)).length < witnesses.length / 2) return matched
  if (!answer.isPrompt && sent.elements.length !== found.elements.length) return origins
  const mayGuess = isSure || (answer.isPrompt && witnesses.length > 0)
  matchByPlace(
    origins,
    sent,
    (old, position) => score(old, position) >= 0.5 || (mayGuess && hasNothingToCompare(old, position)),
  )
  return origins
}
