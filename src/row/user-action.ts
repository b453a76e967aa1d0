// `manage-focus` must never let a keystroke land in a row that the user did not choose. Whether it is safe to move the
// focus depends on what the user last did: after a click on Remove it is, and in mid-word it is not.
import { getCurrentWatcher, toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { afterTick } from '../reactivity/timing.js'
import { countRecords } from './record.js'
import type { RowRecord } from './record.js'

interface UserAction {
  /** Weak, since an event holds its target. */
  event: WeakRef<Event>
  isTyping: boolean
  /** Whether it may have asked for a row to go, unlike typing, moving the caret or tabbing. */
  isCommand: boolean
  /** Rows with a serial from this one on were made after it. */
  recordCount: number
  /** The rows that a list operation has removed since, and their objects. */
  removed: WeakSet<object>
}

const NOT_TYPED_IN = 'select, [type=checkbox], [type=radio], [type=file]'
const MODIFIER_KEYS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/
/** If Backspace or Delete changes text, an `input` event follows and becomes the last action. */
const COMMAND_KEYS = /^(Enter|Escape|Backspace|Delete|F\d+)$/

let lastAction: UserAction | undefined
let isTickOfTyping = false

function isCommand(event: Event, target: Element): boolean {
  if (event.type === 'input') return !!target.matches?.(`${NOT_TYPED_IN}, [type=range], [type=color]`)
  const { key, ctrlKey, metaKey, altKey, isComposing } = event as KeyboardEvent
  if (key === 'Tab' || isComposing) return false
  const isInTextField = target.matches?.(':read-write')
  return !isInTextField || (event.type === 'keydown' && (COMMAND_KEYS.test(key) || ctrlKey || metaKey || altKey))
}

function isTyping(event: Event, target: Element): boolean {
  const isEnter = /^insert(LineBreak|Paragraph)/.test((event as InputEvent).inputType)
  return event.type === 'input' && !isEnter && !target.matches?.(NOT_TYPED_IN)
}

function noteAction(event: Event): void {
  if (MODIFIER_KEYS.test((event as KeyboardEvent).key)) return
  const target = event.composedPath()[0] as Element
  lastAction = {
    event: new WeakRef(event),
    isTyping: isTyping(event, target),
    isCommand: isCommand(event, target),
    recordCount: countRecords(),
    removed: new WeakSet(),
  }
  if (!lastAction.isTyping) return
  isTickOfTyping = true
  afterTick(() => (isTickOfTyping = false))
}

/** Listens from now on. A second call adds nothing. */
export function watchUserActions(): void {
  for (const type of ['input', 'keydown', 'click']) globalThis.document?.addEventListener(type, noteAction, true)
}

/** The event of the last action, while its listeners are still running. */
export function eventUnderWay(): Event | undefined {
  const event = lastAction?.event.deref()
  return event?.eventPhase ? event : undefined
}

/** Whether the code at work reacts to typed text: during its event or its tick, or in a watcher of a late save. */
export const isCausedByTyping = (): boolean =>
  !!lastAction?.isTyping && !!(eventUnderWay() || isTickOfTyping || getCurrentWatcher())

export const wasLastActionACommand = (): boolean => !!lastAction?.isCommand

export const isNewSinceAction = ({ serial }: RowRecord): boolean => !!lastAction && serial >= lastAction.recordCount

/** By the object if there is one: `<ForEach v-model>` has rows of its own, beside those of the list that removes. */
const markOf = (record: RowRecord) => (isObject(record.stored) ? toRaw(record.stored) : record)

export function noteRemoval(record: RowRecord): void {
  lastAction?.removed.add(markOf(record))
}

/** Whether the row was removed through the rows since the last action, and not by a change to the source. */
export const wasRemovedSinceAction = (record: RowRecord): boolean => !!lastAction?.removed.has(markOf(record))
