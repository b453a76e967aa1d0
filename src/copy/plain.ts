import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'

/** Plain objects and arrays: the only values that are ever copied. */
export const isPlain = (value: unknown): value is Fields =>
  Array.isArray(value) || (isObject(value) && [null, Object.prototype].includes(Object.getPrototypeOf(value)))

/** A writable shallow copy that keeps getters, symbols and a null prototype. */
export function copyPlain(value: Fields): Fields {
  if (Array.isArray(value)) return value.slice() as never
  const descriptors = Object.getOwnPropertyDescriptors(value)
  for (const name of Reflect.ownKeys(descriptors)) {
    const descriptor = descriptors[name as string]
    descriptor.configurable = true
    if ('value' in descriptor) descriptor.writable = true
  }
  return Object.create(Object.getPrototypeOf(value), descriptors)
}

/** Own fields and their stored values. Getters are not run. */
export const storedFields = (value: object): [PropertyKey, unknown][] =>
  Reflect.ownKeys(value).map((name) => [name, Object.getOwnPropertyDescriptor(value, name)!.value])
