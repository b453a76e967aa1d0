import { createVNode, Fragment } from 'vue'
import type { FunctionalComponent, Slot, VNode } from 'vue'
import { keepMounted } from '../internals.js'
import type { RowFields } from '../types.js'

export type AnyRow = RowFields<unknown, unknown>

/** `index` and `element` are getters, so that a slot depends only on those it reads. */
const slotPropsOf = (row: AnyRow) => ({
  row,
  get index() {
    return row.index
  },
  get element() {
    return row.element
  },
})

/** Renders a slot in an effect of its own. */
const Scope: FunctionalComponent<{ slot: Slot; row?: AnyRow }> = ({ slot, row }) => {
  const nodes = slot(row ? slotPropsOf(row) : {})
  // TransitionGroup needs an element as the root. A Vapor parent's slot, a fragment, moves only inside another.
  return nodes?.length === 1 && nodes[0].type !== Fragment ? nodes[0] : nodes
}

/** The slot is a prop, so a slot that closes over new outer values renders again. */
export const createScope = (key: PropertyKey, slot: Slot, row?: AnyRow): VNode => createVNode(Scope, { key, slot, row })

/** Returns a function that gives rows their vnodes, and hands back the mounted vnode of each row that kept its place. */
export function createScopeCache(): (rows: readonly AnyRow[], slot: Slot) => VNode[] {
  let oldRows: readonly AnyRow[] = []
  let oldNodes: VNode[] = []
  let oldSlot: Slot | undefined

  return (rows, slot) => {
    if (slot !== oldSlot) oldRows = []
    // Counted from either end, which covers an edit, a swap, and one insertion or removal without a map.
    const shift = oldRows.length - rows.length
    oldNodes = rows.map((row, offset) => {
      if (oldRows[offset] === row) return oldNodes[offset]
      if (oldRows[offset + shift] === row) return oldNodes[offset + shift]
      return keepMounted(createScope(row.key, slot, row))
    })
    oldRows = rows
    oldSlot = slot
    return oldNodes
  }
}
