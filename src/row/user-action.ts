// A row that is added because text was typed, such as a blank last line, must not take the focus in mid-word.
import { getCurrentWatcher } from 'vue'
import { afterTick } from '../reactivity/timing.js'

const NOT_TEXT = 'select, [type=checkbox], [type=radio], [type=file]'

/** Set while typing is the last thing that the user did. Weak, since an event holds its target. */
let lastTyping: WeakRef<Event> | undefined
let isTickOfTyping = false

function noteAction(event: Event): void {
  const isEnter = /^insert(LineBreak|Paragraph)/.test((event as InputEvent).inputType)
  const isTyping = event.type === 'input' && !isEnter && !(event.composedPath()[0] as Element).matches?.(NOT_TEXT)
  lastTyping = isTyping ? new WeakRef(event) : undefined
  if (!isTyping) return
  isTickOfTyping = true
  afterTick(() => (isTickOfTyping = false))
}

/** Listens from now on. A second call adds nothing. */
export function watchTyping(): void {
  for (const type of ['input', 'keydown', 'click']) globalThis.document?.addEventListener(type, noteAction, true)
}

/** Whether the code at work reacts to typed text: during its event or its tick, or in a watcher of a late save. */
export const isCausedByTyping = (): boolean =>
  !!lastTyping && !!(lastTyping.deref()?.eventPhase || isTickOfTyping || getCurrentWatcher())
