import { toRaw } from 'vue'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { NO_MARK } from '../list/match.js'
import type { Origins, Rule } from '../list/match.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isPlain, storedFields } from './plain.js'

/** All versions of one object share a token, so that no version keeps another alive. */
const tokens = new WeakMap<object, object>()

export function descend<T extends object>(original: object, copy: T): T {
  if (!tokens.has(original)) tokens.set(original, {})
  tokens.set(copy, tokens.get(original)!)
  return copy
}

const lineOf = (value: unknown) => tokens.get(toRaw(value) as object) ?? toRaw(value)

/** Whether two values are versions of one object. */
export const isKin = (a: unknown, b: unknown): boolean => lineOf(a) === lineOf(b)

export const sameLine: Rule<Entries> = ({ items }, position) => tokens.get(toRaw(items[position]) as object) ?? NO_MARK

const sameContent: Rule<Entries> = ({ items, idAt }, position) => {
  if (!isObject(items[position]) || idAt(position) != null) return NO_MARK
  try {
    return JSON.stringify(toRaw(items[position]))
  } catch {
    // Cyclic, or holds a BigInt: such elements match each other in order.
    return ''
  }
}

/** Matches entries with what may be a deep clone of them. */
export const matchClones = (before: Entries, after: Entries): Origins =>
  matchEntries(before, after, [sameLine, sameContent])

/** Records which parts of an element that came from outside are new versions of parts of the one before. */
export function inherit(oldElement: unknown, element: unknown): void {
  const pairs = [[oldElement, element]]
  for (const pair of pairs) {
    const [old, next] = pair.map(toRaw) as Fields[]
    if (old === next || !isPlain(old) || !isPlain(next) || tokens.has(next)) continue
    if (Array.isArray(old) !== Array.isArray(next) || (pair !== pairs[0] && (old.id ?? next.id) !== next.id)) continue
    descend(old, next)
    const origins = Array.isArray(next) && matchClones(readEntries(old), readEntries(next))
    for (const [name, value] of storedFields(next)) pairs.push([old[origins ? origins[name as number] : name], value])
  }
}
