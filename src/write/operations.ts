// The list operations. Each works out an edit from rows, or their offsets in the view, and commits it.
import { toValue, unref } from 'vue'
import { describe, DEV, fail } from '../base/errors.js'
import { isSameSequence } from '../base/values.js'
import { watchForTakeBack } from '../input/focus-request.js'
import { noteAddition, noteRemoval } from '../input/focus-rules.js'
import { warnRemoved } from '../row/ignored-write.js'
import { rowOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import type { Action } from './collection.js'
import { addition, positionOf, rearrangement, removal } from './edits.js'
import { checkIds, toElements } from './elements.js'
import { showInHeldView } from './placing.js'
import type { Place } from './placing.js'
import { coreNamed, coresNamed } from './selection.js'

/** As the view shows it. */
type Side = 'before' | 'after'

export const refuseSortedMove = (): never =>
  fail('Cannot move rows in a sorted view. Set the sort option to undefined first, or change what it sorts by.')

const refuseUnshown = () =>
  fail('Cannot move a hidden row, or a removed one: it has no offset. Show it first.', RangeError)

/** All rows as they are now, if the collection allows the action. */
export function coresFor({ list }: Bindings, action: Action): RowCore[] {
  const cores = list.readCores()
  checkAction(action, list.sourceRows.snapshot)
  return cores
}

function clampDestination(offset: number, last: number): number {
  if (!Number.isInteger(offset)) fail(`The offset is ${describe(offset)}. Pass an integer.`, RangeError)
  return Math.max(0, Math.min(offset, last))
}

function keepOnly(bindings: Bindings, cores: RowCore[]): void {
  const elements = cores.map(({ stored }) => stored)
  bindings.commit(rearrangement(bindings.list.sourceRows, cores, elements))
}

/** `place` goes in the direction of the source. Returns the new rows in the order given. */
function add(bindings: Bindings, given: unknown[], place: Place, isReversed?: boolean): object[] {
  const { length } = coresFor(bindings, 'add')
  if (!given.length) return []
  const { sourceRows, heldView } = bindings.list
  heldView?.check()
  const position = place.neighbour ? positionOf(sourceRows, place.neighbour) + Number(place.isAfter) : length
  const inSourceOrder = <T>(all: T[]) => (isReversed ? [...all].reverse() : all)
  const elements = inSourceOrder(toElements(bindings, given))
  checkIds(bindings.list, elements, position)
  const edit = addition(sourceRows, position, elements)
  let added: RowCore[]
  bindings.commit({
    toCollection: edit.toCollection,
    // Before the owner hears of it: a synchronous watcher may change the list, and a custom element renders at once.
    toRows() {
      edit.toRows()
      const cores = sourceRows.snapshot.cores.slice(position, position + elements.length)
      showInHeldView(bindings.list, cores, place)
      added = inSourceOrder(cores)
      if (DEV) watchForTakeBack(added)
      noteAddition(added[0])
      return added[0]
    },
  })
  return added!.map(rowOf)
}

export const append = (bindings: Bindings, elements: unknown[]): object[] => add(bindings, elements, {})

function addBeside(bindings: Bindings, neighbour: RowCore | undefined, side: Side, elements: unknown[]): object[] {
  // In a reversed view, before a row is after it in the source.
  const isReversed = !!toValue(bindings.list.options.reverse)
  return add(bindings, elements, { neighbour, isAfter: (side === 'after') !== isReversed }, isReversed)
}

export function insert(bindings: Bindings, offset: number, elements: unknown[]): object[] {
  const shown = bindings.list.readShown()
  const next = shown[clampDestination(offset, shown.length)]
  return addBeside(bindings, next ?? shown.at(-1), next ? 'before' : 'after', elements)
}

export function insertBesideRow(bindings: Bindings, core: RowCore, side: Side, elements: unknown[]): object[] {
  bindings.list.refresh()
  if (!core.isRemoved) return addBeside(bindings, core, side, elements)
  if (DEV) warnRemoved()
  return []
}

function removeAll(bindings: Bindings, leaving: Set<RowCore>): void {
  if (!leaving.size) return
  const cores = coresFor(bindings, 'remove')
  noteRemoval(leaving)
  const isStaying = (core: RowCore) => !leaving.has(core)
  if (leaving.size === 1) bindings.commit(removal(bindings.list, [...leaving][0]))
  else keepOnly(bindings, cores.filter(isStaying))
}

export function remove(bindings: Bindings, selection: unknown): void {
  removeAll(bindings, coresNamed(bindings, selection))
}

export function removeRow(bindings: Bindings, core: RowCore): void {
  bindings.list.refresh()
  if (!core.isRemoved) removeAll(bindings, new Set([core]))
}

/** The shown rows trade places among themselves, so hidden ones stay exactly where they are. */
function reorder(bindings: Bindings, arrange: (shown: RowCore[]) => RowCore[]): void {
  const cores = [...coresFor(bindings, 'move')]
  if (unref(bindings.list.options.sort)) refuseSortedMove()
  const shown = bindings.list.readShown()
  const order = arrange(shown)
  if (isSameSequence(order, shown)) return
  bindings.list.sourceRows.renumber()
  shown.forEach((core, offset) => (cores[core.position] = order[offset]))
  keepOnly(bindings, cores)
}

export function move(bindings: Bindings, selection: unknown, to: number): void {
  reorder(bindings, (shown) => {
    const moving = coresNamed(bindings, selection)
    const rest = shown.filter((core) => !moving.has(core))
    if (rest.length + moving.size > shown.length) refuseUnshown()
    const at = clampDestination(to, rest.length)
    return [...rest.slice(0, at), ...shown.filter((core) => moving.has(core)), ...rest.slice(at)]
  })
}

export function moveRow(bindings: Bindings, core: RowCore, to: number): void {
  bindings.list.refresh()
  if (!core.isRemoved) move(bindings, rowOf(core), to)
  else if (DEV) warnRemoved()
}

export function swap(bindings: Bindings, a: unknown, b: unknown): void {
  reorder(bindings, (shown) => {
    const [first, second] = [a, b].map((one) => shown.indexOf(coreNamed(bindings, one)))
    if (first < 0 || second < 0) refuseUnshown()
    return Object.assign([...shown], { [first]: shown[second], [second]: shown[first] })
  })
}
