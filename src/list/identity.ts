import { toRaw } from 'vue'
import { isIndexable } from './entries.js'
import type { Entries } from './entries.js'
import { match, matchReplacements, NO_MARK } from './match.js'
import type { Origins, Rule } from './match.js'
import { isObject } from '../base/values.js'

const isBarePrimitive = (entries: Entries, position: number) =>
  !isObject(entries.items[position]) && entries.idAt(position) == null

const sameObject: Rule<Entries> = ({ items }, position) =>
  isObject(items[position]) ? toRaw(items[position]) : NO_MARK

const sameValue: Rule<Entries> = (entries, position) =>
  isBarePrimitive(entries, position) ? entries.items[position] : NO_MARK

/** Applies the rules of docs/identity.md. `moreRules` get the elements that object, id and value leave over. */
export function matchEntries(before: Entries, after: Entries, moreRules: Rule<Entries>[] = []): Origins {
  const sameId: Rule<Entries> = (side, position) =>
    (side === before ? side.latestIdAt(position) : side.idAt(position)) ?? NO_MARK
  const rules = [sameObject, sameId, sameValue, ...moreRules]
  const isUnchanged = (old: number, position: number) =>
    before.items[old] === after.items[position] && (!after.hasPlacedIds || before.idAt(old) === after.idAt(position))
  const origins = match(before, after, isUnchanged, rules)
  if (before.raw !== after.raw || !isIndexable(after.raw) || !origins.includes(-1)) return origins

  const withOverwrites = (found: Origins) =>
    matchReplacements(
      found,
      before.items.length,
      (old, position) => isBarePrimitive(before, old) && isBarePrimitive(after, position),
    )
  const inOrder = withOverwrites(origins)
  if (before.items.length !== after.items.length || !inOrder.includes(-1)) return inOrder

  // Several overwrites among duplicates: they add up only if the untouched duplicates stay where they are.
  const samePlace: Rule<Entries> = (_, position) => (isUnchanged(position, position) ? position : NO_MARK)
  const inPlace = withOverwrites(match(before, after, isUnchanged, [samePlace, ...rules]))
  return inPlace.includes(-1) ? inOrder : inPlace
}
