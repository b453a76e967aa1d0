// Vue renders before the browser acts on a key. So once Backspace has removed a row and the focus has moved on, it
// would delete a letter of the next row, and while it is held, remove that one too. A key that has moved the focus is
// therefore spent: it does nothing more until a key is pressed anew. An arrow key or a shortcut may go on repeating,
// to walk the rows or to undo, unless it has removed a row.
import { builtInsOf, listenFirst, originOf } from '../base/dom.js'
import { eventUnderWay, noteEvent } from './events.js'

/** The control that the last key has moved the focus to. */
let guarded: WeakRef<Node> | undefined
let hasRemovedRow = false
let isKeyDown = false

const isSpent = (event: Event) => originOf(event) === guarded?.deref()

const isModifier = ({ key }: KeyboardEvent) => /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/.test(key)

const isShortcut = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent) =>
  ctrlKey || metaKey || altKey || /^F\d+$/.test(key)

/** Vue Test Utils writes "down". */
const isArrow = ({ key }: KeyboardEvent) => /^(Arrow|(up|down|left|right)$)/.test(key)

function swallow(event: Event): void {
  event.preventDefault()
  event.stopImmediatePropagation()
}

function startAnew(event: Event): void {
  guarded = undefined
  noteEvent(event)
}

function onRepeat(event: KeyboardEvent): void {
  const repeats = !hasRemovedRow && (isArrow(event) || isShortcut(event))
  if (!repeats) return swallow(event)
  noteEvent(event)
  // In the row where the walk ends, it may move a caret, but not change a number or a choice.
  const { selectionStart, isContentEditable } = builtInsOf(originOf(event) as HTMLInputElement)
  if (typeof selectionStart !== 'number' && !isContentEditable && !keepsDefault(event)) event.preventDefault()
}

function onKeyDown(event: KeyboardEvent): void {
  if (isModifier(event)) return noteEvent(event)
  if (event.repeat && isSpent(event)) return onRepeat(event)
  if (!event.repeat) hasRemovedRow = false
  isKeyDown = true
  startAnew(event)
}

function onKeyUp(event: Event): void {
  isKeyDown = false
  noteEvent(event)
}

/** A shortcut keeps its default, and a screen keyboard ignores that it was prevented. Neither may erase text. */
function onBeforeInput(event: InputEvent): void {
  if (isKeyDown && isSpent(event) && /^(delete|history)/.test(event.inputType)) swallow(event)
  else startAnew(event)
}

/** All the listeners of `manage-focus`. A second call adds nothing. */
export function watchKeysAndClicks(): void {
  listenFirst({
    keydown: onKeyDown,
    keypress: noteEvent,
    keyup: onKeyUp,
    beforeinput: onBeforeInput,
    mousedown: startAnew,
    click: noteEvent,
  })
}

function keepsDefault(event: Event): boolean {
  // A press on a row that has gone would leave nothing focused. One anywhere else puts the focus where the user chose.
  if (event.type === 'mousedown') return builtInsOf(originOf(event)).isConnected
  const { key } = event as KeyboardEvent
  return key === 'Escape' || (isShortcut(event as KeyboardEvent) && !/^(Enter|Backspace|Delete| )$/.test(key))
}

/** Call when a key removes a row. If it repeated, it would remove the next. */
export function forbidRepeat(): void {
  hasRemovedRow = true
}

/** Call when the focus has been moved to `control`. */
export function spendKey(control: Node): void {
  guarded = new WeakRef(control)
  // The default of each would act on the focused control, or take the focus from it.
  const event = eventUnderWay('keydown', 'keypress', 'beforeinput', 'mousedown')
  if (event && !keepsDefault(event)) event.preventDefault()
}
