// What each kind of collection allows, and how it is changed or copied.
import { toRaw } from 'vue'
import { describe, fail } from '../base/errors.js'
import { DELETED, setField } from '../base/fields.js'
import { isIndexable, isMap, isObject, isPlain, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { copyPlain } from '../copy/plain.js'
import type { Entries } from '../list/entries.js'

export type Action = 'add' | 'move' | 'remove' | 'replace'

const unsupported = (action: string, collection: unknown): never =>
  fail(`Cannot ${action} in ${describe(collection)}. Use an array, or change the source directly.`)

const isKeyed = ({ raw, indexes }: Entries) => isObject(raw) && !!indexes

export function checkAction(action: Action, entries: Entries): void {
  const { raw } = entries
  if (raw == null || Array.isArray(raw)) return
  const canRemove = action === 'remove' && (isKeyed(entries) || isSet(raw))
  const canReplace = action === 'replace' && (isKeyed(entries) || isIndexable(raw))
  if (!canRemove && !canReplace) unsupported(`${action} elements`, raw)
}

export function checkCopyable({ raw }: Entries): void {
  const isCopyable = raw == null || isPlain(raw) || isIndexable(raw) || isMap(raw) || isSet(raw)
  if (!isCopyable) unsupported('make a copy to write', raw)
}

export function setEntry(collection: unknown, index: unknown, element: unknown): void {
  if (isMap(collection)) collection.set(index, element)
  else setField(collection, index as PropertyKey, element)
}

/** For any collection but an array. */
export function deleteEntry(collection: unknown, index: unknown, element: unknown): void {
  if (isSet(collection)) collection.delete(element)
  else if (isMap(collection)) collection.delete(index)
  else setField(collection, index as PropertyKey, DELETED)
}

/** Makes `tail` the elements from `start` on. */
export function replaceTail(array: unknown[], start: number, tail: unknown[]): void {
  // Setting `length` triggers the readers of the whole tail at once, so the tail can then go in without the slow proxy.
  const isCut = start < toRaw(array).length
  if (isCut) array.length = start
  const target = isCut ? toRaw(array) : array
  for (let step = 0; step < tail.length; step++) target[start + step] = tail[step]
}

/** Makes the array hold `elements`, and touches no more of it than it must. */
export function rewriteArray(array: unknown[], elements: unknown[]): void {
  const raw = toRaw(array)
  const differs = (element: unknown, position: number) => !Object.is(element, raw[position])
  if (raw.length === elements.length) {
    elements.forEach((element, position) => differs(element, position) && setField(array, position, element))
    return
  }
  const firstChange = elements.findIndex(differs)
  const start = Math.min(firstChange < 0 ? elements.length : firstChange, raw.length)
  replaceTail(array, start, elements.slice(start))
}

/** A new collection of the same kind as `raw`, that holds the entries. */
export function buildCollection({ raw, elements, indexes }: Entries): object {
  if (raw == null || Array.isArray(raw)) return elements.slice()
  if (isSet(raw)) return new Set(elements)
  if (isMap(raw)) return new Map(indexes!.map((key, position) => [key, elements[position]]))
  if (isIndexable(raw)) return raw.map((_, position) => elements[position])

  const copy = copyPlain(raw as Fields)
  const positions = new Map(indexes!.map((key, position) => [key, position]))
  for (const key of Object.keys(copy)) {
    const element = positions.has(key) ? elements[positions.get(key)!] : DELETED
    if (!Object.is(copy[key], element)) setField(copy, key, element)
  }
  return copy
}
