import { toRaw } from 'vue'
import { isIndexable, isObject } from '../base/values.js'
import type { Entries } from './entries.js'
import { DataOrder } from './equal-data.js'
import { hasIdsByPosition, idAt, latestIdAt } from './ids.js'
import { match, matchLeftovers, matchReplacements, NO_MARK } from './match.js'
import type { Origins, Rule } from './match.js'

/** For some new positions, the old one that each is known to come from. */
export type KnownOrigins = (number | undefined)[]

const isBarePrimitive = (entries: Entries, position: number) =>
  !isObject(entries.elements[position]) && idAt(entries, position) == null

const isBareObject = (entries: Entries, position: number) =>
  isObject(entries.elements[position]) && idAt(entries, position) == null

const sameObject: Rule<Entries> = ({ elements }, position) =>
  isObject(elements[position]) ? toRaw(elements[position]) : NO_MARK

const sameValue: Rule<Entries> = (entries, position) =>
  isBarePrimitive(entries, position) ? entries.elements[position] : NO_MARK

function matchEqualData(olds: unknown[], news: unknown[]): Origins {
  const order = new DataOrder()
  const [before, after] = [{ elements: olds }, { elements: news }]
  const isEqual = (old: number, position: number) => !order.compare(olds[old], news[position])
  // Ranked only if the common head and tail leave something over, which most refetches do not.
  let ranks: number[] | undefined
  const sameRank: Rule<typeof before> = (side, position) =>
    (ranks ??= order.rank(olds.concat(news)))[side === before ? position : olds.length + position]
  // Equal clones are other objects, so a look for the unmoved would not see that they are duplicates.
  return match(before, after, isEqual, [sameRank], false)
}

/** Applies the rules of docs/identity.md. `knownOrigins` come before them all, and `moreRules` before equal data. */
export function matchEntries(
  before: Entries,
  after: Entries,
  moreRules: Rule<Entries>[] = [],
  knownOrigins?: KnownOrigins,
): Origins {
  const sameKnownOrigin: Rule<Entries> = (side, position) =>
    side === before ? position : (knownOrigins![position] ?? NO_MARK)
  const sameId: Rule<Entries> = (side, position) => (side === before ? latestIdAt : idAt)(side, position) ?? NO_MARK
  const rules = [sameObject, sameId, sameValue, ...moreRules]
  const origins = knownOrigins
    ? match(before, after, () => false, [sameKnownOrigin, ...rules])
    : matchWithOverwrites(before, after, rules)
  if (origins.includes(-1)) matchLeftovers(before, after, origins, isBareObject, matchEqualData)
  return origins
}

/**
 * Gives its row to the one element that a store has replaced with an edited copy, if nothing else has changed. That is
 * a guess, so it is not for bindings, where a wrong one would send a late write to a stranger.
 */
export function matchLoneEdit(before: Entries, after: Entries, origins: Origins): void {
  const edited = origins.indexOf(-1)
  const isSameShape = before.elements.length === origins.length && isIndexable(before.raw) && isIndexable(after.raw)
  if (edited < 0 || !isSameShape || origins.some((old, position) => old !== position && position !== edited)) return
  const sides = [before, after]
  const isEdit =
    sides.every((side) => isBarePrimitive(side, edited)) ||
    (sides.every((side) => isBareObject(side, edited)) &&
      new DataOrder().areOneEditApart(before.elements[edited], after.elements[edited]))
  if (isEdit) origins[edited] = edited
}

/** Matches by `rules`, and gives a primitive the row of the one that it has overwritten in the same array. */
function matchWithOverwrites(before: Entries, after: Entries, rules: Rule<Entries>[]): Origins {
  const comparesIds = hasIdsByPosition(after)
  const isUnchanged = (old: number, position: number) =>
    before.elements[old] === after.elements[position] && (!comparesIds || idAt(before, old) === idAt(after, position))
  const origins = match(before, after, isUnchanged, rules)
  const isSameArray = before.raw === after.raw && isIndexable(after.raw)
  const hasNewPrimitive = () => origins.some((old, position) => old < 0 && !isObject(after.elements[position]))
  if (!isSameArray || !hasNewPrimitive()) return origins

  const isOverwrite = (old: number, position: number) =>
    isBarePrimitive(before, old) && isBarePrimitive(after, position)
  const oldLength = before.elements.length
  if (oldLength !== after.elements.length) return matchReplacements(origins, oldLength, isOverwrite)

  // With the length unchanged, what is new has overwritten something, though only a primitive takes over the row.
  const withOverwrites = (matched: Origins) =>
    matchReplacements(matched, oldLength, () => true).map((old, position) =>
      old >= 0 && isOverwrite(old, position) ? old : matched[position],
    )
  const inOrder = withOverwrites(origins)
  if (!inOrder.includes(-1)) return inOrder

  // `aaa` → `xay`: matching in order would give the middle `a` the first row. Try leaving untouched ones in place.
  const untouched: Rule<Entries> = (_, position) => (isUnchanged(position, position) ? position : NO_MARK)
  const unmoved = withOverwrites(match(before, after, isUnchanged, [untouched, ...rules]))
  return unmoved.includes(-1) ? inOrder : unmoved
}
