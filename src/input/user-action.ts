// `manage-focus` must never let a keystroke land in a row that the user did not choose. So the focus is passed on from
// a row that goes only if the user's last action can have asked for that. An action is one key or one press of the
// pointer, with all the events that follow from it, and it moves the focus at most once.
//
// | kind    | is                                                                          | passes the focus on   |
// | ------- | --------------------------------------------------------------------------- | --------------------- |
// | command | a click; Enter, Escape, Backspace or Delete; a shortcut that is prevented   | in its tick, or later |
// | gesture | any other key or press                                                      | in its tick           |
// | idle    | typing; Tab; a choice in a select or among radios; any, after the wheel     | never                 |
import { toRaw } from 'vue'
import {
  builtInsOf,
  focusedControl,
  isModifier,
  isShortcut,
  isTypedIn,
  listenFirst,
  originOf,
  preventionOf,
  underWay,
} from '../base/dom.js'
import { isObject } from '../base/values.js'
import { onceAfterTick } from '../reactivity/timing.js'
import { countRecords } from '../row/record.js'
import type { RowRecord } from '../row/record.js'

type Kind = 'command' | 'gesture' | 'idle'

interface UserAction {
  kind: Kind
  /** A press of the pointer, whose click has yet to come. */
  awaitsClick?: boolean
  /** For a shortcut or a letter. If the page prevents it, the gesture counts as a command. */
  isPrevented?: () => boolean
  hasMovedFocus?: boolean
  /** What had the focus when it began. */
  focused: WeakRef<object>
  /** Rows with a serial from this one on were made after it. */
  recordCount: number
  /** The rows that a list operation has removed since, or their objects, and whether that was in its tick. */
  removed: WeakMap<object, boolean>
}

let action: UserAction | undefined
let lastEvent: WeakRef<Event> | undefined
/** Vue renders during an event that the browser sends, but only after one that a script does. */
let isRenderDue = false
let isUsingPointer = false

const endTickSoon = /* @__PURE__ */ onceAfterTick(() => (isRenderDue = false))

/** Whether the code at work runs in the tick of the last action. */
export const isInTick = (): boolean => isRenderDue || !!underWay(lastEvent)

/** Takes the event as part of the last action. */
function follow(event: Event): void {
  lastEvent = new WeakRef(event)
  isRenderDue = true
  endTickSoon()
}

function begin(event: Event, kind: Kind): UserAction {
  follow(event)
  const focused = new WeakRef(focusedControl() ?? document)
  return (action = { kind, focused, recordCount: countRecords(), removed: new WeakMap() })
}

/** The next arrow key there would change another row, if the focus had been passed on. */
const isChoice = (node: Node | null | undefined) =>
  !!node && !!builtInsOf(node as Element).matches?.('select, option, [type=radio], [role=radio]')

function kindOfKey(event: KeyboardEvent): Kind {
  const { key, keyCode, isComposing } = event
  // Safari tells the Enter that ends a composition by its code alone. Android gives that code to every key.
  if (isComposing || (keyCode === 229 && key !== 'Unidentified') || key === 'Tab' || key === 'Dead') return 'idle'
  // If it changes text, an `input` event follows and takes its place.
  if (/^(Enter|Escape|Backspace|Delete)$/.test(key)) return 'command'
  if (key?.startsWith('Arrow') && !isShortcut(event) && isChoice(originOf(event))) return 'idle'
  return key?.length === 1 && !isShortcut(event) && isTypedIn(originOf(event)) ? 'idle' : 'gesture'
}

function onKey(event: KeyboardEvent): void {
  if (isModifier(event)) return
  const begun = begin(event, kindOfKey(event))
  isUsingPointer = false
  if (isShortcut(event) || event.key?.length === 1) begun.isPrevented = preventionOf(event)
}

/** Tells what a key of a screen keyboard was. */
function onBeforeInput(event: InputEvent): void {
  if (/^deleteContent/.test(event.inputType) && !event.isComposing) begin(event, 'command')
  else if (/^insert(Composition)?Text/.test(event.inputType)) begin(event, 'idle')
  else follow(event)
}

function onInput(event: InputEvent): void {
  // A custom element may send an `input` of its own, for a text field or for a checkbox.
  const controls = [originOf(event), focusedControl()]
  if (event.inputType || controls.some(isTypedIn) || controls.some(isChoice)) begin(event, 'idle')
  else if (canActionPassFocus()) follow(event)
  else begin(event, 'gesture')
}

function onPress(event: Event): void {
  begin(event, 'gesture').awaitsClick = true
  isUsingPointer = true
}

function kindOfClick(target: Node): Kind {
  if (isChoice(target)) return 'idle'
  // A click in a text field only places the caret.
  return isTypedIn(target) ? 'gesture' : 'command'
}

function onClick(event: Event): void {
  const hasMovedFocus = action?.awaitsClick && action.hasMovedFocus
  begin(event, kindOfClick(originOf(event))).hasMovedFocus = hasMovedFocus
}

/** Any other scroll of the user's begins with a press or a key. A `scroll` event may also come from a change of layout. */
function onWheel(): void {
  if (action) action.kind = 'idle'
}

const FOLLOWING_EVENTS = 'keypress keyup cut paste change pointerup mouseup touchstart touchend dblclick contextmenu'

/** Listens from now on. A second call adds nothing. */
export function watchUserActions(): void {
  listenFirst({ keydown: onKey, beforeinput: onBeforeInput, input: onInput, wheel: onWheel })
  listenFirst({ pointerdown: onPress, mousedown: onPress, click: onClick })
  for (const type of FOLLOWING_EVENTS.split(' ')) listenFirst({ [type]: follow })
}

export const isActionByPointer = (): boolean => isUsingPointer

export const isNewSinceAction = ({ serial }: RowRecord): boolean => !!action && serial >= action.recordCount

/** By the object if there is one: `<ForEach v-model>` has rows of its own, beside those of the list that removes. */
const markOf = (record: RowRecord) => (isObject(record.stored) ? toRaw(record.stored) : record)

export function noteRemoval(record: RowRecord): void {
  action?.removed.set(markOf(record), isInTick())
}

/** Whether the row was removed through the rows since the last action, and not by a change to the source. */
export const wasRemovedSinceAction = (record: RowRecord): boolean => !!action?.removed.has(markOf(record))

export const canActionPassFocus = (): boolean =>
  !action?.hasMovedFocus && (action?.kind === 'command' || action?.kind === 'gesture')

/** Whether the last action can have asked for the row that has the focus to go. */
export function hasActionAskedFor(leaving: RowRecord | undefined): boolean {
  if (!action || !canActionPassFocus()) return false
  const wasRemovedInTick = leaving && action.removed.get(markOf(leaving))
  if (isInTick() || wasRemovedInTick) return true
  if (action.kind !== 'command' && !action.isPrevented?.()) return false
  // If the page's own code has moved the focus into a text field, the user is about to type. A dialog that confirms a
  // removal gives the focus back too, but then the page removes through the rows.
  const focused = focusedControl()
  return action.focused.deref() === focused || !isTypedIn(focused) || (!!leaving && wasRemovedSinceAction(leaving))
}

export function noteFocusMoved(): void {
  if (action) action.hasMovedFocus = true
}
