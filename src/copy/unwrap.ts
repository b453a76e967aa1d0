// What stands behind a row, a stand-in, or one of Vue's proxies.
import { toRaw } from 'vue'
import type { Fields } from '../base/values.js'
import { unbind } from '../row/functions.js'
import { coreOf } from '../row/proxy.js'
import type { StandIn } from './stand-in.js'

export const standInsByProxy = /* @__PURE__ */ new WeakMap<object, StandIn>()

export const standInOf = (value: unknown): StandIn | undefined => standInsByProxy.get(value as object)

/** Neither is ever stored, nor a function that is bound to a row. */
export const isRowOrStandIn = (value: unknown): boolean =>
  !!(standInOf(value) ?? coreOf(value)) || !Object.is(unbind(value), value)

/** What a row or a stand-in stands for, as reactive as its source gives it. Any other value as it is. */
export function valueOf(value: unknown): unknown {
  const element = coreOf(value) ? (value as Fields).element : value
  return standInOf(element)?.current() ?? unbind(element)
}

export const unwrap = (value: unknown): unknown => toRaw(valueOf(value))
