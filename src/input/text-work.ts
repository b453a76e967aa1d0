// A row that is added must not take the focus from a user who is at work in a text field. This is what they last did
// there, until they do anything else.
import {
  breaksLine,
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

/** A `key` is about to change the text, an `input` just has, and a `pause` follows once that key is up. */
type Kind = 'key' | 'input' | 'pause' | 'press' | 'enter'

export interface TextWork {
  kind: Kind
  field: Node
  /** Whether the page has made a command of the key, such as a comma that starts a new tag. */
  isPrevented?: () => boolean
  /** Whether the field had text when the work began. */
  hadText?: boolean
  /** Whether anything had the focus then. */
  hadFocus?: boolean
}

let last: (Omit<TextWork, 'field'> & { field: WeakRef<Node> }) | undefined
let lastModifier: WeakRef<Event> | undefined

function note(event: Event, kind?: Kind): void {
  // A custom element may send events of its own, from outside its text field.
  const field = [originOf(event), kind === 'input' ? focusedControl() : null].find(isTypedIn)
  if (!kind || !field) return void (last = undefined)
  last = {
    kind,
    field: new WeakRef(field),
    isPrevented: kind === 'key' ? preventionOf(event) : undefined,
    hadText: !isEmpty(field),
    hadFocus: focusedControl() !== document.body,
  }
}

function kindOfKey(event: KeyboardEvent): Kind | undefined {
  const { key, keyCode, isComposing } = event
  // A screen keyboard gives this code to each letter, and Safari to the Enter that ends a composition.
  if (isComposing || keyCode === 229) return 'key'
  if (key === 'Enter') return 'enter'
  const isLetter = key?.length === 1 && (!isShortcut(event) || event.getModifierState('AltGraph'))
  return isLetter || /^(Dead|Backspace|Delete)$/.test(key) ? 'key' : undefined
}

function onKey(event: KeyboardEvent): void {
  if (isModifier(event)) lastModifier = new WeakRef(event)
  else note(event, kindOfKey(event))
}

function onKeyUp(): void {
  if (last?.kind === 'input') last.kind = 'pause'
}

function onClick(event: MouseEvent): void {
  // Enter in a form clicks its submit button.
  const isByEnter = last?.kind === 'enter' && !event.detail && last.field.deref() === focusedControl()
  if (!isByEnter) note(event, 'press')
}

const LISTENERS = {
  keydown: onKey,
  keypress: onKey,
  keyup: onKeyUp,
  beforeinput: (event: InputEvent) => note(event, breaksLine(event) ? 'enter' : 'key'),
  input: (event: InputEvent) => note(event, breaksLine(event) ? 'enter' : 'input'),
  pointerdown: (event: Event) => note(event, 'press'),
  click: onClick,
}

/** Listens from now on. A second call adds nothing. */
export const watchTextWork = (): void => listenFirst(LISTENERS)

export function currentTextWork(): TextWork | undefined {
  // Shift comes before a capital letter.
  const modifier = underWay(lastModifier)
  if (modifier && isTypedIn(originOf(modifier))) return { kind: 'key', field: originOf(modifier) }
  const field = last?.field.deref()
  return field && { ...last!, field }
}

function isEmpty(field: Node): boolean {
  const { value, textContent } = builtInsOf(field as HTMLInputElement)
  // The value of an editable `li` is its number.
  return !(typeof value === 'string' ? value : textContent).trim()
}

/** Whether the field waits for the next entry, as an add box does. One that has closed does not. */
export function awaitsEntry(field: Node): boolean {
  const { checkVisibility, isConnected } = builtInsOf(field as Element)
  return isEmpty(field) && (checkVisibility?.() ?? isConnected)
}
