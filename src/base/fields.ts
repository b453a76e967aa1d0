import { toRaw } from 'vue'
import { describe, fail } from './errors.js'
import { isObject } from './values.js'

/** Stands for the value in a write that deletes the field. */
export const DELETED = Symbol()

/** Writes or deletes one field, and throws where plain assignment would fail. */
export function assign(target: unknown, name: PropertyKey, value: unknown): void {
  if (!isObject(target)) {
    fail(`Cannot set ${describe(name)} on ${describe(target)}. Assign row.element, from useElementBindings.`)
  }
  // An own field hides the inherited setter, which would change the prototype.
  if (name === '__proto__' && !Object.hasOwn(target, name)) {
    Reflect.defineProperty(toRaw(target), name, { writable: true, enumerable: true, configurable: true })
  }
  if (!(value === DELETED ? Reflect.deleteProperty(target, name) : Reflect.set(target, name, value))) {
    fail(`The field ${describe(name)} is read-only. Make it writable, or replace the object that has it.`)
  }
}
