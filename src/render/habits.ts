// The compiler gives the body of a `v-for` its own memos and arrays of refs. It cannot know that a slot is one too.
import type { ComponentInternalInstance, Slot, VNode } from 'vue'
import { isObject } from '../base/values.js'
import { collectRefInArray, memoOf } from '../reactivity/vnodes.js'
import type { Memo } from '../reactivity/vnodes.js'
import { markSelected } from './select.js'

/** Weak, since a hidden row outlives its scope. */
export type Scopes = WeakMap<object, WeakRef<ComponentInternalInstance>>

/** What one `ForEach` shares with the scopes of its rows. */
export interface Loop {
  instance: ComponentInternalInstance
  isOnServer: boolean
  /** The scope of each row. Kept only under `manage-focus`. */
  scopes?: Scopes
}

const memosByScope = new WeakMap<ComponentInternalInstance, Memo[]>()

let isInBody = false

/** Renders part of a row as the body of a loop. `scope` is the row's own component. */
export function renderAsLoopBody(loop: Loop, scope: ComponentInternalInstance, render: () => VNode[]): VNode[] {
  // The slot of a nested `ForEach` belongs to the inner row.
  if (isInBody) return render()
  // All rows share the cache of the component that wrote the slot, so a row's memos are in it only while it renders.
  const known = memosByScope.get(scope)
  known?.forEach(({ cache, index, value }) => (cache[index] = value))
  const found: Memo[] = []
  isInBody = true
  try {
    const nodes = render()
    visit(nodes, loop, scope, found)
    return nodes
  } finally {
    isInBody = false
    if (known || found.length) takeOut(scope, known ?? [], found)
  }
}

function takeOut(scope: ComponentInternalInstance, known: Memo[], found: Memo[]): void {
  const isSuperseded = (old: Memo) => found.some(({ cache, index }) => cache === old.cache && index === old.index)
  const memos = [...known.filter((old) => !isSuperseded(old)), ...found]
  for (const { cache, index } of memos) cache[index] = undefined
  memosByScope.set(scope, memos)
}

function visit(node: unknown, loop: Loop, scope: ComponentInternalInstance, found: Memo[]): void {
  if (Array.isArray(node)) return node.forEach((child) => visit(child, loop, scope, found))
  if (!isObject(node)) return
  const vnode = node as unknown as VNode
  const memo = memoOf(vnode)
  if (memo) found.push(memo)
  // One that is mounted has been visited before.
  if (vnode.el) return
  collectRefInArray(vnode, loop.instance)
  if (loop.isOnServer) markSelected(vnode)
  const { children } = vnode
  if (Array.isArray(children)) visit(children, loop, scope, found)
  else if (isObject(children)) vnode.children = wrapSlots(children, loop, scope)
}

/** The slots of a component within the row are rendered later, by that component. */
function wrapSlots(slots: object, loop: Loop, scope: ComponentInternalInstance): VNode['children'] {
  // A proxy, because Vue keeps flags on a slot and changes them.
  const asBody: ProxyHandler<Slot> = { apply: (slot, _, args) => renderAsLoopBody(loop, scope, () => slot(...args)) }
  const wrapped: Record<string, unknown> = { ...slots }
  for (const [name, slot] of Object.entries(slots)) {
    if (typeof slot === 'function') wrapped[name] = new Proxy(slot, asBody)
  }
  return wrapped
}
