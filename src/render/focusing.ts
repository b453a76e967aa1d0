// Gives the focus to a control.
import { builtInsOf, focusedControl } from '../base/dom.js'
import { spendKey } from '../input/spent-key.js'
import type { FocusCause } from '../input/spent-key.js'
import { noteFocusMoved } from '../input/user-action.js'
import { entrancesAmong, hasFocus } from './controls.js'

/** False if the user's code has put the focus somewhere since `then` had it. */
export const isFocusFree = (then: Element | null | undefined): boolean =>
  [then, document.body, null].includes(focusedControl())

/** A control that is disabled or hidden does not. */
function takesFocus(control: HTMLElement): boolean {
  builtInsOf(control).focus()
  return hasFocus(control)
}

/** Returns whether one has the focus now. */
export function focusFirstOf(controls: (HTMLElement | undefined)[], cause: FocusCause): boolean {
  const before = focusedControl()
  const hasTaken = controls.some((control) => control && takesFocus(control))
  if (hasTaken && focusedControl() !== before) {
    noteFocusMoved()
    spendKey(cause)
  }
  return hasTaken
}

/** With no `caret`, at the end. A field of type email or number has no selection to set. */
export function placeCaret(caret: number | undefined): void {
  const field = focusedControl() as HTMLInputElement
  if (typeof field.selectionStart !== 'number') return
  const position = Math.min(caret ?? Infinity, field.value.length)
  field.setSelectionRange(position, position)
}

/** Focuses one of a row's elements, and then calls `onEntered`. Returns whether a control has it, or may yet get it. */
export function enterRow(readElements: () => Element[], selector?: string, onEntered?: () => void): boolean {
  const elements = readElements()
  const hasEntered = focusFirstOf(entrancesAmong(elements, selector), 'entry')
  if (hasEntered) onEntered?.()

  // A custom element may render a moment after it is inserted, as those of Lit do, and bring a better control.
  const emptyRoots = elements
    .map(builtInsOf)
    .flatMap(({ shadowRoot }) => (shadowRoot && !shadowRoot.firstElementChild ? shadowRoot : []))
  if (!emptyRoots.length) return hasEntered
  const focused = focusedControl()
  const observer = new MutationObserver(() => isFocusFree(focused) && enterRow(readElements, selector, onEntered))
  for (const root of emptyRoots) observer.observe(root, { childList: true })
  requestAnimationFrame(() => observer.disconnect())
  return true
}
