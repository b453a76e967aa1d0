/** An object or array, seen as its fields. */
export type Fields = Record<PropertyKey, unknown>

/** Anything that has an identity of its own, functions included. */
export const isObject = (value: unknown): value is Fields =>
  (typeof value === 'object' && value !== null) || typeof value === 'function'

export const tagOf = (value: unknown): string => ({}).toString.call(value)

// By tag, since `instanceof` fails on a value from another realm, such as an iframe.
export const isMap = (value: unknown): value is Map<unknown, unknown> => tagOf(value) === '[object Map]'

export const isSet = (value: unknown): value is Set<unknown> => tagOf(value) === '[object Set]'

export const isMapOrSet = (value: unknown): boolean => isMap(value) || isSet(value)

/** The methods that change an array. */
export const ARRAY_MUTATORS = ['sort', 'reverse', 'push', 'pop', 'shift', 'unshift', 'splice', 'fill', 'copyWithin']

/** An array or a typed array. */
export const isIndexable = (value: unknown): value is unknown[] => Array.isArray(value) || ArrayBuffer.isView(value)

/** An array or a plain object, of this realm or another. */
export function isPlain(value: unknown): value is Fields {
  if (Array.isArray(value)) return true
  if (!isObject(value)) return false
  const prototype = Object.getPrototypeOf(value)
  if (prototype === null || prototype === Object.prototype) return true
  return Object.getPrototypeOf(prototype) === null && tagOf(value) === '[object Object]'
}

export const isThenable = (value: unknown): boolean => isObject(value) && typeof value.then === 'function'

/** Whether two arrays hold the very same values in the same order. */
export function isSameSequence(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false
  for (let position = 0; position < a.length; position++) {
    if (a[position] !== b[position] && !Object.is(a[position], b[position])) return false
  }
  return true
}

/** `splice`, for any number of items. Spreading many would overflow the stack. */
export function replaceRange<T>(array: T[], start: number, count: number, items: T[]): void {
  if (items.length < 2) return void array.splice(start, count, ...items)
  const tail = array.splice(start).slice(count)
  for (const item of items.concat(tail)) array.push(item)
}
