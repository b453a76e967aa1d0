// Where the focus is to go once this tick has rendered.
import { builtInsOf, focusedControl, isFocusFree, originOf } from '../base/dom.js'
import { withoutThrowing } from '../base/errors.js'
import { onceAfterTick } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { eventUnderWay, KEY_EVENTS } from './events.js'
import { focusAreas } from './focus-areas.js'
import type { FocusArea, Move } from './focus-areas.js'

interface Step {
  core: RowCore
  move: Move
}

class Plan {
  readonly focused = focusedControl()
  /** The row that the user is in, in each area. Searched once a tick, since a loop may call many operations. */
  readonly holders = new Map<FocusArea, object>()
  /** The last `$focus()`. */
  request: Step | undefined
  /** The first of each list. */
  readonly additions = new Map<object, Step>()
  readonly removals: Step[] = []

  constructor() {
    const key = eventUnderWay(...KEY_EVENTS)
    const node = key ? originOf(key) : this.focused
    for (const area of focusAreas()) {
      const row = node && area.rowHolding(node)
      if (row) this.holders.set(area, row)
    }
  }

  /** The areas, those that the user is in first. */
  areas(): FocusArea[] {
    return [...new Set([...this.holders.keys(), ...focusAreas()])]
  }

  /** In order of precedence. If the page's own code has moved the focus, the rules leave it there. */
  steps(): Step[] {
    if (this.request) return [this.request]
    return isFocusFree(this.focused) ? [...this.additions.values(), ...this.removals] : []
  }
}

interface Wait extends Step {
  focused: Element
}

let plan: Plan | undefined
/** The row whose step waits for a late owner. Weak, since the owner may never answer. */
let awaited: WeakRef<RowCore> | undefined
const waits = /* @__PURE__ */ new WeakMap<RowCore, Wait>()

/** A wait ends once the focus is moved otherwise, but not just because its control has left the page. */
function takeWaitingStep(): Step[] {
  const core = awaited?.deref()
  if (!core) return []
  const wait = waits.get(core)!
  waits.delete(core)
  const isUnmoved = builtInsOf(wait.focused).isConnected ? focusedControl() === wait.focused : isFocusFree(null)
  return isUnmoved ? [wait] : []
}

function carryOut(): void {
  const steps = [...(plan?.steps() ?? []), ...takeWaitingStep()]
  plan = awaited = undefined
  for (const step of steps) {
    const outcome = step.move()
    if (outcome === 'waiting') {
      awaited = new WeakRef(step.core)
      waits.set(step.core, { ...step, focused: focusedControl() ?? document.body })
    }
    if (outcome !== 'failed') return
  }
}

/** After the mounted hooks too, in which `v-model` writes a new input's value and so moves its caret. */
const carryOutAfterTick = /* @__PURE__ */ onceAfterTick(() => withoutThrowing(carryOut))

export function planOfTick(): Plan {
  carryOutAfterTick()
  return (plan ??= new Plan())
}

/** Call when an area gets other rows. */
export function resumeWaiting(): void {
  if (awaited) carryOutAfterTick()
}
