// Vue puts the caret at the end of an input whose text it sets. When a write is taken back and then answered after
// all, it does so twice, and the next keystroke would land in the wrong place.
import { queuePostFlushCb } from 'vue'
import { focusedControl } from '../base/dom.js'
import { normalize } from './evidence.js'

/**
 * Call before a write is taken back. Returns a function to call before the rows show anything new: if that brings
 * back the typed text, the selection comes back with it.
 */
export function saveCaret(): (() => void) | undefined {
  const focused = focusedControl() as HTMLInputElement | undefined
  if (typeof focused?.selectionStart !== 'number') return
  const { value, selectionStart, selectionEnd, selectionDirection } = focused
  const saved = new WeakRef(focused)
  return () => {
    const control = saved.deref()
    const textBefore = control?.value
    queuePostFlushCb(() => {
      if (!control || control !== focusedControl() || control.value === textBefore) return
      const isTypedText = normalize(control.value) === normalize(value)
      if (isTypedText) control.setSelectionRange(selectionStart, selectionEnd, selectionDirection ?? undefined)
    })
  }
}
