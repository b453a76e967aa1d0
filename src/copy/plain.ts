import type { Fields } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'

/** The only values that are ever copied. */
export const isCopyable = isPlainData

/** A writable shallow copy that keeps getters, symbols and the prototype. */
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
export function storedFields(value: object): [PropertyKey, unknown][] {
  if (Array.isArray(value)) return [...value.entries()]
  return Reflect.ownKeys(value).map((name) => [name, Object.getOwnPropertyDescriptor(value, name)!.value])
}
