// A refetch of elements with no ids gives new objects with the same data. This file tells which are equal.
import { toRaw } from 'vue'
import { storedValueOf } from '../base/fields.js'
import { isObject, tagOf } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'

/** Data below this depth is compared by identity, which spares the stack. */
const DEEPEST = 300

/** What a value counts as. Arrays and plain objects are then compared by their parts, and all else by identity. */
type Reduce = (raw: unknown) => unknown

const exactly: Reduce = (raw) => (raw instanceof Date ? `${tagOf(raw)} ${Number(raw)}` : raw)

/**
 * Returns a function that compares data. It remembers each pair of objects, so a cycle comes to an end and shared parts
 * are compared once. A field that is `undefined` counts as absent, as in JSON.
 */
export function createComparison(reduce = exactly, allowsAddedFields = false): (a: unknown, b: unknown) => boolean {
  const results = new Map<unknown, { other: unknown; isEqual: boolean }>()

  function compareParts(a: Fields, b: Fields, depth: number): boolean {
    if (Array.isArray(a) || Array.isArray(b)) {
      return (
        Array.isArray(a) &&
        Array.isArray(b) &&
        a.length === b.length &&
        a.findIndex((item, at) => !compare(item, b[at], depth)) < 0
      )
    }
    for (const name in a) {
      const value = storedValueOf(a, name)
      const isAdded = allowsAddedFields && reduce(value) === undefined
      if (!isAdded && !compare(value, storedValueOf(b, name), depth)) return false
    }
    return allowsAddedFields || Object.keys(b).every((name) => name in a || storedValueOf(b, name) === undefined)
  }

  function compare(one: unknown, other: unknown, depth = 0): boolean {
    if (one === other) return true
    const known = results.get(one)
    if (known && known.other === other) return known.isEqual
    const [a, b] = [reduce(toRaw(one)), reduce(toRaw(other))]
    if (Object.is(a, b)) return true
    if (!isPlainData(a) || !isPlainData(b) || depth > DEEPEST) return false
    const result = { other, isEqual: true }
    results.set(one, result)
    try {
      result.isEqual = compareParts(a, b, depth + 1)
    } catch {
      // It cannot be looked into, as the window of another origin.
      result.isEqual = false
    }
    return result.isEqual
  }

  return (a, b) => compare(a, b)
}

export const isSameData = (a: unknown, b: unknown): boolean => createComparison()(a, b)

/** Returns a function that gives equal data the same number. It looks no deeper than `deepest`. */
function createHash(deepest: number): (value: unknown) => number {
  const hashes = new Map<unknown, number>()

  function hash(value: unknown, depth = 0): number {
    if (value === undefined || (isObject(value) && depth > deepest)) return 0
    const data = exactly(toRaw(value))
    if (!hashes.has(data)) {
      // Set before its parts are looked at, so that a cycle ends here.
      hashes.set(data, Math.imul(hashes.size + 1, 0x9e3779b1) | 1)
      if (isPlainData(data)) hashes.set(data, hashParts(data, depth + 1))
    }
    return hashes.get(data)!
  }

  /** A sum, since a database may reorder the fields. */
  function hashParts(data: Fields, depth: number): number {
    let sum = 0
    try {
      for (const name in data) {
        const part = Math.imul(hash(name), hash(storedValueOf(data, name), depth))
        sum = (sum + (part ^ (part >>> 15))) | 0
      }
    } catch {
      // As above.
    }
    return sum
  }

  return (value) => hash(value)
}

/** How many unequal values may have one hash. Each is compared with every other that has it. */
const MOST_RIVALS = 4

/**
 * Returns a function that gives, for each value, the first that it was asked about with equal data. Values are hashed by
 * their own fields, and in full only if many share that hash: a chart's points are not read to tell its series apart.
 */
export function createGrouping(isEqual: (a: unknown, b: unknown) => boolean): (value: unknown) => unknown {
  const levels = [0, DEEPEST].map((depth) => ({ hash: createHash(depth), groups: new Map<number, unknown[]>() }))
  return (value) => {
    for (const { hash, groups } of levels) {
      const rivals = groups.get(hash(value)) ?? []
      const equal = rivals.find((rival) => isEqual(rival, value))
      if (equal) return equal
      if (rivals.length === MOST_RIVALS) continue
      groups.set(hash(value), [...rivals, value])
      break
    }
    return value
  }
}
