import { toRaw } from 'vue'
import { describe, DEV, fail } from './errors.js'
import { isObject } from './values.js'

/** Stands for the value in a write that deletes the field. */
export const DELETED = Symbol()

/** What a field holds. A getter is not run, since it may throw or build data without end. It stands for itself. */
export function storedValueOf(raw: object, name: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(raw, name)
  return field?.get ?? field?.value
}

/** Writes or deletes one field, and throws where plain assignment would fail. */
export function setField(target: unknown, name: PropertyKey, value: unknown): void {
  if (!isObject(target)) {
    fail(`Cannot set ${describe(name)} on ${describe(target)}.`, DEV && 'Assign row.element, from useElementBindings.')
  }
  // An own field hides the inherited setter, which would change the prototype.
  if (name === '__proto__' && !Object.hasOwn(target, name)) {
    Reflect.defineProperty(toRaw(target), name, { writable: true, enumerable: true, configurable: true })
  }
  const isDone = value === DELETED ? Reflect.deleteProperty(target, name) : Reflect.set(target, name, value)
  if (!isDone)
    fail(`The field ${describe(name)} is read-only.`, DEV && 'Make it writable, or replace the object that has it.')
}
