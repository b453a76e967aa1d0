// Development only: tells of a write through a removed row.
import { focusedControl } from '../base/dom.js'
import { warn } from '../base/errors.js'
import { isLeaving } from '../reactivity/vnodes.js'

const warnNow = () =>
  warn(
    'A write was ignored: its row was removed. Check row.$removed before a delayed write. ' +
      'To keep the element elsewhere, store row.element, not the row.',
  )

/** The control whose `change` or `blur` is being handled, if it has lost the focus. */
function blurredControl(): Node | undefined {
  const { type = '', target } = globalThis.event ?? {}
  const isBlurred = /^(change|blur|focusout)$/.test(type) && target !== focusedControl()
  return isBlurred ? (target as Node) : undefined
}

/** A focused input fires `change` and `blur` as it leaves the page, so `v-model.lazy` writes once more, in vain. */
export function warnRemoved(): void {
  const control = blurredControl()
  if (!control) return warnNow()
  // The events come just before the node is taken out.
  queueMicrotask(() => control.isConnected && !isLeaving(control) && warnNow())
}
