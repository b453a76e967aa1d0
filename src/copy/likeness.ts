// An owner may answer `{ name: 'Ada ' }` with `{ id: 7, name: 'Ada' }`. This file compares data as loosely as that needs.
import { storedValueOf } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { createComparison } from '../list/equal-data.js'
import { isPlainData } from '../row/proxy.js'

/** Whether `found` has all the data of `sent`, apart from case, surrounding spaces and added fields. */
export type CarryTest = (sent: unknown, found: unknown) => boolean

/** What is left of a value after a trip through JSON and an owner that tidies text. */
export function gistOf(raw: unknown): unknown {
  if (typeof raw === 'string') return raw.trim().toLowerCase()
  if (raw === null || Number.isNaN(raw) || typeof raw === 'function') return undefined
  if (!isObject(raw) || isPlainData(raw as unknown)) return raw
  if (raw[Symbol.iterator]) return Array.from(raw as unknown as Iterable<unknown>)
  if (typeof raw.toJSON === 'function') return gistOf(raw.toJSON())
  const fields: Fields = {}
  // Inherited ones too, which is where a `File` has its name.
  for (const name in raw) fields[name] = raw[name]
  return fields
}

export const createCarryTest = (): CarryTest => createComparison(gistOf, true)

/** The fields that say something of an element. A primitive has none. */
export function namesOf(element: unknown): string[] {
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
