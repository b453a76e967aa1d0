// What the package takes from the internals of Vue's renderer. tests/vue-assumptions.test.js tests each function.
import {
  Comment,
  createCommentVNode,
  getCurrentInstance,
  vModelCheckbox,
  vModelDynamic,
  vModelRadio,
  vModelSelect,
} from 'vue'
import type { ComponentInternalInstance, DirectiveBinding, Slot, VNode } from 'vue'

/** Lets a mounted vnode be rendered again as it is, as `v-memo` does. Vue would otherwise clone and compare it. */
export const keepMounted = (vnode: VNode): VNode => Object.assign(vnode, { memo: true })

/** A vnode that `v-memo` or `v-once` has put in its component's cache, or the list that `v-memo` in a `v-for` has. */
export interface Memo {
  cache: unknown[]
  index: number
  value: unknown
}

interface Compiled {
  ctx?: { renderCache?: unknown[]; type?: { __vapor?: boolean } }
  cacheIndex?: number
  memo?: unknown
  ref?: { i?: object; r?: unknown; k?: string; f?: boolean } | null
  children?: unknown
  ssContent?: VNode | null
  ssFallback?: VNode | null
}

/** The component that is rendering. In an app that a hook mounts, `getCurrentInstance` gives the hook's component. */
export const renderingInstance = (): ComponentInternalInstance =>
  ((createCommentVNode() as Compiled).ctx ?? getCurrentInstance()) as ComponentInternalInstance

export function memoOf(vnode: VNode): Memo | undefined {
  const { ctx, cacheIndex, children } = vnode as Compiled
  const cache = ctx?.renderCache
  if (!cache) return
  if (cacheIndex !== undefined && cache[cacheIndex] === vnode) return { cache, index: cacheIndex, value: vnode }
  const index = Array.isArray(children) && (children[0] as Compiled | undefined)?.memo ? cache.indexOf(children) : -1
  return index < 0 ? undefined : { cache, index, value: children }
}

/** Has a `ref="name"` collect an array, as in `v-for`, if it is in the template that uses `instance`. */
export function collectRefInArray(vnode: VNode, instance: ComponentInternalInstance): void {
  const { ref } = vnode as Compiled
  const isNamed = ref && (typeof ref.r === 'string' || ref.k)
  if (isNamed && ref.i === (instance.vnode as Compiled).ctx) ref.f = true
}

/** On the server: whether the template that uses `instance` is that of a Vapor component. */
export const isUsedByVapor = (instance: ComponentInternalInstance): boolean =>
  !!(instance.vnode as Compiled).ctx?.type?.__vapor

/** The `ref="name"`s of the template that uses `instance`, if that is a Vapor one. In doubt, none. */
export function vaporRefsOf({ parent }: ComponentInternalInstance): Record<string, unknown> | undefined {
  return (parent as { vapor?: boolean } | null)?.vapor ? parent!.refs : undefined
}

/** The top-level DOM nodes that a mounted component has rendered. */
export function nodesOf(instance: ComponentInternalInstance): Node[] {
  let root = instance.subTree
  while (root.component?.subTree) root = root.component.subTree
  const nodes: Node[] = []
  const last = root.anchor ?? root.el
  for (let node = root.el as Node | null; node; node = node === last ? null : node.nextSibling) nodes.push(node)
  return nodes
}

/** The node that holds what a component has rendered, once that is mounted. */
export const parentNodeOf = (instance: ComponentInternalInstance): Node | undefined =>
  instance.isMounted ? instance.vnode.el?.parentNode : undefined

/** A `<!-- comment -->` in the template, unlike the one that holds the place of a `v-if`. */
export const isTemplateComment = ({ type, children }: VNode): boolean =>
  type === Comment && !!children && children !== 'v-if'

/** The slots for a component. If they are stable, Vue does not render it again just for being given them. */
export const slotsOf = (content: Slot, isStable: boolean): object => ({ default: content, $stable: isStable })

/** The `v-model` of a select, a checkbox, or an input whose type is bound. */
export const modelOf = (vnode: VNode): DirectiveBinding | undefined =>
  vnode.dirs?.find(({ dir }) => dir === vModelSelect || dir === vModelCheckbox || dir === vModelDynamic)

/** What the slots of a `<Suspense>` gave. Vue calls them as it makes the vnode, and never again. */
export function suspendedContentOf(vnode: VNode): VNode[] | undefined {
  const { ssContent, ssFallback } = vnode as Compiled
  return ssContent && ssFallback ? [ssContent, ssFallback] : undefined
}

/** Compares as `v-model` does. Vue exports that only as the server's check of a radio button. In doubt, by identity. */
export const isLooselyEqual = (model: unknown, value: unknown): boolean =>
  model === value || !!vModelRadio.getSSRProps?.({ value: model } as DirectiveBinding, { props: { value } } as never)

/** Whether the node is in a leave transition, or inside one that is. Production builds name the symbol too. */
export function isLeaving(node: Node | null): boolean {
  if (!node) return false
  const leaveCallback = Object.getOwnPropertySymbols(node).find(({ description }) => description === '_leaveCb')
  const parent = node instanceof ShadowRoot ? node.host : node.parentNode
  return !!(leaveCallback && Reflect.get(node, leaveCallback)) || isLeaving(parent)
}
