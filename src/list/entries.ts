import { isReactive, toRaw, unref } from 'vue'
import { describe, DEV, fail, warn } from '../base/errors.js'
import { splitGraphemes } from '../base/graphemes.js'
import { isIndexable, isMap, isMapOrSet, isSameSequence, isThenable, tagOf } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'

export type IdOption = PropertyKey | ((element: unknown, index?: unknown) => unknown)

/** What a source had at one moment, in the same shape for every kind of source. */
export interface Entries {
  /** The collection, as reactive as the source gave it. */
  collection: unknown
  /** The collection itself. */
  raw: unknown
  /** As the collection holds them, not yet made reactive. */
  elements: unknown[]
  /** Absent where an element's index is its position. */
  indexes: unknown[] | undefined
  idOption: IdOption
}

const LAZY_LIMIT = 1e6

const drainedIterators = new WeakMap<object, unknown[]>()

function drain(iterable: Iterable<unknown>): unknown[] {
  const raw = toRaw(iterable)
  let elements = drainedIterators.get(raw)
  if (!elements) {
    elements = []
    if ('next' in raw) drainedIterators.set(raw, elements)
    for (const element of iterable) {
      elements.push(element)
      if (elements.length > LAZY_LIMIT) break
    }
  }
  if (elements.length > LAZY_LIMIT) {
    fail('The source yields over 1,000,000 elements.', DEV && 'Limit it, or pass an array.', RangeError)
  }
  return [...elements]
}

function countTo(count: number): number[] {
  if (!Number.isInteger(count) || count < 0) {
    // Not an error, since a count is often what a user has typed.
    if (DEV) warn(`The source is the count ${count}, which gives no rows. Pass an integer from 0 up.`)
    return []
  }
  if (count > LAZY_LIMIT) fail(`The source is the count ${count}.`, DEV && 'Pass 1,000,000 at most.', RangeError)
  return Array.from({ length: count }, (_, position) => position + 1)
}

/** Asking for an iterator tracks a whole array, Map or Set as one dependency. Reading it raw then makes no proxies. */
export function trackWhole(collection: Iterable<unknown>): Iterable<unknown> {
  if (!isReactive(collection)) return collection
  collection[Symbol.iterator]()
  return toRaw(collection)
}

function readCollection(collection: unknown): [elements: unknown[], indexes?: unknown[]] {
  if (collection == null) return [[]]
  if (typeof collection === 'number') return [countTo(collection)]
  if (typeof collection === 'string') return splitGraphemes(collection)
  const iterable = collection as Iterable<unknown>
  if (isIndexable(iterable) || isMapOrSet(iterable)) {
    const raw = trackWhole(iterable)
    return isMap(raw) ? [[...raw.values()], [...raw.keys()]] : [[...raw]]
  }
  if (iterable[Symbol.iterator]) return [drain(iterable)]
  if (tagOf(collection) !== '[object Object]' || isThenable(collection)) {
    fail(
      `The source is ${describe(collection)}.`,
      DEV && 'Pass an array, Map, object, iterable, string or count; await a Promise.',
    )
  }
  return [Object.values(collection), Object.keys(collection)]
}

export function readEntries(collection: unknown, idOption: IdOption = 'id'): Entries {
  const [elements, indexes] = readCollection(collection)
  return { collection, raw: toRaw(collection), elements, indexes, idOption }
}

export const indexAt = ({ indexes }: Entries, position: number): unknown => (indexes ? indexes[position] : position)

export const isSameEntries = (a: Entries, b: Entries): boolean =>
  isSameSequence(a.elements, b.elements) && isSameSequence(a.indexes ?? [], b.indexes ?? [])

/** Whether `collection` is the one that `entries` were read from, and has not changed since. Tracked. */
export function isUnchanged(entries: Entries, collection: unknown): boolean {
  if (toRaw(collection) !== entries.raw) return false
  if (!Array.isArray(collection)) return isSameEntries(entries, readEntries(collection))
  return isSameSequence(entries.elements, trackWhole(collection) as unknown[])
}

/** Whether two values are one, with or without Vue's proxy. */
export const isSameElement = (a: unknown, b: unknown): boolean => a === b || Object.is(toRaw(a), toRaw(b))

/** The id that `element` has at `index`, or would have there. Pass a reactive element to have it tracked. */
export function idOf({ idOption, collection, raw, indexes }: Entries, element: unknown, index: unknown): unknown {
  const id =
    typeof idOption === 'function'
      ? idOption(wrapLike(collection, element), index)
      : unref((element as Fields | undefined)?.[idOption])
  // The keys of a Map or plain object are ids. The indexes of a string are not.
  return toRaw(id) ?? (indexes && typeof raw !== 'string' ? index : undefined)
}

/** As `idOf`, for an element that may be leaving because the `id` function throws on it. */
export function lastIdOf(entries: Entries, element: unknown, index: unknown): unknown {
  try {
    return idOf(entries, toRaw(element), index)
  } catch {
    return undefined
  }
}

export const idAt = (entries: Entries, position: number): unknown =>
  lastIdOf(entries, entries.elements[position], indexAt(entries, position))
