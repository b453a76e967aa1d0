// `manage-focus`
import { queuePostFlushCb } from 'vue'
import { focusedControl } from '../base/dom.js'
import { nodesOf } from '../reactivity/vnodes.js'
import { additions } from '../row/additions.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import { eventUnderWay, isNewSinceAction, wasLastActionACommand, wasRemovedSinceAction } from '../row/user-action.js'
import type { RowComponents } from './v-for-body.js'
import { focusedBeside } from './moves.js'

const CONTROLS = 'input, select, textarea, button, summary, a[href], [tabindex], [contenteditable]'

function controlsOf(components: RowComponents, row: object): HTMLElement[] {
  const component = components.get(row)?.deref()
  const roots = component && !component.isUnmounted ? nodesOf(component).filter((node) => node instanceof Element) : []
  const all = roots.flatMap((root) => [...(root.matches(CONTROLS) ? [root] : []), ...root.querySelectorAll(CONTROLS)])
  return all as HTMLElement[]
}

const hasFocus = (control: Element) => focusedBeside(control) === control

/** A control that is disabled or hidden does not take it. */
function focusFirstOf(controls: (HTMLElement | undefined)[]): void {
  for (const control of controls) {
    control?.focus()
    if (control && hasFocus(control)) return
  }
}

/** False if the user's code has put the focus somewhere since `then` had it. */
const isFocusFree = (then: Element | null | undefined) => [then, document.body, null].includes(focusedControl())

const kindOf = (control: Element) => `${control.tagName} ${control.getAttribute('type')} ${control.classList[0]}`

/** Rows need not have the same controls, so one of the same kind is preferred, counted from the end of the row. */
function counterpartsOf(control: HTMLElement, siblings: HTMLElement[], others: HTMLElement[]) {
  const isSameKind = (other: Element) => kindOf(other) === kindOf(control)
  const [kin, otherKin] = [siblings.filter(isSameKind), others.filter(isSameKind)]
  const sameText = otherKin.filter((other) => other.textContent === control.textContent)
  const byText = sameText.length === 1 ? sameText[0] : undefined
  return [byText, otherKin.at(kin.indexOf(control) - kin.length), others[siblings.indexOf(control)], ...others]
}

/** The row that is to have the focus of `oldRows[offset]`, which is leaving. */
function successorOf(
  offset: number,
  oldRows: readonly object[],
  rows: readonly object[],
  isStaying: (row: object) => boolean,
): object | undefined {
  const next = oldRows.slice(offset).find(isStaying)
  const previous = oldRows.slice(0, offset).findLast(isStaying)
  const leaving = recordOf(oldRows[offset])
  // A watcher may have put a blank row where the only one was.
  if (leaving && wasRemovedSinceAction(leaving)) return next ?? previous ?? rows[0]
  if (!leaving?.isRemoved) return next ?? previous

  // After `list[1] = { ...list[1], saved: true }`, the user still sees their row, and goes on typing for it.
  const afterPrevious = rows[previous ? rows.indexOf(previous) + 1 : 0]
  const isReplacement = (row: object) => {
    const record = recordOf(row)
    if (!record || !isNewSinceAction(record)) return false
    // In a sorted view, the new element may be shown elsewhere.
    const hasItsIndex = record.host === leaving.host && record.position === leaving.position
    return (row === afterPrevious || hasItsIndex) && !oldRows.includes(row)
  }
  return rows.some(isReplacement) ? undefined : (next ?? previous)
}

function passFocusOn(components: RowComponents, oldRows: readonly object[], rows: readonly object[]): void {
  const focused = focusedControl()
  if (focused === document.body || !wasLastActionACommand()) return
  const staying = new Set(rows)
  const isStaying = (row: object) => staying.has(row)
  const offset = oldRows.findIndex((row) => !isStaying(row) && controlsOf(components, row).some(hasFocus))
  const successor = offset >= 0 && successorOf(offset, oldRows, rows, isStaying)
  if (!successor) return
  const controls = controlsOf(components, oldRows[offset])
  const control = controls.find(hasFocus)!
  queuePostFlushCb(() => {
    if (!isFocusFree(focused)) return
    focusFirstOf(counterpartsOf(control, controls, controlsOf(components, successor)))
    // The browser has yet to act on the key that removed the row: Backspace would delete a letter of the successor.
    const event = eventUnderWay()
    if (event?.type === 'keydown') event.preventDefault()
  })
}

/** Whether two rows stand for one entry: `<ForEach v-model>` has its own list, beside the one that appends. */
function isSameEntry(record: RowRecord | undefined, added: RowRecord): boolean {
  if (!record || record.host === added.host) return record === added
  const [ours, theirs] = [record, added].map(({ host }) => host.list.sourceRows.snapshot)
  return ours.raw === theirs.raw && theirs.records[record.position] === added
}

function focusAddition(components: RowComponents, rows: readonly object[], wasTypedInRow: boolean): void {
  for (const { record, focused, isByTyping } of additions.values()) {
    if (isByTyping && wasTypedInRow) continue
    record.host.list.refresh()
    const row = rows.find((candidate) => isSameEntry(recordOf(candidate), record))
    if (row && isFocusFree(focused))
      focusFirstOf(controlsOf(components, row).filter((control) => control.tabIndex >= 0))
  }
}

/** Call before the rows are patched. */
export function manageFocus(components: RowComponents, oldRows: readonly object[], rows: readonly object[]): void {
  // If one row is added and the focused one removed, the new row takes the focus, and `passFocusOn` leaves it there.
  if (additions.size) {
    // Asked before the patch: the keystroke that adds a row may also filter out the row that it was typed in.
    const isByTyping = [...additions.values()].some((addition) => addition.isByTyping)
    const wasTypedInRow = isByTyping && oldRows.some((row) => controlsOf(components, row).some(hasFocus))
    queuePostFlushCb(() => focusAddition(components, rows, wasTypedInRow))
  }
  passFocusOn(components, oldRows, rows)
}
