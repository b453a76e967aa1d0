import { toRaw, unref } from 'vue'
import { describe, warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { wrapLike } from '../reactivity/internals.js'
import { indexAt } from './entries.js'
import type { Entries } from './entries.js'

/** The keys of a Map or plain object are ids. The indexes of a string are not. */
const keyAt = ({ raw, indexes }: Entries, position: number) =>
  typeof raw === 'string' ? undefined : indexes?.[position]

/** The id that `element` has at `position`, or would have there. Pass a reactive element to have it tracked. */
export function idOf(entries: Entries, element: unknown, position: number): unknown {
  const { idOption, collection } = entries
  const id =
    typeof idOption === 'function'
      ? idOption(wrapLike(collection, element), indexAt(entries, position))
      : unref((element as Fields | undefined)?.[idOption])
  return toRaw(id) ?? keyAt(entries, position)
}

/** Asks an `id` function once for each element, so that one that throws does so before any row has changed. */
export function collectIds(entries: Entries): void {
  if (typeof entries.idOption !== 'function') return
  entries.ids = entries.elements.map((element, position) => idOf(entries, element, position))
}

const warnedOfIds = /* @__PURE__ */ new WeakSet<object>()

/** Development only. Asks an `id` function again for one id that is suspect: an object, or one that has changed. */
export function warnOfUnstableId(list: object, entries: Entries, before: Entries): void {
  const { ids, elements } = entries
  if (!ids?.length || warnedOfIds.has(list)) return
  const position = Math.max(ids.findIndex(isObject), 0)
  const id = ids[position]
  const isSuspect = isObject(id) || (!!before.ids?.length && id !== before.ids[position])
  if (!isSuspect || Object.is(id, idOf(entries, elements[position], position))) return
  warnedOfIds.add(list)
  warn(
    `The id function gives a new value on each call, such as ${describe(id)}, so a refetch remounts every row. ` +
      'Return a string or number that the element has: for two fields, (e) => `${e.order}:${e.line}`.',
  )
}

function askAgain(entries: Entries, position: number): unknown {
  try {
    return idOf(entries, toRaw(entries.elements[position]), position)
  } catch {
    // The element may be leaving because the function throws on it.
    return undefined
  }
}

export const idAt = (entries: Entries, position: number): unknown =>
  entries.ids ? entries.ids[position] : askAgain(entries, position)

/** The id that the element has by now: it may have been given one since these entries were read. */
export function latestIdAt(entries: Entries, position: number): unknown {
  // A function that takes the index is not asked again: the index is out of date.
  const canAskAgain = typeof entries.idOption === 'function' && entries.idOption.length < 2
  return (canAskAgain ? askAgain(entries, position) : undefined) ?? idAt(entries, position)
}

/** Whether an element's id can depend on where it is, not only on what it is. */
export const hasIdsByPosition = (entries: Entries): boolean =>
  typeof entries.idOption === 'function' || !!entries.indexes
