// After a click on Remove, the next row's Remove has the focus, but shows no ring. The user does not know, and presses
// Space to scroll. So that focus is only a starting point for Tab and for screen readers.
import { builtInsOf, focusedControl, isShortcut, isTypedIn, listenFirst } from '../base/dom.js'

let unseen: WeakRef<Element> | undefined

export function forgetUnseenFocus(): void {
  unseen = undefined
}

function onKey(event: KeyboardEvent): void {
  if (event.key === 'Tab') forgetUnseenFocus()
  const control = unseen?.deref()
  if (!control || control !== focusedControl() || !/^(Enter| )$/.test(event.key)) return
  builtInsOf(control as HTMLElement).blur()
  // A shortcut is for the page. But a control that is not native is pressed by a listener of its own.
  if (isShortcut(event) && builtInsOf(control).matches('button, a, input')) return
  event.stopImmediatePropagation()
  // Space keeps its default, which is now to scroll.
  if (event.key === 'Enter') event.preventDefault()
}

/** Listens from now on. A second call adds nothing. */
export function watchUnseenFocus(): void {
  listenFirst({ keydown: onKey, focusin: forgetUnseenFocus, input: forgetUnseenFocus, pointerdown: forgetUnseenFocus })
}

/** Call when the focus has been passed on after a press of the pointer. */
export function noteUnseenFocus(): void {
  const control = focusedControl()
  unseen = control && !isTypedIn(control) ? new WeakRef(control) : undefined
}
