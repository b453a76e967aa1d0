import { toRaw } from 'vue'
import type { Entries } from '../list/entries.js'
import { NO_MARK } from '../list/match.js'
import type { Rule } from '../list/match.js'

/** All versions of one object share a token, so that no version keeps another alive. */
const tokens = new WeakMap<object, object>()

/** What all versions of `object` have in common. */
export function tokenOf(object: object): object {
  const raw = toRaw(object)
  if (!tokens.has(raw)) tokens.set(raw, {})
  return tokens.get(raw)!
}

const knownTokenOf = (value: unknown) => tokens.get(toRaw(value) as object)

export const hasVersions = (value: unknown): boolean => !!knownTokenOf(value)

export function addVersion(original: object, version: object): void {
  tokens.set(version, tokenOf(original))
}

/** Whether `value` is `object`, or another version of it. */
export function isVersionOf(value: unknown, object: object): boolean {
  if (value === object) return true
  const token = knownTokenOf(object)
  return token ? token === knownTokenOf(value) : toRaw(value) === toRaw(object)
}

export const sameToken: Rule<Entries> = ({ elements }, position) => knownTokenOf(elements[position]) ?? NO_MARK
