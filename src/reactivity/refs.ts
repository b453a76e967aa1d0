// Tells Vue's kinds of ref and proxy apart, by their internals. The rules of internals.ts hold here too.
import { getCurrentInstance, isReadonly, toRaw } from 'vue'
import type { Ref } from 'vue'
import type { Fields } from '../base/values.js'
import { RAW_FLAG } from './internals.js'

/** Whether assigning to the ref runs the owner's code: a writable `computed`, `defineModel` or a `customRef`. */
export function hasOwnSetter(ref: Ref<unknown>): boolean {
  // By exclusion, so that an unknown kind of ref is sent copies, which is never wrong.
  const isValueRef = '_rawValue' in ref
  const isPropertyRef = '_object' in ref
  return !isValueRef && !isPropertyRef
}

/**
 * Whether the ref is a `computed` that builds a new value on each run, where another hands one through. In doubt, no.
 */
export function buildsItsValue(ref: Ref<unknown>): boolean {
  const { fn: getter } = ref as { fn?: (previous: unknown) => unknown }
  return typeof getter === 'function' && getter(ref.value) !== ref.value
}

/** Whether `value` is a proxy made by `readonly`. A row only says so. */
export const isReadonlyProxy = (value: unknown): boolean => isReadonly(value) && toRaw(value) !== value

/** What `readonly` was given. If that is reactive, a write to it is seen, and goes into the refs that it holds. */
export const withoutReadonly = (object: Fields): Fields =>
  isReadonlyProxy(object) ? (object[RAW_FLAG] as Fields) : object

/** Whether the ref is a `toRef` of props or of read-only state. If Vue hides it, the write itself is checked. */
export function isReadonlyProperty(ref: Ref<unknown>): boolean {
  const object = (ref as { _object?: object })._object
  return !!object && (isReadonlyProxy(object) || object === getCurrentInstance()?.props)
}
