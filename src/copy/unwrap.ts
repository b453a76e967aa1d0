// What stands behind a row, a draft, or one of Vue's proxies.
import { toRaw } from 'vue'
import type { Fields } from '../base/values.js'
import { recordOf } from '../row/proxy.js'
import type { Draft } from './draft.js'

export const draftsByProxy = /* @__PURE__ */ new WeakMap<object, Draft>()

export const draftOf = (value: unknown): Draft | undefined => draftsByProxy.get(value as object)

/** The element, if `value` is a row. Any other value as it is. */
export const withoutRow = (value: unknown): unknown => (recordOf(value) ? (value as Fields).element : value)

export const unwrap = (value: unknown): unknown => toRaw(withoutRow(value))

/** Whether `value` is a row or a draft. Neither is ever stored. */
export const isStandIn = (value: unknown): boolean => !!(draftOf(value) ?? recordOf(value))
