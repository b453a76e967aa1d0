// Which objects are versions of one another: the copies that a write makes, and the clones that an owner answers with.
import { toRaw } from 'vue'
import type { Rule } from '../list/match.js'

/** All versions of one object share a token, so that no version keeps another alive. It can stand for them all. */
class Token {
  /** Set if a list has added the object. Its id may then be a temporary one, which the owner replaces. */
  isAdded?: boolean
}

const tokens = /* @__PURE__ */ new WeakMap<object, Token>()

/** Only an object that has been copied, or read through a stand-in, has a token. */
export const knownTokenOf = (value: unknown): Token | undefined =>
  value instanceof Token ? value : tokens.get(toRaw(value) as object)

export function tokenOf(object: object): Token {
  const known = knownTokenOf(object)
  if (known) return known
  const token = new Token()
  tokens.set(toRaw(object), token)
  return token
}

export function addVersion(original: object, version: object): void {
  tokens.set(toRaw(version), tokenOf(original))
}

export function isVersionOf(value: unknown, other: unknown): boolean {
  const token = knownTokenOf(value)
  return token ? token === knownTokenOf(other) : Object.is(toRaw(value), toRaw(other))
}

export const sameToken: Rule = ({ elements }, position) => knownTokenOf(elements[position])
