// `manage-focus`
import { queuePostFlushCb } from 'vue'
import { builtInsOf, focusedControl } from '../base/dom.js'
import { withoutThrowing } from '../base/errors.js'
import { nodesOf } from '../reactivity/vnodes.js'
import { additions } from '../input/additions.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import {
  canActionPassFocus,
  hasActionAskedFor,
  isNewSinceAction,
  noteFocusMoved,
  wasRemovedSinceAction,
  watchUserActions,
} from '../input/user-action.js'
import { controlsAmong, counterpartsOf, elementsIn, entrancesAmong, hasFocus } from './controls.js'
import { focusedBeside } from './moves.js'
import { spendKey, watchKeys } from '../input/spent-key.js'
import type { RowComponents } from './v-for-body.js'

const afterPatch = (work: () => void) => queuePostFlushCb(() => withoutThrowing(work))

function rootsOf(components: RowComponents, row: object): Element[] {
  const component = components.get(row)?.deref()
  return component && !component.isUnmounted ? nodesOf(component).filter((node) => node instanceof Element) : []
}

const elementsOf = (components: RowComponents, row: object) => rootsOf(components, row).flatMap(elementsIn)

const holdsFocus = (components: RowComponents, row: object) =>
  rootsOf(components, row).some((root) => builtInsOf(root).contains(focusedBeside(root)))

/** A control that is disabled or hidden does not take it. */
function focusFirstOf(controls: (HTMLElement | undefined)[]): void {
  for (const control of controls) {
    if (control) builtInsOf(control).focus()
    if (!control || !hasFocus(control)) continue
    noteFocusMoved()
    return spendKey()
  }
}

/** False if the user's code has put the focus somewhere since `then` had it. */
const isFocusFree = (then: Element | null | undefined) => [then, document.body, null].includes(focusedControl())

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
  if (focused === document.body || !canActionPassFocus()) return
  const staying = new Set(rows)
  const isStaying = (row: object) => staying.has(row)
  const offset = oldRows.findIndex((row) => !isStaying(row) && holdsFocus(components, row))
  if (offset < 0 || !hasActionAskedFor(recordOf(oldRows[offset]))) return
  const successor = successorOf(offset, oldRows, rows, isStaying)
  const controls = controlsAmong(elementsOf(components, oldRows[offset]))
  // The last, since a custom element has the focus along with the control inside it.
  const control = controls.findLast(hasFocus)
  if (!successor || !control) return
  afterPatch(() => {
    if (!isFocusFree(focused) || !canActionPassFocus()) return
    focusFirstOf(counterpartsOf(control, controls, controlsAmong(elementsOf(components, successor))))
  })
}

/** Whether two rows stand for one entry: `<ForEach v-model>` has its own list, beside the one that appends. */
function isSameEntry(record: RowRecord | undefined, added: RowRecord): boolean {
  if (!record || record.host === added.host) return record === added
  const [ours, theirs] = [record, added].map(({ host }) => host.list.sourceRows.snapshot)
  return ours.raw === theirs.raw && theirs.records[record.position] === added
}

function enterRow(components: RowComponents, row: object): void {
  const elements = elementsOf(components, row)
  focusFirstOf(entrancesAmong(elements))

  // A custom element may render a moment after it is inserted, as those of Lit do, and bring a better control.
  const emptyRoots = elements
    .map(builtInsOf)
    .flatMap(({ shadowRoot }) => (shadowRoot && !shadowRoot.firstElementChild ? shadowRoot : []))
  if (!emptyRoots.length) return
  const focused = focusedControl()
  const observer = new MutationObserver(() => isFocusFree(focused) && enterRow(components, row))
  for (const root of emptyRoots) observer.observe(root, { childList: true })
  requestAnimationFrame(() => observer.disconnect())
}

function focusAddition(components: RowComponents, rows: readonly object[], wasTypedInRow: boolean): void {
  for (const { record, focused, isByTyping } of additions.values()) {
    if (isByTyping && wasTypedInRow) continue
    record.host.list.refresh()
    const row = rows.find((candidate) => isSameEntry(recordOf(candidate), record))
    if (row && isFocusFree(focused)) enterRow(components, row)
  }
}

/** A second call adds nothing. */
export function startListening(): void {
  // First, so that a key that is swallowed is no action.
  watchKeys()
  watchUserActions()
}

/** Call before the rows are patched. */
export function manageFocus(components: RowComponents, oldRows: readonly object[], rows: readonly object[]): void {
  // If one row is added and the focused one removed, the new row takes the focus, and `passFocusOn` leaves it there.
  if (additions.size) {
    // Asked before the patch: the keystroke that adds a row may also filter out the row that it was typed in.
    const isByTyping = [...additions.values()].some((addition) => addition.isByTyping)
    const wasTypedInRow = isByTyping && oldRows.some((row) => holdsFocus(components, row))
    afterPatch(() => focusAddition(components, rows, wasTypedInRow))
  }
  passFocusOn(components, oldRows, rows)
}
