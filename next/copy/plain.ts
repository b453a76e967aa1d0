import { isRef } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { withoutReadonly } from '../reactivity/refs.js'
import type { Fields } from '../base/values.js'

/** Such an object is never copied: the copy would be cut off from a ref, and a computed would read the original. */
export const holdsRef = (raw: object): boolean =>
  !Array.isArray(raw) && storedFields(raw).some(([, part]) => isRef(part))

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

/** Sets a field of an object that is never copied, and then has the owner told. If that throws, the write is undone. */
export function writeInPlace(object: Fields, name: PropertyKey, value: unknown, report: () => void): void {
  const target = withoutReadonly(object)
  const old = name in target ? target[name] : DELETED
  setField(target, name, value)
  try {
    report()
  } catch (error) {
    setField(target, name, old)
    throw error
  }
}
