/** An object or array, seen as its fields. */
export type Fields = Record<PropertyKey, unknown>

/** Anything that has an identity of its own, functions included. */
export const isObject = (value: unknown): value is Fields => Object(value) === value

export const tagOf = (value: unknown): string => ({}).toString.call(value)

export const isMapOrSet = (value: unknown): boolean => value instanceof Map || value instanceof Set
