// The two rules of `manage-focus`. Each is decided as the operation is called, from the event that is being handled and
// the control that has the focus. A case that would need a memory of what the user did is left to `row.$focus()`.
import { builtInsOf, focusedControl } from '../base/dom.js'
import { withoutThrowing } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { eventUnderWay, KEY_EVENTS } from './events.js'
import { enter } from './focus-areas.js'
import type { Move } from './focus-areas.js'
import { planOfTick } from './focus-plan.js'
import { forbidRepeat } from './spent-key.js'

const BUTTON = 'button, [role=button], [type=button], [type=submit], [type=reset], [type=image]'
const LINK = 'a[href], [role=link]'
/** Keys edit a number or a date as they do text. */
const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color], [type=file])'

function isPressingButton(focused: Element): boolean {
  const { matches, isContentEditable } = builtInsOf(focused as HTMLElement)
  // Under a `v-if`, the first `ForEach` may not be there yet to listen.
  const isClick = eventUnderWay('click') || window.event?.type === 'click'
  return matches(`${BUTTON}, ${LINK}`) || (isClick && !isContentEditable && !matches(TEXT_FIELD))
}

/** Not the one that ends a composition, which Safari tells by its code alone. Vue Test Utils writes "enter". */
const isEnter = ({ key, keyCode, isComposing }: KeyboardEvent) =>
  /^enter$/i.test(key) && !isComposing && keyCode !== 229

/** Call with the first row that an operation adds. */
export function noteAddition(core: RowCore): void {
  const focused = focusedControl()
  const key = eventUnderWay(...KEY_EVENTS) as KeyboardEvent | undefined
  const isByButton = focused && isPressingButton(focused)
  if (!isByButton && !key) return
  const plan = planOfTick()
  const move: Move = () => {
    if (isByButton) return enter(plan.areas(), core)
    // Asked after the tick, since a listener may add first, and then prevent the key.
    const isCommand = isEnter(key!) || key!.defaultPrevented
    return isCommand && plan.holders.size ? enter([...plan.holders.keys()], core) : 'failed'
  }
  if (!plan.additions.has(core.list)) plan.additions.set(core.list, { core, move })
}

/** A button that had its ring keeps it through a click with the mouse. A click by key has no `detail`. */
function isOnButtonByKeyboard(focused: Element): boolean {
  const { matches } = builtInsOf(focused)
  return matches(BUTTON) && matches(':focus-visible') && !(eventUnderWay('click') as MouseEvent | undefined)?.detail
}

/** Call before an operation removes the rows. */
export function noteRemoval(leaving: RowCore[] | Set<RowCore>): void {
  const focused = focusedControl()
  if (!focused || !(eventUnderWay(...KEY_EVENTS, 'beforeinput') || isOnButtonByKeyboard(focused))) return
  if ([...leaving].length) forbidRepeat()
  const { holders, removals } = planOfTick()
  withoutThrowing(() => {
    for (const [area, row] of holders) {
      for (const core of leaving) {
        const move = area.planPassing(row, core)
        if (move) removals.push({ core, move })
      }
    }
  })
}
