// The compiler gives the body of a `v-for` its own memos and arrays of refs. It cannot know that a slot is one too.
import type { ComponentInternalInstance, Slot, VNode } from 'vue'
import { isObject } from '../base/values.js'
import { collectRefInArray, memoOf, suspendedContentOf } from '../reactivity/vnodes.js'
import type { Memo } from '../reactivity/vnodes.js'
import { showModel } from './server-models.js'

/** Weak, since a hidden row outlives its component. */
export type RowComponents = WeakMap<object, WeakRef<ComponentInternalInstance>>

/** What one `ForEach` shares with the components of its rows. */
export interface ForEachContext {
  instance: ComponentInternalInstance
  isOnServer: boolean
  /** The component of each row. Kept only under `manage-focus`. */
  components?: RowComponents
}

const memosByComponent = new WeakMap<ComponentInternalInstance, Memo[]>()

let isInBody = false

/** Renders part of a row as if it were the body of a `v-for`. `component` is the row's own. */
export function renderAsForBody(
  context: ForEachContext,
  component: ComponentInternalInstance,
  render: () => VNode[],
): VNode[] {
  // The slot of a nested `ForEach` belongs to the inner row.
  if (isInBody) return render()
  // All rows share the cache of the component that wrote the slot, so a row's memos are in it only while it renders.
  const known = memosByComponent.get(component)
  known?.forEach(({ cache, index, value }) => (cache[index] = value))
  const found: Memo[] = []
  isInBody = true
  try {
    const nodes = render()
    visit(nodes, context, component, found)
    return nodes
  } finally {
    isInBody = false
    if (known || found.length) takeOut(component, known ?? [], found)
  }
}

function takeOut(component: ComponentInternalInstance, known: Memo[], found: Memo[]): void {
  const isSuperseded = (old: Memo) => found.some(({ cache, index }) => cache === old.cache && index === old.index)
  const memos = [...known.filter((old) => !isSuperseded(old)), ...found]
  for (const { cache, index } of memos) cache[index] = undefined
  memosByComponent.set(component, memos)
}

function visit(node: unknown, context: ForEachContext, component: ComponentInternalInstance, found: Memo[]): void {
  if (Array.isArray(node)) return node.forEach((child) => visit(child, context, component, found))
  if (!isObject(node)) return
  const vnode = node as unknown as VNode
  const memo = memoOf(vnode)
  if (memo) found.push(memo)
  // A vnode that is mounted comes from a memo, and has been visited before.
  if (vnode.el) return
  collectRefInArray(vnode, context.instance)
  if (context.isOnServer) showModel(vnode)
  const children = suspendedContentOf(vnode) ?? vnode.children
  if (Array.isArray(children)) visit(children, context, component, found)
  else if (isObject(children)) vnode.children = wrapSlots(children, context, component)
}

/** The slots of a component within the row are rendered later, by that component. */
function wrapSlots(slots: object, context: ForEachContext, component: ComponentInternalInstance): VNode['children'] {
  // A proxy, because Vue keeps flags on a slot and changes them.
  const asBody: ProxyHandler<Slot> = {
    apply: (slot, _, args) => renderAsForBody(context, component, () => slot(...args)),
  }
  const wrapped: Record<string, unknown> = { ...slots }
  for (const [name, slot] of Object.entries(slots)) {
    if (typeof slot === 'function') wrapped[name] = new Proxy(slot, asBody)
  }
  return wrapped
}
