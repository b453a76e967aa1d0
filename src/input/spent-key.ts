// Vue renders before the browser acts on a key. So once Backspace has removed a row and the focus has moved on, it
// would delete a letter of the next row, and while it is held, remove that one too. A key that has moved the focus is
// therefore spent: it does nothing more until a key is pressed anew. An arrow key may go on repeating, to walk the rows.
import { builtInsOf, isModifier, isShortcut, listenFirst, originOf, underWay } from '../base/dom.js'

/** The last event whose default would act on the focused control, or take the focus from it. */
let lastEvent: WeakRef<Event> | undefined
let isSpent = false
let mayArrowRepeat = false
let isKeyDown = false

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

function note(event: Event): void {
  lastEvent = new WeakRef(event)
}

function onRepeat(event: KeyboardEvent): void {
  if (!mayArrowRepeat || !event.key.startsWith('Arrow')) return swallow(event)
  note(event)
  // In the row where the walk ends, it may move a caret, but not change a number or a choice.
  const { selectionStart, isContentEditable } = builtInsOf(originOf(event) as HTMLInputElement)
  if (typeof selectionStart !== 'number' && !isContentEditable && !keepsDefault(event)) event.preventDefault()
}

function onKey(event: KeyboardEvent): void {
  if (isModifier(event)) return
  if (isSpent && event.repeat) return onRepeat(event)
  isSpent = false
  isKeyDown = true
  note(event)
}

function onKeyUp(): void {
  isKeyDown = false
}

function onPress(event: Event): void {
  isSpent = false
  note(event)
}

/** A shortcut keeps its default, and a screen keyboard ignores that it was prevented. Neither may erase text. */
function onBeforeInput(event: InputEvent): void {
  if (isSpent && isKeyDown && /^(delete|history)/.test(event.inputType)) return swallow(event)
  isSpent = false
  note(event)
}

/** Listens from now on. A second call adds nothing. */
export function watchKeys(): void {
  listenFirst({ keydown: onKey, keyup: onKeyUp, keypress: note, beforeinput: onBeforeInput, mousedown: onPress })
}

function keepsDefault(event: Event): boolean {
  // A press on a row that has gone would leave nothing focused. One anywhere else puts the focus where the user chose.
  if (event.type === 'mousedown') return builtInsOf(originOf(event)).isConnected
  const { key } = event as KeyboardEvent
  return key === 'Escape' || (isShortcut(event as KeyboardEvent) && !/^(Enter|Backspace|Delete| )$/.test(key))
}

/** Why the focus has moved. An arrow key that has removed a row, by counting it down to 0, would remove the next. */
export type FocusCause = 'entry' | 'removal'

/** Call when the focus has been moved. */
export function spendKey(cause: FocusCause): void {
  isSpent = true
  mayArrowRepeat = cause === 'entry'
  const event = underWay(lastEvent)
  if (event && !keepsDefault(event)) event.preventDefault()
}
