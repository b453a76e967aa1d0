// How an operation that adds tells a `ForEach` with `manage-focus` which row to focus.
import { focusedControl } from '../base/dom.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import { isCausedByTyping } from './user-action.js'

export interface Addition {
  /** The first row that the call added. */
  record: RowRecord
  /** What had the focus at the time. If something else has it after the render, the user's code put it there. */
  focused: Element | null | undefined
  isByTyping: boolean
}

/** The last one of this tick in each list. */
export const additions = /* @__PURE__ */ new Map<object, Addition>()

const forgetAfterTick = /* @__PURE__ */ onceAfterTick(() => additions.clear())

export function noteAddition(record: RowRecord): void {
  if (typeof document === 'undefined') return
  additions.set(record.host, { record, focused: focusedControl(), isByTyping: isCausedByTyping() })
  forgetAfterTick()
}
