// `row.$focus()`
import { describe, DEV, fail, warn } from '../base/errors.js'
import { afterTick } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import type { RowFocusOptions } from '../row/types.js'
import { enter } from './focus-areas.js'
import type { Move } from './focus-areas.js'
import { planOfTick } from './focus-plan.js'

/**
 * Development only: the rows whose addition was taken back. A late owner may yet store them, so they are no mistake.
 */
const takenBack = /* @__PURE__ */ new WeakSet<RowCore>()

export function watchForTakeBack(added: RowCore[]): void {
  afterTick(() => added.forEach((core) => core.isRemoved && takenBack.add(core)))
}

function warnOfFailure({ selector }: RowFocusOptions): void {
  warn(
    `row.$focus() did nothing. A <ForEach manage-focus> must show the row, and ` +
      `${selector ? `"${selector}" must match` : 'it must have'} a control that is neither hidden nor disabled.`,
  )
}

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
  if (typeof options !== 'object')
    fail(`row.$focus() was given ${describe(options)}.`, DEV && 'Pass { caret, selector }.')
  if (DEV) warnOfUnknownOption(options as object)
  const { caret, selector } = options as RowFocusOptions
  if (caret != null && !(Number.isInteger(caret) && caret >= 0)) {
    fail(
      `The caret is ${describe(caret)}.`,
      DEV && 'Pass an integer from 0 up, or leave it out for the end.',
      RangeError,
    )
  }
  if (selector !== undefined && !isSelector(selector)) {
    fail(`The selector is ${describe(selector)}.`, DEV && 'Pass a CSS selector, such as ".amount".')
  }
  return { caret, selector }
}

export function requestFocus(core: RowCore, options: unknown, isOnServer: boolean): void {
  const checked = checkOptions(options ?? {})
  if (isOnServer || typeof document === 'undefined') return
  const plan = planOfTick()
  const move: Move = () => {
    const outcome = enter(plan.areas(), core, checked)
    if (DEV && (outcome === 'failed' || (outcome === 'waiting' && !takenBack.has(core)))) {
      warnOfFailure(checked)
      return 'failed'
    }
    return outcome
  }
  plan.request = { core, move }
}
