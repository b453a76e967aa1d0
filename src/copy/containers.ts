// Arrays, plain objects, Maps and Sets, each seen as the values that it holds.
import { setField } from '../base/fields.js'
import { isObject, isPlain } from '../base/values.js'
import { copyPlain, storedFields } from './plain.js'

/** A Map's keys are left alone: they are looked up by identity. */
export const contentsOf = (raw: object): unknown[] =>
  isPlain(raw) && !Array.isArray(raw) ? storedFields(raw).map(([, part]) => part) : [...(raw as unknown[]).values()]

/** Apart from `fillCopy`, so that copies can hold each other. */
export function startCopy(raw: object): object {
  if (isPlain(raw)) return copyPlain(raw)
  return raw instanceof Map ? new Map() : new Set()
}

export function fillCopy(copy: object, raw: object, replace: (content: unknown) => unknown): void {
  if (copy instanceof Set) (raw as Set<unknown>).forEach((content) => copy.add(replace(content)))
  else if (copy instanceof Map)
    (raw as Map<unknown, unknown>).forEach((content, key) => copy.set(key, replace(content)))
  else for (const [name, content] of storedFields(raw)) if (isObject(content)) setField(copy, name, replace(content))
}
