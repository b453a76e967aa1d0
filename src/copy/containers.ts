// Plain objects, arrays, Maps and Sets, seen alike: as things that hold values.
import { reactive, toRaw } from 'vue'
import { isObject, isPlain } from '../base/values.js'
import { copyPlain, isCopyable, storedFields } from './plain.js'

export const isContainer = (value: unknown): value is object =>
  isCopyable(value) || (isObject(value) && (value.constructor === Map || value.constructor === Set))

/** Whether a container is an array, a Map or a Set. */
export const isCollection = (container: object): boolean => Array.isArray(container) || !isPlain(container)

/** A Map's keys are left alone: they are looked up by identity. */
export const contentsOf = (container: object): [unknown, unknown][] =>
  isPlain(container) ? storedFields(container) : [...(container as Set<unknown>).entries()]

/** The start of a copy, which `refill` completes. */
export function startCopy(container: object): object {
  if (isPlain(container)) return copyPlain(container)
  return container instanceof Map ? new Map() : new Set()
}

/** Has `target` hold what `replace` gives for each content. It is `container`, or a copy of it. */
export function refill(target: object, container: object, replace: (content: unknown) => unknown): void {
  for (const [name, content] of contentsOf(container)) {
    const next = replace(content)
    if (target instanceof Set) target.add(next)
    else if (target instanceof Map) target.set(name, next)
    else if (!Object.is(next, content)) {
      // A proxy that gives way to its value is no change to Vue. A copy is, and whoever shows the field must follow it.
      const isChange = target === container && !Object.is(toRaw(next), toRaw(content))
      Reflect.set(isChange ? reactive(target) : target, name as PropertyKey, next)
    }
  }
}
