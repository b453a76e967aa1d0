// The user types in a line with no id, and the parent answers with a clone whose count is a number and whose total is new.
// That is still the same line. The rule: an element that comes back changed is the one that was sent if half of its
// fields agree. Knows nothing of rows.
import { storedValueOf } from '../base/fields.js'
import { isObject } from '../base/values.js'
import { idAt, indexAt, lastIdOf } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { matchByPlace } from '../list/match.js'
import type { Origins, Pairing } from '../list/match.js'
import { createCarryTest, gistOf, likeness, namesOf } from './likeness.js'
import { storedFields } from './plain.js'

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

/** How much the element at an old position is like the one at a new position, from 0 to 1. */
type Score = (old: number, position: number) => number

/** The element's texts and numbers that are not blank, each with the name of its field. */
function cluesOf(element: unknown): string[] {
  const fields = isObject(element) ? storedFields(element) : [['', element]]
  const telling = fields.filter(([, value]) => value && !isObject(value))
  return telling.map(([name, value]) => `${typeof value} ${String(name)} ${gistOf(value)}`)
}

/** Pairs elements that share a clue which no other sent one has. Comparing all pairs would be quadratic. */
function matchByClues(origins: Origins, sent: Entries, found: Entries, score: Score): void {
  const taken = new Set(origins)
  const holders = new Map<string, number>()
  sent.elements.forEach((element, old) => {
    for (const clue of taken.has(old) ? [] : cluesOf(element)) holders.set(clue, holders.has(clue) ? -1 : old)
  })
  const pairs: { old: number; position: number; share: number }[] = []
  found.elements.forEach((element, position) => {
    for (const clue of origins[position] < 0 ? cluesOf(element) : []) {
      const old = holders.get(clue) ?? -1
      // A text wins a tie with a number, which may be a rank that the owner has given anew.
      if (old >= 0) pairs.push({ old, position, share: score(old, position) + (clue.startsWith('string') ? 1e-6 : 0) })
    }
  })
  for (const { old, position, share } of pairs.sort((a, b) => b.share - a.share)) {
    if (share < 0.5 || taken.has(old) || origins[position] >= 0) continue
    origins[position] = old
    taken.add(old)
  }
}

/** Returns `matched` with the changed elements filled in. `originals` are the sent ones as they were before the write. */
export function matchChanged(
  sent: Entries,
  found: Entries,
  matched: Origins,
  answer: Answer,
  originals = sent.elements,
): Origins {
  const carries = createCarryTest()
  const { isPrompt, isDoubtful } = answer

  /** Two ids are two elements, unless the write has set the id. */
  const score: Score = (old, position) => {
    const [element, id] = [sent.elements[old], idAt(sent, old)]
    const share = likeness(element, found.elements[position], carries)
    if (id == null || (idAt(found, position) ?? id) === id) return share
    const hasSetId = originals[old] === ADDED || id !== lastIdOf(sent, originals[old], indexAt(sent, old))
    // A stranger with default values must not pass for a write that is no longer awaited.
    const isOnlyOtherId = share >= 1 - 1 / namesOf(element).length
    return hasSetId && (!isDoubtful || isOnlyOtherId) ? share : 0
  }

  /** A primitive, or an object whose every field was written. */
  const hasNothingToCompare: Pairing = (old, position) => {
    const [element, original] = [sent.elements[old], originals[old]]
    if (idAt(sent, old) != null || isObject(element) !== isObject(found.elements[position])) return false
    const wasWritten = (name: string) => storedValueOf(element!, name) !== storedValueOf(original!, name)
    return !isObject(element) || (isObject(original) && namesOf(element).every(wasWritten))
  }

  const origins = [...matched]
  matchByClues(origins, sent, found, score)

  // In another record's list, most of what was not written is missing. If all was written, what was there must do.
  const isSure = isPrompt && !isDoubtful
  const earlier = [...originals.keys()].filter((old) => originals[old] !== ADDED)
  const untouched = earlier.filter((old) => originals[old] === sent.elements[old])
  const witnesses = untouched.length || isSure ? untouched : earlier
  const returned = new Set(origins)
  const isOtherRecord = witnesses.filter((old) => returned.has(old)).length < witnesses.length / 2
  if (isOtherRecord) return matched

  const mayGuess = isSure || (isPrompt && witnesses.length > 0)
  const replaces: Pairing = (old, position) =>
    score(old, position) >= 0.5 || (mayGuess && hasNothingToCompare(old, position))
  if (isPrompt || sent.elements.length === found.elements.length) matchByPlace(origins, sent, replaces)
  return origins
}
