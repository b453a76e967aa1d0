// `manage-focus`. docs/architecture.md says how this works with the files of `input`.
import { onBeforeUnmount, queuePostFlushCb } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { ancestryOf, focusedControl } from '../base/dom.js'
import { withoutThrowing } from '../base/errors.js'
import { additions, wouldInterrupt } from '../input/additions.js'
import { addFocusArea } from '../input/focus-areas.js'
import type { FocusArea } from '../input/focus-areas.js'
import { isFocusRequested } from '../input/focus-request.js'
import { watchKeys } from '../input/spent-key.js'
import { watchTextWork } from '../input/text-work.js'
import { forgetUnseenFocus, noteUnseenFocus, watchUnseenFocus } from '../input/unseen-focus.js'
import { canActionPassFocus, hasActionAskedFor, isActionByPointer, watchUserActions } from '../input/user-action.js'
import { nodesOf } from '../reactivity/vnodes.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import { controlsAmong, counterpartsOf, elementsIn, hasFocus } from './controls.js'
import { enterRow, focusFirstOf, isFocusFree, placeCaret } from './focusing.js'
import { successorOf } from './successor.js'
import type { RowComponents } from './v-for-body.js'

/** A second call adds nothing. */
function startListening(): void {
  // These two first, so that a key that is swallowed is no action.
  watchKeys()
  watchUnseenFocus()
  watchUserActions()
  watchTextWork()
}

/** Makes a guess once the rows are patched, unless the page has said where the focus goes. */
function guessAfterPatch(guess: () => void): void {
  queuePostFlushCb(() => isFocusRequested() || withoutThrowing(guess))
}

/** Whether two rows stand for one entry: `<ForEach v-model>` has its own list, beside the one that appends. */
function isSameEntry(record: RowRecord | undefined, wanted: RowRecord): boolean {
  if (!record || record.host === wanted.host) return record === wanted
  const [ours, theirs] = [record, wanted].map(({ host }) => host.list.sourceRows.snapshot)
  return ours.raw === theirs.raw && theirs.records[record.position] === wanted
}

/** Moves the focus for one `ForEach`. */
export class FocusManager implements FocusArea {
  readonly components: RowComponents = new WeakMap()
  #rows: readonly object[] = []

  constructor(instance: ComponentInternalInstance) {
    startListening()
    onBeforeUnmount(addFocusArea(this), instance)
  }

  /** Call on each render. With `manage-focus` turned off, give no rows. */
  beforePatch(rows: readonly object[] = []): void {
    const oldRows = this.#rows
    this.#rows = rows
    if (rows === oldRows || !rows.length) return
    // If one row is added and the focused one removed, the new row takes the focus, and the other guess leaves it there.
    if (additions.size) guessAfterPatch(() => this.#focusAddition())
    withoutThrowing(() => this.#passFocusOn(oldRows, rows))
  }

  holds(node: Node): boolean {
    return !!this.#rowHolding(node, this.#rows)
  }

  showsListOf(record: RowRecord): boolean {
    return recordOf(this.#rows[0])?.host === record.host
  }

  focusRow(record: RowRecord, caret: number | undefined, selector: string | undefined): boolean {
    const row = this.#rowFor(record)
    if (row) forgetUnseenFocus()
    return (
      !!row &&
      enterRow(
        () => this.#elementsOf(row),
        selector,
        () => placeCaret(caret),
      )
    )
  }

  #focusAddition(): void {
    for (const addition of additions.values()) {
      const row = isFocusFree(addition.focused) && this.#rowFor(addition.record)
      if (row && !wouldInterrupt(addition, this)) enterRow(() => this.#elementsOf(row))
    }
  }

  #passFocusOn(oldRows: readonly object[], rows: readonly object[]): void {
    const focused = focusedControl()
    if (!focused || focused === document.body || !canActionPassFocus()) return
    const staying = new Set(rows)
    const leaving = this.#rowHolding(
      focused,
      oldRows.filter((row) => !staying.has(row)),
    )
    if (!leaving || !hasActionAskedFor(recordOf(leaving))) return
    const successor = successorOf(oldRows.indexOf(leaving), oldRows, rows, (row) => staying.has(row))
    const controls = controlsAmong(this.#elementsOf(leaving))
    // The last, since a custom element has the focus along with the control inside it.
    const control = controls.findLast(hasFocus)
    if (!successor || !control) return
    guessAfterPatch(() => {
      if (!isFocusFree(focused) || !canActionPassFocus()) return
      const counterparts = counterpartsOf(control, controls, controlsAmong(this.#elementsOf(successor)))
      const hasMoved = focusFirstOf(counterparts, 'removal')
      if (hasMoved && isActionByPointer()) noteUnseenFocus()
    })
  }

  #rowFor(record: RowRecord): object | undefined {
    record.host.list.refresh()
    return this.#rows.find((row) => isSameEntry(recordOf(row), record))
  }

  #rowHolding(node: Node, rows: readonly object[]): object | undefined {
    const ancestry = ancestryOf(node)
    return rows.find((row) => this.#rootsOf(row).some((root) => ancestry.has(root)))
  }

  #rootsOf(row: object): Element[] {
    const component = this.components.get(row)?.deref()
    return component && !component.isUnmounted ? nodesOf(component).filter((node) => node instanceof Element) : []
  }

  #elementsOf(row: object): Element[] {
    return this.#rootsOf(row).flatMap(elementsIn)
  }
}
