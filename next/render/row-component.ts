import { Comment, createVNode } from 'vue'
import type { FunctionalComponent, Slot, VNode } from 'vue'
import { isTrackedByRender } from '../reactivity/subscribers.js'
import { createSignal } from '../reactivity/signal.js'
import { isTemplateComment, isUsedByVapor, keepMounted, renderingInstance } from '../reactivity/vnodes.js'
import { readKeptCurrent } from '../row/kept-current.js'
import { coreOf } from '../row/proxy.js'
import type { AnyRow } from '../row/types.js'
import { renderAsForBody } from './v-for-body.js'
import type { ForEachContext } from './v-for-body.js'

type SlotProps = Record<PropertyKey, unknown>

const isRowField = (name: PropertyKey) => name === 'index' || name === 'element'

/** Passes `index` and `element` on to the row. A proxy is much cheaper to make than an object with getters. */
const lazySlotProps: ProxyHandler<SlotProps> = {
  get: (props, name) => (isRowField(name) ? (props.row as SlotProps) : props)[name],
  set: (props, name, value) => Reflect.set(isRowField(name) ? (props.row as SlotProps) : props, name, value),
}

const slotPropsOf = (row: AnyRow) => new Proxy<SlotProps>({ row, index: undefined, element: undefined }, lazySlotProps)

/** TransitionGroup needs an element or a component as the root. A Vapor parent's slot moves only inside a fragment. */
function rootOf(nodes: VNode[] | undefined, { instance, isOnServer }: ForEachContext): VNode | VNode[] | undefined {
  // On the server such a slot gives ordinary vnodes, but the client will look for that fragment.
  if (isOnServer && isUsedByVapor(instance)) return nodes
  const content = nodes?.filter((node) => !isTemplateComment(node))
  if (content?.length !== 1) return nodes
  const [root] = content
  return typeof root.type !== 'symbol' || root.type === Comment ? root : nodes
}

/** Renders a slot in a component of its own, which Vue updates without the other rows. */
const RowComponent: FunctionalComponent<{ slot: Slot; context: ForEachContext; row?: AnyRow }> = ({
  slot,
  context,
  row,
}) => {
  const component = renderingInstance()
  if (!row) {
    // `#empty` and `#separator` are no body of a `v-for`, but on the server their `v-model`s need the same help.
    const render = () => slot({})
    return rootOf(context.isOnServer ? renderAsForBody(context, component, render) : render(), context)
  }
  context.components?.set(row, new WeakRef(component))
  const probe = createSignal()
  const reader = { core: coreOf(row), applies: () => isTrackedByRender(probe, component) }
  const nodes = readKeptCurrent(reader, () => renderAsForBody(context, component, () => slot(slotPropsOf(row))))
  return rootOf(nodes, context)
}

/** The slot is a prop, so a slot that closes over new outer values renders again. */
export const createRowVNode = (key: PropertyKey, slot: Slot, context: ForEachContext, row?: AnyRow): VNode =>
  createVNode(RowComponent, { key, slot, context, row })

/** Not `row.key`, which a row of another list may have too. */
export const vnodeKeyOf = (row: AnyRow): string | number => coreOf(row)?.serial ?? `key ${row.key}`

/** Gives rows their vnodes, and hands back the mounted vnode of each row that has kept its place. */
export class VNodeCache {
  #rows: readonly AnyRow[] = []
  #nodes: VNode[] = []
  #slot: Slot | undefined

  vnodesOf(rows: readonly AnyRow[], slot: Slot, context: ForEachContext): VNode[] {
    const oldRows = slot === this.#slot ? this.#rows : []
    const oldNodes = this.#nodes
    // Counted from either end, which handles an edit, a swap, and one insertion or removal without a map.
    const shift = oldRows.length - rows.length
    this.#nodes = []
    // Not `map`, which is slow on a frozen array.
    for (let offset = 0; offset < rows.length; offset++) {
      const row = rows[offset]
      if (oldRows[offset] === row) this.#nodes.push(oldNodes[offset])
      else if (oldRows[offset + shift] === row) this.#nodes.push(oldNodes[offset + shift])
      else this.#nodes.push(keepMounted(createRowVNode(vnodeKeyOf(row), slot, context, row)))
    }
    this.#rows = rows
    this.#slot = slot
    return this.#nodes
  }
}
