// `rows.value = next`, which is what `v-model="rows"` does.
import { toValue, unref } from 'vue'
import { describe, fail } from '../base/errors.js'
import { isObject, isSameSequence } from '../base/values.js'
import { sameToken } from '../copy/versions.js'
import { isSameElement } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { collectIds, idAt } from '../list/ids.js'
import type { List } from '../list/list.js'
import { coreOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import { noteRemoval } from '../input/focus-rules.js'
import type { Bindings } from './bindings.js'
import { rearrangement } from './edits.js'
import { toElements } from './elements.js'
import { coresFor, refuseSortedMove } from './operations.js'
import { showInHeldView } from './placing.js'
import type { Place } from './placing.js'

/** An element of the list to be, and its row if it has one. */
interface PlannedRow {
  core: RowCore | undefined
  element: unknown
}

const keepRow = (core: RowCore): PlannedRow => ({ core, element: core.stored })

/** Finds the row of each value: its own if it is one, else by the rules of identity. */
function planRows(bindings: Bindings, values: unknown[], shown: Set<RowCore>): PlannedRow[] {
  const { snapshot } = bindings.list.sourceRows
  // Shown rows first, so that they win among duplicates.
  const candidates = [...shown, ...snapshot.cores.filter((core) => !shown.has(core))]
  const positions = new Map<unknown, number>(candidates.map((core, position) => [core, position]))
  const knownOrigins = values.map((value) => positions.get(coreOf(value)))
  const notOurs = values.map((value, at) => (knownOrigins[at] === undefined ? value : undefined))
  const elements = toElements(bindings, notOurs).map((element, at) =>
    knownOrigins[at] === undefined ? element : candidates[knownOrigins[at]].stored,
  )

  const before: Entries = { ...snapshot, elements: candidates.map(({ stored }) => stored), ids: undefined }
  const after: Entries = { ...snapshot, elements, ids: undefined }
  collectIds(after)
  return matchEntries(before, after, [sameToken], knownOrigins).map((old, at) => {
    const element = elements[at]
    // A hidden primitive stays where it is: an equal one is just another.
    const isIdentified = isObject(element) || knownOrigins[at] === old || idAt(after, at) != null
    return { core: old < shown.size || isIdentified ? candidates[old] : undefined, element }
  })
}

/** Rows stay where they are in the source, and new elements go last. */
function mergeSorted(cores: RowCore[], shown: Set<RowCore>, plan: PlannedRow[]): PlannedRow[] {
  const given = new Map(plan.map((planned) => [planned.core, planned]))
  const givenOrder = plan.map(({ core }) => core).filter((core) => shown.has(core!))
  const sortedOrder = [...shown].filter((core) => given.has(core))
  if (!isSameSequence(givenOrder, sortedOrder)) refuseSortedMove()
  const staying = cores.filter((core) => given.has(core) || !shown.has(core))
  return [...staying.map((core) => given.get(core) ?? keepRow(core)), ...plan.filter(({ core }) => !core)]
}

/** The shown rows that stay trade places, and anything else goes before the next of them. Hidden rows do not move. */
function mergeInOrder(cores: RowCore[], shown: Set<RowCore>, plan: PlannedRow[]): PlannedRow[] {
  const given = new Set(plan.map(({ core }) => core))
  const isKept = (core: RowCore | undefined) => shown.has(core!) && given.has(core)
  const lastKept = cores.findLast(isKept) ?? [...shown].at(-1)
  const merged: PlannedRow[] = []
  let next = 0
  const mergeUpTo = (isLast: (planned: PlannedRow) => boolean) => {
    while (next < plan.length) {
      const planned = plan[next++]
      merged.push(planned)
      if (isLast(planned)) return
    }
  }
  for (const core of cores) {
    if (isKept(core)) mergeUpTo((planned) => isKept(planned.core))
    else if (!shown.has(core) && !given.has(core)) merged.push(keepRow(core))
    if (core === lastKept) mergeUpTo(() => false)
  }
  mergeUpTo(() => false)
  return merged
}

/** Has a held view show the new rows of a plan that has been carried out, each run where the plan has it. */
function showAdded(list: List, plan: PlannedRow[], shown: Set<RowCore>, added: Map<PlannedRow, RowCore>): void {
  const isReversed = !!toValue(list.options.reverse)
  let run: RowCore[] = []
  const runs = new Map<Place, RowCore[]>([[{ neighbour: [...shown][0], isAfter: isReversed }, run]])
  for (const planned of plan) {
    if (added.has(planned)) run.push(added.get(planned)!)
    else if (shown.has(planned.core!)) runs.set({ neighbour: planned.core, isAfter: !isReversed }, (run = []))
  }
  runs.forEach((cores, place) => cores.length && showInHeldView(list, isReversed ? cores.reverse() : cores, place))
}

export function assignRows(bindings: Bindings, next: unknown): void {
  if (!Array.isArray(next)) fail(`Cannot assign ${describe(next)} to the rows. Assign an array of rows or elements.`)
  const cores = coresFor(bindings, 'move')
  const shown = new Set(bindings.list.readShown())
  const plan = planRows(bindings, [...next], shown)

  let merged: PlannedRow[]
  if (unref(bindings.list.options.sort)) merged = mergeSorted(cores, shown, plan)
  else if (!toValue(bindings.list.options.reverse)) merged = mergeInOrder(cores, shown, plan)
  else merged = mergeInOrder([...cores].reverse(), shown, plan).reverse()

  const isAsItWas = ({ core, element }: PlannedRow, position: number) =>
    core === cores[position] && isSameElement(element, core?.stored)
  if (merged.length === cores.length && merged.every(isAsItWas)) return
  const claims = merged.map(({ core }) => core)
  const staying = new Set(claims)
  noteRemoval([...shown].filter((core) => !staying.has(core)))
  const elements = merged.map(({ element }) => element)
  const { list } = bindings
  const edit = rearrangement(list.sourceRows, claims, elements)
  bindings.commit({
    toCollection: edit.toCollection,
    toRows() {
      edit.toRows()
      if (!list.heldView) return
      const { cores } = list.sourceRows.snapshot
      const added = new Map(merged.flatMap((planned, at) => (planned.core ? [] : [[planned, cores[at]]])))
      showAdded(list, plan, shown, added)
    },
  })
}
