// `row.$focus()`
import { focusedControl } from '../base/dom.js'
import { describe, DEV, fail, warn } from '../base/errors.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { RowRecord } from '../row/record.js'
import type { RowFocusOptions } from '../row/types.js'
import { areasHolding, focusAreas } from './focus-areas.js'
import type { FocusArea } from './focus-areas.js'

interface FocusRequest extends RowFocusOptions {
  record: RowRecord
  /** Those that had the focus at the time. By the end of the tick, its row may be gone. */
  preferred: FocusArea[]
}

/** The last one of this tick. */
let request: FocusRequest | undefined

export const isFocusRequested = (): boolean => !!request

function serve(): void {
  const { record, caret, selector, preferred } = request!
  request = undefined
  const isServed = [...new Set([...preferred, ...focusAreas()])].some((area) =>
    area.focusRow(record, caret ?? undefined, selector),
  )
  if (DEV && !isServed) {
    warn(
      `row.$focus() did nothing. A <ForEach manage-focus> must show the row, and ` +
        `${selector ? `"${selector}" must match` : 'it must have'} a control that is neither hidden nor disabled.`,
    )
  }
}

/** After the mounted hooks too, in which `v-model` writes a new input's value and so moves its caret. */
const serveAfterTick = /* @__PURE__ */ onceAfterTick(serve)

function isSelector(selector: unknown): boolean {
  try {
    globalThis.document?.createDocumentFragment().querySelector(selector as string)
    return typeof selector === 'string' && !!selector
  } catch {
    return false
  }
}

/** As a listener, `row.$focus` is given an event. */
function warnOfUnknownOption(options: object): void {
  const unknown = Object.keys(options).find((name) => name !== 'caret' && name !== 'selector')
  if (unknown && !(options instanceof Event)) warn(`row.$focus() has no option "${unknown}". Pass { caret, selector }.`)
}

function checkOptions(options: unknown): RowFocusOptions {
  if (typeof options !== 'object') fail(`row.$focus() was given ${describe(options)}. Pass { caret, selector }.`)
  if (DEV) warnOfUnknownOption(options as object)
  const { caret, selector } = options as RowFocusOptions
  if (caret != null && !(Number.isInteger(caret) && caret >= 0)) {
    fail(`The caret is ${describe(caret)}. Pass an integer from 0 up, or leave it out for the end.`, RangeError)
  }
  if (selector !== undefined && !isSelector(selector)) {
    fail(`The selector is ${describe(selector)}. Pass a CSS selector, such as ".amount".`)
  }
  return { caret, selector }
}

export function requestFocus(record: RowRecord, options: unknown, isOnServer: boolean): void {
  const checked = checkOptions(options ?? {})
  if (isOnServer || typeof document === 'undefined') return
  request = { ...checked, record, preferred: request?.preferred ?? areasHolding(focusedControl()) }
  serveAfterTick()
}
