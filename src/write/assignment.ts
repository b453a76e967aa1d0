// `rows.value = next`, which is what `v-model="rows"` does.
import { toValue, unref } from 'vue'
import { describe, DEV, fail } from '../base/errors.js'
import { isObject, isSameSequence } from '../base/values.js'
import { sameToken } from '../copy/versions.js'
import { focusHooks } from '../input/hooks.js'
import { match } from '../list/match.js'
import type { RowCore } from '../row/core.js'
import { coreOf } from '../row/proxy.js'
import type { Bindings } from './bindings.js'
import { toElements } from './elements.js'
import { coresFor, keep, rearrange, refuseSortedMove } from './operations.js'
import type { Plan } from './spliced-rows.js'

type Rows = Set<RowCore | undefined>

/** The list's own rows keep their identity, and the rest is matched with those that are left. */
function planRows(list: Bindings, values: unknown[], cores: RowCore[], shown: Rows): Plan {
  const free: Rows = new Set(cores)
  const plan: Plan = Array.from(values, (value) =>
    free.delete(coreOf(value)) ? keep(coreOf(value)!) : { element: value },
  )
  const others = plan.filter(({ core }) => !core)
  const elements = toElements(
    list,
    others.map(({ element }) => element),
  )
  // A hidden primitive stays where it is: an equal one is just another.
  const candidates = cores.filter((core) => free.has(core) && (shown.has(core) || isObject(core.stored)))
  const entriesOf = (part: unknown[]) => ({ ...list.sourceRows.snapshot, elements: part })
  const origins = match(entriesOf(candidates.map(({ stored }) => stored)), entriesOf(elements), [sameToken])
  others.forEach((planned, at) => Object.assign(planned, { core: candidates[origins[at]], element: elements[at] }))
  return plan
}

/** In a sorted view, rows stay where they are in the source, and new elements go last. */
function mergeSorted(cores: RowCore[], shown: Rows, plan: Plan): Plan {
  const given = new Map(plan.map((planned) => [planned.core, planned]))
  const isKept = (core: RowCore | undefined) => shown.has(core) && given.has(core)
  if (!isSameSequence([...given.keys()].filter(isKept), [...shown].filter(isKept))) refuseSortedMove()
  const staying = cores.filter((core) => given.has(core) || !shown.has(core))
  return staying.map((core) => given.get(core) ?? keep(core)).concat(plan.filter(({ core }) => !core))
}

/** Shown rows that stay trade places, and anything else goes before the next of them. Hidden rows stay. */
function mergeInOrder(cores: RowCore[], shown: Rows, plan: Plan): Plan {
  const given: Rows = new Set(plan.map(({ core }) => core))
  const isKept = (core: RowCore | undefined) => shown.has(core) && given.has(core)
  const last = cores.findLast(isKept) ?? [...shown].at(-1) ?? cores.at(-1)
  const merged: Plan = []
  let next = 0
  for (const core of cores) {
    if (!shown.has(core) && !given.has(core)) merged.push(keep(core))
    while ((isKept(core) || core === last) && next < plan.length) {
      const planned = plan[next++]
      merged.push(planned)
      if (isKept(planned.core) && core !== last) break
    }
  }
  return merged.concat(plan.slice(next))
}

export function assign(list: Bindings, next: unknown): void {
  if (!Array.isArray(next)) {
    fail(`Cannot assign ${describe(next)} to the rows.`, DEV && 'Assign an array of rows or elements.')
  }
  const cores = coresFor(list, 'move')
  const before = [...list.readShown()]
  const shown: Rows = new Set(before)
  const plan = planRows(list, next, cores, shown)
  const isReversed = !!toValue(list.options.reverse)
  const directed = <T>(all: T[]) => (isReversed ? all.toReversed() : all)
  const merged = unref(list.options.sort)
    ? mergeSorted(cores, shown, plan)
    : directed(mergeInOrder(directed(cores), shown, plan))
  const given: Rows = new Set(plan.map(({ core }) => core))
  focusHooks.noteRemoval?.(before.filter((core) => !given.has(core)))
  rearrange(list, merged, () => {
    merged.forEach((planned, position) => (planned.core = list.sourceRows.snapshot.cores[position]))
    plan.forEach(({ core }, at) => {
      // After the row before it, or else before the first.
      if (!shown.has(core)) list.heldView?.add([core!], at ? plan[at - 1].core : before[0], at > 0 !== isReversed)
    })
  })
}
