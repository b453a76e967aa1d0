import { toValue } from 'vue'
import { describe, fail, warnRemoved } from '../base/errors.js'
import type { List, ListOptions } from '../list/list.js'
import type { RowState } from '../row/record.js'
import { untracked } from '../copy/change.js'
import { unsupported } from './collection.js'
import { toStored } from '../copy/stored.js'
import type { Commit } from './writer.js'

type Offsets = number | readonly number[]

function clampDestination(offset: number, last: number): number {
  if (!Number.isInteger(offset)) fail(`The offset is ${describe(offset)}. Pass an integer.`, RangeError)
  return Math.max(0, Math.min(offset, last))
}

const operation =
  <Args extends unknown[]>(run: (...args: Args) => void) =>
  (...args: Args): void =>
    untracked(() => run(...args))

/** The list operations. Each works out the rows that the source is to have, and commits them. */
export function createOperations({ matched, shown }: List, commit: Commit, options: ListOptions) {
  function arrayRows(action: string): RowState[] {
    const { raw, rows } = matched.read()
    if (raw != null && !Array.isArray(raw)) unsupported(action, raw)
    return rows
  }

  function rowAt(offset: number): RowState {
    const view = shown.read()
    return (
      (Number.isInteger(offset) && view[offset]) ||
      fail(`No row is at offset ${describe(offset)}. Pass the offset of one of the ${view.length} shown.`, RangeError)
    )
  }

  const rowsAt = (offsets: Offsets) => new Set((Array.isArray(offsets) ? [...offsets] : [offsets]).map(rowAt))

  function insertAt(position: number, elements: unknown[]) {
    const rows = arrayRows('add elements')
    const gaps = elements.map(() => undefined)
    if (gaps.length)
      commit([...rows.slice(0, position), ...gaps, ...rows.slice(position)], position, elements.map(toStored))
  }

  function removeRows(leaving: Set<RowState>) {
    if (leaving.size) commit(matched.read().rows.filter((row) => !leaving.has(row)))
  }

  /** The shown rows trade places among themselves, so hidden ones stay exactly where they are. */
  function reorder(arrange: (view: RowState[]) => RowState[]) {
    const rows = [...arrayRows('move elements')]
    if (options.sort) fail('Cannot move rows in a sorted view. Drop the sort option, or change what it sorts by.')
    const view = shown.read()
    const order = arrange(view)
    view.forEach((row, offset) => (rows[row.position] = order[offset]))
    if (order.some((row, offset) => row !== view[offset])) commit(rows)
  }

  const move = (offsets: Offsets, to: number) =>
    reorder((view) => {
      const moving = rowsAt(offsets)
      const rest = view.filter((row) => !moving.has(row))
      const at = clampDestination(to, rest.length)
      return [...rest.slice(0, at), ...view.filter((row) => moving.has(row)), ...rest.slice(at)]
    })

  return {
    methods: {
      append: (...elements: unknown[]) => untracked(() => insertAt(matched.read().rows.length, elements)),
      insert: (offset: number, ...elements: unknown[]) =>
        untracked(() => {
          const view = shown.read()
          const next = view[clampDestination(offset, view.length)]
          const neighbour = next ?? view.at(-1)
          // In a reversed view, before a row is after it in the source.
          const isReversed = !!toValue(options.reverse)
          const position = neighbour ? neighbour.position + +(!!next === isReversed) : matched.read().rows.length
          insertAt(position, isReversed ? elements.reverse() : elements)
        }),
      remove: operation((offsets: Offsets) => removeRows(rowsAt(offsets))),
      move: operation(move),
      swap: operation((a: number, b: number) =>
        reorder((view) => Object.assign([...view], { [a]: rowAt(b), [b]: rowAt(a) })),
      ),
    },
    removeRow: operation((row: RowState) => {
      matched.refresh()
      if (!row.$removed) removeRows(new Set([row]))
    }),
    moveRow: operation((row: RowState, to: number) => {
      shown.refresh()
      if (row.$removed) warnRemoved()
      else if (row.$offset < 0) fail('Cannot move a hidden row: it has no offset. Show it first.', RangeError)
      else move(row.$offset, to)
    }),
  }
}
