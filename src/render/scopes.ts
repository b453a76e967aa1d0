import { Comment, createVNode, getCurrentInstance } from 'vue'
import type { FunctionalComponent, Slot, VNode } from 'vue'
import { keepMounted } from '../reactivity/internals.js'
import { renderCovered } from '../row/readers.js'
import { stateOf } from '../row/proxy.js'
import type { RowFields } from '../row/types.js'

export type AnyRow = RowFields<unknown, unknown>

/** Reads `index` and `element` when the slot does. A proxy is much cheaper to make than an object with getters. */
const lazySlotProps: ProxyHandler<Record<string, unknown>> = {
  get: (props, name) => (name === 'index' || name === 'element' ? (props.row as AnyRow)[name] : props[name as string]),
}

const slotPropsOf = (row: AnyRow) =>
  new Proxy<Record<string, unknown>>({ row, index: undefined, element: undefined }, lazySlotProps)

/** An element, a component, or the comment that `v-if` leaves in its place. */
const isSingleRoot = ({ type }: VNode) => typeof type !== 'symbol' || type === Comment

/** Renders a slot in an effect of its own. */
const Scope: FunctionalComponent<{ slot: Slot; row?: AnyRow }> = ({ slot, row }) => {
  const nodes = renderCovered(stateOf(row), getCurrentInstance()?.effect, () => slot(row ? slotPropsOf(row) : {}))
  // TransitionGroup needs an element as the root. A Vapor parent's slot moves only inside a fragment.
  return nodes?.length === 1 && isSingleRoot(nodes[0]) ? nodes[0] : nodes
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
