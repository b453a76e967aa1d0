// Development only: tells of a write through a removed row.
import { builtInsOf, focusedControl, listenFirst, originOf, underWay } from '../base/dom.js'
import { warn } from '../base/errors.js'
import { isLeaving } from '../reactivity/vnodes.js'

const warnNow = () =>
  warn(
    'A write was ignored: its row was removed. Check row.$removed before a delayed write. ' +
      'To keep the element elsewhere, store row.element, not the row.',
  )

let lastLeaveEvent: WeakRef<Event> | undefined

function noteLeaveEvent(event: Event): void {
  // A custom element may answer it with an event of its own.
  if (!underWay(lastLeaveEvent)) lastLeaveEvent = new WeakRef(event)
}

const LEAVE_LISTENERS = {
  change: noteLeaveEvent,
  blur: noteLeaveEvent,
  focusout: noteLeaveEvent,
  compositionend: noteLeaveEvent,
}

/** These events need not get out of a shadow root. */
const listenAround = (event: Event) => listenFirst(LEAVE_LISTENERS, builtInsOf(originOf(event)).getRootNode?.())

/** Listens from now on. A second call adds nothing. */
export function watchLeavingControls(): void {
  listenFirst({ ...LEAVE_LISTENERS, focusin: listenAround, input: listenAround })
}

/** The control whose event is being handled, if it is losing the focus. */
function blurredControl(): Node | undefined {
  const event = underWay(lastLeaveEvent)
  const control = event && originOf(event)
  // A composition is ended just before the focus goes.
  return control !== focusedControl() || event?.type === 'compositionend' ? control : undefined
}

/** A focused input fires `change` and `blur` as it leaves the page, so `v-model.lazy` writes once more, in vain. */
export function warnRemoved(): void {
  const control = blurredControl()
  if (!control) return warnNow()
  // The events come just before the node is taken out.
  queueMicrotask(() => builtInsOf(control).isConnected && !isLeaving(control) && warnNow())
}
