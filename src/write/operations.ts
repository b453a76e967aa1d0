// The list operations. Each works out one splice from rows, or their offsets in the view.
import { toValue, unref } from 'vue'
import { describe, DEV, fail, warn } from '../base/errors.js'
import { isSet, isThenable, tagOf } from '../base/values.js'
import { watchForTakeBack } from '../input/focus-request.js'
import { focusHooks } from '../input/hooks.js'
import { isSameElement } from '../list/entries.js'
import { untracked } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { coreOf, rowOf } from '../row/proxy.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import type { Action } from './collection.js'
import { isPresent, toElements } from './elements.js'
import type { Plan } from './spliced-rows.js'

export const keep = (core: RowCore): Plan[number] => ({ core, element: core.stored })

export const refuseSortedMove = (): never =>
  fail(
    'Cannot move rows in a sorted view.',
    DEV && 'Set the sort option to undefined first, or change what it sorts by.',
  )

const refuseUnshown = () =>
  fail('Cannot move a hidden row, or a removed one: it has no offset.', DEV && 'Show it first.', RangeError)

/** All rows as they are now, if the collection allows the action. */
export function coresFor(list: Bindings, action: Action): RowCore[] {
  const cores = list.readCores()
  checkAction(action, list.sourceRows.snapshot)
  return cores
}

function clamp(offset: number, last: number): number {
  if (!Number.isInteger(offset)) fail(`The offset is ${describe(offset)}.`, DEV && 'Pass an integer.', RangeError)
  return Math.max(0, Math.min(offset, last))
}

function coreNamed(list: Bindings, which: unknown): RowCore {
  const core = coreOf(which) ?? (typeof which === 'number' ? list.readShown()[which] : undefined)
  if (!core && typeof which !== 'number') {
    fail(
      `${describe(which)} is not an offset or a row.`,
      DEV && 'Pass the row itself, not its element or id.',
      RangeError,
    )
  }
  if (!core) {
    fail(
      `No row is at offset ${describe(which)}.`,
      DEV && `Pass the offset of one of the ${list.readShown().length} shown, or a row.`,
      RangeError,
    )
  }
  if (core.list !== list)
    fail('That row belongs to another list.', DEV && 'Pass a row of this one, such as rows.byId(id).')
  return core
}

/** The rows of a selection that are still in the list: one row or offset, or an array or Set of them. */
function coresNamed(list: Bindings, which: unknown): Set<RowCore> {
  list.readCores()
  const all = !coreOf(which) && (Array.isArray(which) || isSet(which)) ? [...which] : [which]
  return new Set(all.map((one) => coreNamed(list, one)).filter((core) => !core.isRemoved))
}

/** Makes `plan` all the rows, with the least splice that does so. */
export function rearrange(list: Bindings, plan: Plan, onRows?: () => void): void {
  const { cores } = list.sourceRows.snapshot
  const isAsItWas = ({ core, element }: Plan[number], old: RowCore) =>
    core === old && isSameElement(element, old.stored)
  let [start, oldEnd, end] = [0, cores.length, plan.length]
  const hasMore = () => start < oldEnd && start < end
  while (hasMore() && isAsItWas(plan[start], cores[start])) start++
  for (; hasMore() && isAsItWas(plan[end - 1], cores[oldEnd - 1]); end--) oldEnd--
  if (start < oldEnd || start < end) list.splice(start, oldEnd - start, plan.slice(start, end), { onRows })
}

/** Adds beside `neighbour` as the view shows it, or else at the end. Returns the new rows in the order given. */
function add(list: Bindings, given: unknown[], neighbour?: RowCore, isBelow?: boolean): object[] {
  const { length } = coresFor(list, 'add')
  if (!given.length) return []
  list.heldView?.refresh()
  // In a reversed view, before a row is after it in the source.
  const isReversed = isBelow !== undefined && !!toValue(list.options.reverse)
  const isAfter = isBelow !== isReversed
  const inSourceOrder = <T>(all: T[]) => (isReversed ? all.toReversed() : all)
  const plan = inSourceOrder(toElements(list, given)).map((element) => ({ element }))
  const position = neighbour ? list.sourceRows.positionOf(neighbour) + Number(isAfter) : length
  let added: RowCore[] = []
  function onRows(cores: RowCore[]) {
    list.heldView?.add(cores, neighbour, isAfter)
    added = inSourceOrder(cores)
    if (DEV) watchForTakeBack(added)
    focusHooks.noteAddition?.(added[0])
  }
  list.splice(position, 0, plan, { onRows })
  return added.map(rowOf)
}

