// How an operation that adds tells a `ForEach` with `manage-focus` which row to focus, and whether it may.
import { focusedControl } from '../base/dom.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import { areasHolding } from './focus-areas.js'
import type { FocusArea } from './focus-areas.js'
import { awaitsEntry, currentTextWork } from './text-work.js'
import type { TextWork } from './text-work.js'
import { isInTick } from './user-action.js'

/** How things stood when a row was added. */
export interface Addition {
  /** The first row that the call added. */
  record: RowRecord
  /** What had the focus. If something else has it after the render, the user's code put it there. */
  focused: Element | null | undefined
  work: TextWork | undefined
  isInTickOfWork: boolean
  /** Those that had the field of `work` in a row. Asked now, since the same keystroke may filter that row out. */
  holders: FocusArea[]
}

/** The last one of this tick in each list. */
export const additions = /* @__PURE__ */ new Map<object, Addition>()

const forgetAfterTick = /* @__PURE__ */ onceAfterTick(() => additions.clear())

export function noteAddition(record: RowRecord): void {
  if (typeof document === 'undefined') return
  const work = currentTextWork()
  // Searched once a tick, since a loop may add to every nested list.
  const [first] = additions.values()
  const holders = first && first.work?.field === work?.field ? first.holders : areasHolding(work?.field)
  additions.set(record.host, { record, focused: focusedControl(), work, isInTickOfWork: isInTick(), holders })
  forgetAfterTick()
}

/** Whether the user's next keys are meant for the field that they are in, and not for the new row in `area`. */
export function wouldInterrupt({ record, focused, work, isInTickOfWork, holders }: Addition, area: FocusArea): boolean {
  if (!work) return false
  const isInRows = holders.some((holder) => holder === area || holder.showsListOf(record))
  // Backspace may have removed its own row, and a placeholder may have given way to the new one.
  const hasFieldStayed = () => holders.every((holder) => holder.holds(work.field))
  switch (work.kind) {
    case 'key':
      // A comma may end an entry in an add box, as Enter does.
      if (work.isPrevented?.()) return !isInRows && !!work.hadText && awaitsEntry(work.field)
      return hasFieldStayed()
    case 'input':
      // Outside the rows, a ghost line hands its first letter on.
      return isInRows || !isInTickOfWork
    case 'pause':
      return true
    case 'press':
      // With nothing focused, the field that was left is sending its `change`.
      return (isInRows && hasFieldStayed()) || (!!work.hadFocus && focused === document.body)
    case 'enter':
      return !isInRows && awaitsEntry(work.field)
  }
}
