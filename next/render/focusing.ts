// Gives the focus to a control.
import { builtInsOf, focusedControl, isFocusFree } from '../base/dom.js'
import { spendKey } from '../input/spent-key.js'
import type { RowFocusOptions } from '../row/types.js'
import { entrancesAmong, hasFocus } from './controls.js'

/** A control that is disabled or hidden does not. */
function takesFocus(control: HTMLElement): boolean {
  builtInsOf(control).focus()
  return hasFocus(control)
}

/** Returns whether one has the focus now. */
export function focusFirstOf(controls: (HTMLElement | undefined)[]): boolean {
  const before = focusedControl()
  const hasTaken = controls.some((control) => control && takesFocus(control))
  if (hasTaken && focusedControl() !== before) spendKey(focusedControl()!)
  return hasTaken
}

/** With no `caret`, at the end. A field of type email or number has no selection to set. */
function placeCaret({ caret }: RowFocusOptions): void {
  const field = focusedControl() as HTMLInputElement
  if (typeof field.selectionStart !== 'number') return
  const position = Math.min(caret ?? Infinity, field.value.length)
  field.setSelectionRange(position, position)
}

/** Focuses one of a row's elements. Returns whether a control has it, or may yet get it. */
export function enterRow(readElements: () => Element[], options?: RowFocusOptions): boolean {
  const elements = readElements()
  const hasEntered = focusFirstOf(entrancesAmong(elements, options?.selector))
  if (hasEntered && options) placeCaret(options)

  // A custom element may render a moment after it is inserted, as those of Lit do, and bring a better control.
  const emptyRoots = elements
    .map(builtInsOf)
    .flatMap(({ shadowRoot }) => (shadowRoot && !shadowRoot.firstElementChild ? shadowRoot : []))
  if (!emptyRoots.length) return hasEntered
  const focused = focusedControl()
  const observer = new MutationObserver(() => isFocusFree(focused) && enterRow(readElements, options))
  for (const root of emptyRoots) observer.observe(root, { childList: true })
  requestAnimationFrame(() => observer.disconnect())
  return true
}