function remove(list: Bindings, which: unknown): void {
  const leaving = coresNamed(list, which)
  if (!leaving.size) return
  const cores = coresFor(list, 'remove')
  focusHooks.noteRemoval?.(leaving)
  if (leaving.size === 1) list.splice(list.sourceRows.positionOf([...leaving][0]), 1, [])
  else rearrange(list, cores.filter((core) => !leaving.has(core)).map(keep))
}

/** Has the shown rows trade places. Hidden ones stay where they are. */
function reorder(list: Bindings, arrange: (shown: RowCore[]) => RowCore[]): void {
  const cores = coresFor(list, 'move').slice()
  if (unref(list.options.sort)) refuseSortedMove()
  const shown = list.readShown()
  list.sourceRows.renumber()
  arrange(shown).forEach((core, offset) => (cores[shown[offset].position] = core))
  rearrange(list, cores.map(keep))
}

function move(list: Bindings, which: unknown, to: number): void {
  reorder(list, (shown) => {
    const moving = coresNamed(list, which)
    const rest = shown.filter((core) => !moving.has(core))
    if (rest.length + moving.size > shown.length) refuseUnshown()
    const at = clamp(to, rest.length)
    return [...rest.slice(0, at), ...shown.filter((core) => moving.has(core)), ...rest.slice(at)]
  })
}

function swap(list: Bindings, a: unknown, b: unknown): void {
  reorder(list, (shown) => {
    const [first, second] = [a, b].map((one) => shown.indexOf(coreNamed(list, one)))
    if (first < 0 || second < 0) refuseUnshown()
    return shown.with(first, shown[second]).with(second, shown[first])
  })
}

function insert(list: Bindings, offset: number, elements: unknown[]): object[] {
  const shown = list.readShown()
  const next = shown[clamp(offset, shown.length)]
  return add(list, elements, next ?? shown.at(-1), !next)
}

/** A batch ends when its function returns, so writes after an `await` would escape it. */
function batch(list: Bindings, change: () => unknown): unknown {
  const refuseAsync = () =>
    fail('batch() was given an async function.', DEV && 'Await first, then make the writes in a batch.')
  if (typeof change !== 'function') fail('batch() needs a function.', DEV && 'Write rows.batch(() => { … }).')
  if (tagOf(change) === '[object AsyncFunction]') refuseAsync()
  return list.batch(() => {
    const result = change()
    return isThenable(result) ? refuseAsync() : result
  })
}

/** The methods that the array of bindings has. */
export const methodsOf = (list: Bindings): object => ({
  append: (...elements: unknown[]) => untracked(() => add(list, elements)),
  insert: (offset: number, ...elements: unknown[]) => untracked(() => insert(list, offset, elements)),
  remove: (which: unknown) => untracked(() => remove(list, which)),
  move: (which: unknown, to: number) => untracked(() => move(list, which, to)),
  swap: (a: unknown, b: unknown) => untracked(() => swap(list, a, b)),
  batch: (change: () => unknown) => untracked(() => batch(list, change)),
})

export const ROW_METHODS: Record<string, ((list: Bindings, core: RowCore, args: unknown[]) => unknown) | undefined> = {
  $remove: (list, core) => remove(list, rowOf(core)),
  $moveTo: (list, core, [to]) => void (isPresent(core) && move(list, rowOf(core), to as number)),
  $insertBefore: (list, core, elements) => (isPresent(core) ? add(list, elements, core, false) : []),
  $insertAfter: (list, core, elements) => (isPresent(core) ? add(list, elements, core, true) : []),
  $focus(list, core, [options]) {
    if (DEV && !focusHooks.requestFocus) warn('row.$focus() did nothing. A <ForEach manage-focus> must show the row.')
    focusHooks.requestFocus?.(core, options, list.isOnServer)
  },
}
