// `manage-focus`. The files of `input` decide which row is to get the focus, and ask for it once the tick has rendered.
// They know no DOM of a row, so each `ForEach` registers a manager, which finds a row's controls and focuses one.
import { onBeforeUnmount } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { ancestryOf, focusedControl } from '../base/dom.js'
import { watchForKey } from '../input/events.js'
import { addFocusArea } from '../input/focus-areas.js'
import type { FocusArea, Move } from '../input/focus-areas.js'
import { resumeWaiting } from '../input/focus-plan.js'
import { watchKeysAndClicks } from '../input/spent-key.js'
import { isRenderDue } from '../reactivity/subscribers.js'
import { nodesOf } from '../reactivity/vnodes.js'
import { coreOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import type { RowFocusOptions } from '../row/types.js'
import { controlsAmong, counterpartsOf, elementsIn, hasFocus } from './controls.js'
import { enterRow, focusFirstOf } from './focusing.js'
import type { RowComponents } from './v-for-body.js'

/** Whether two rows stand for one entry: `<ForEach v-model>` has its own list, beside the one that appends. */
function isSameEntry(core: RowCore | undefined, wanted: RowCore): boolean {
  if (!core || core.list === wanted.list) return core === wanted
  const [ours, theirs] = [core, wanted].map(({ list }) => list.sourceRows.snapshot)
  return ours.raw === theirs.raw && theirs.cores[core.position] === wanted
}

/** The row that has taken the place of `leaving`, or else the one before. */
function successorOf(leaving: object, oldRows: readonly object[], rows: readonly object[]): object | undefined {
  const staying = new Set(rows)
  const previous = oldRows.slice(0, oldRows.indexOf(leaving)).findLast((row) => staying.has(row))
  return previous ? (rows[rows.indexOf(previous) + 1] ?? previous) : rows[0]
}

/** Moves the focus for one `ForEach`. */
export class FocusManager implements FocusArea {
  readonly components: RowComponents = new WeakMap()
  #rows: readonly object[] = []

  constructor(readonly instance: ComponentInternalInstance) {
    watchKeysAndClicks()
    onBeforeUnmount(addFocusArea(this), instance)
  }

  get isDue(): boolean {
    return isRenderDue(this.instance)
  }

  /** Call on each render. With `manage-focus` turned off, give no rows. */
  show(rows: readonly object[]): void {
    if (rows !== this.#rows) resumeWaiting()
    this.#rows = rows
  }

  rowHolding(node: Node): object | undefined {
    const ancestry = ancestryOf(node)
    return this.#rows.find((row) => this.#rootsOf(row).some((root) => ancestry.has(root)))
  }

  focusRow(core: RowCore, options?: RowFocusOptions): boolean {
    const row = this.#rows.find((row) => isSameEntry(coreOf(row), core))
    return !!row && enterRow(() => this.#elementsOf(row), options)
  }

  planPassing(row: object, leaving: RowCore): Move | undefined {
    const core = coreOf(row)
    if (!isSameEntry(core, leaving)) return
    const oldRows = this.#rows
    const controls = this.#controlsOf(row)
    // The last, since a custom element has the focus along with the control inside it.
    const control = controls.findLast(hasFocus)
    if (!control) return
    const passTo = (other: object | undefined) =>
      !!other && focusFirstOf(counterpartsOf(control, controls, this.#controlsOf(other)))
    const hasUserGoneOn = watchForKey()
    return () => {
      if (hasUserGoneOn()) return 'failed'
      if (core!.isRemoved) return passTo(successorOf(row, oldRows, this.#rows)) ? 'done' : 'failed'
      // The owner is late, or has refused. The row may have been mounted anew as its removal was taken back.
      return this.rowHolding(focusedControl()!) === row || passTo(row) ? 'waiting' : 'failed'
    }
  }

  #rootsOf(row: object): Element[] {
    const component = this.components.get(row)?.deref()
    return component && !component.isUnmounted ? nodesOf(component).filter((node) => node instanceof Element) : []
  }

  #elementsOf(row: object): Element[] {
    return this.#rootsOf(row).flatMap(elementsIn)
  }

  #controlsOf(row: object): HTMLElement[] {
    return controlsAmong(this.#elementsOf(row))
  }
}
