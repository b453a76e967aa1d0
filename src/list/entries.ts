import { isReactive, toRaw, unref } from 'vue'
import { describe, fail } from '../base/errors.js'
import { splitGraphemes } from '../base/graphemes.js'
import { wrapLike } from '../reactivity/internals.js'
import { isMapOrSet, tagOf } from '../base/values.js'
import type { Fields } from '../base/values.js'

export type IdOption = PropertyKey | ((element: unknown, index?: unknown) => unknown)

/** What a source held at one moment, in the same shape for every kind of source. */
export interface Entries {
  /** The collection, as reactive as the source gave it. */
  source: unknown
  /** The collection itself. */
  raw: unknown
  /** The elements, not yet made reactive. */
  items: unknown[]
  /** Absent where an element's index is its position. */
  indexes?: unknown[]
  /** Whether an element's id can depend on where it is, not only on what it is. */
  hasPlacedIds: boolean
  /** Pass the reactive element to have its id tracked. */
  idAt(position: number, element?: unknown): unknown
  /** The id that the element has by now: a draft may have been given one since these entries were read. */
  latestIdAt(position: number): unknown
}

const LAZY_LIMIT = 1e6

const drainedIterators = new WeakMap<object, unknown[]>()

export const isIndexable = (value: unknown): value is unknown[] => Array.isArray(value) || ArrayBuffer.isView(value)

function drain(iterable: Iterable<unknown>): unknown[] {
  const raw = toRaw(iterable)
  let items = drainedIterators.get(raw)
  if (!items) {
    items = []
    if ('next' in raw) drainedIterators.set(raw, items)
    for (const item of iterable) if (items.push(item) > LAZY_LIMIT) break
  }
  if (items.length > LAZY_LIMIT)
    fail('The source yields over 1,000,000 elements. Limit it, or pass an array.', RangeError)
  return items
}

function readCollection(source: unknown): [items: unknown[], indexes?: unknown[]] {
  if (source == null) return [[]]
  if (typeof source === 'number') {
    if (!Number.isInteger(source) || source < 0 || source > LAZY_LIMIT) {
      fail(`The source is the count ${source}. Pass an integer from 0 to 1,000,000.`, RangeError)
    }
    return [Array.from({ length: source }, (_, position) => position + 1)]
  }
  if (typeof source === 'string') return splitGraphemes(source)
  let iterable = source as Iterable<unknown>
  if (iterable[Symbol.iterator]) {
    if (!(isIndexable(source) || isMapOrSet(source))) return [drain(iterable)]
    if (isReactive(source)) {
      // Asking for an iterator tracks the whole collection as one dependency. Reading it raw then makes no proxies.
      iterable[Symbol.iterator]()
      iterable = toRaw(iterable)
    }
    return iterable instanceof Map ? [[...iterable.values()], [...iterable.keys()]] : [[...iterable]]
  }
  if (tagOf(source) !== '[object Object]' || typeof (source as Fields).then === 'function') {
    fail(`The source is ${describe(source)}. Pass an array, Map, object, iterable, string or count; await a Promise.`)
  }
  return [Object.values(source), Object.keys(source)]
}

export function readEntries(source: unknown, id: IdOption = 'id'): Entries {
  const [items, indexes] = readCollection(source)
  const keys = typeof source === 'string' ? undefined : indexes
  const ids =
    typeof id === 'function' &&
    items.map((item, position) => id(wrapLike(source, item), indexes ? indexes[position] : position))
  const idAt = (position: number, element = toRaw(items[position])) =>
    toRaw(ids ? ids[position] : unref((element as Fields | undefined)?.[id as PropertyKey])) ?? keys?.[position]

  function latestIdAt(position: number) {
    try {
      // A function that takes the index is not asked again: the index is out of date.
      const latest = typeof id === 'function' && id.length < 2 ? id(wrapLike(source, items[position])) : undefined
      return toRaw(latest) ?? idAt(position)
    } catch {
      // The element may be leaving because the function throws on it.
      return ids ? ids[position] : undefined
    }
  }

  return { source, raw: toRaw(source), items, indexes, hasPlacedIds: !!(ids || keys), idAt, latestIdAt }
}
