// What stands behind a row, a draft, or one of Vue's proxies.
import { toRaw } from 'vue'
import type { Fields } from '../base/values.js'
import { recordOf } from '../row/proxy.js'
import type { Draft } from './draft.js'

export const draftsByProxy = /* @__PURE__ */ new WeakMap<object, Draft>()

export const draftOf = (value: unknown): Draft | undefined => draftsByProxy.get(value as object)

/** Neither is ever stored. */
export const isRowOrStandIn = (value: unknown): boolean => !!(draftOf(value) ?? recordOf(value))

/** What a row or a stand-in stands for, as reactive as its source gives it. Any other value as it is. */
export function valueOf(value: unknown): unknown {
  const element = recordOf(value) ? (value as Fields).element : value
  return draftOf(element)?.current() ?? element
}

export const unwrap = (value: unknown): unknown => toRaw(valueOf(value))
