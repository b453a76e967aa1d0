// A node that is moved loses its focus, and fires `blur`. So while Vue patches a list, a move of the node that holds
// the focus is carried out by moving its siblings instead. The order comes out the same.
import { queuePostFlushCb } from 'vue'
import type { ComponentInternalInstance } from 'vue'
import { builtInsOf } from '../base/dom.js'
import { afterThisRender } from '../reactivity/timing.js'
import { parentNodeOf } from '../reactivity/vnodes.js'

type Parent = Element & { moveBefore?(node: Node, anchor: Node | null): void }

export const focusedBeside = (node: Node): Element | null => (builtInsOf(node).getRootNode() as Document).activeElement

const holdsFocus = (node: Node): boolean => builtInsOf(node).contains(focusedBeside(node))

/** The siblings from `first` up to `end`, which is left out. */
function siblingsFrom(first: Node | null, end: Node | null): Node[] {
  const siblings: Node[] = []
  for (let node = first; node && node !== end; node = node.nextSibling) siblings.push(node)
  return siblings
}

/** The element that a node is laid out in, which may be across the boundary of a shadow root. */
function boxAround(node: Node): Element | null {
  const { assignedSlot, parentElement, parentNode } = builtInsOf(node as Element)
  return assignedSlot ?? (parentNode instanceof ShadowRoot ? parentNode.host : parentElement)
}

/** Browsers scroll to keep the focused control where it was on the screen, which would take the page along. */
function keepScrollPositions(moving: Node): void {
  const tops = new Map<Element, number>()
  for (let element = boxAround(moving); element; element = boxAround(element)) {
    const box = builtInsOf(element)
    tops.set(box, box.scrollTop)
  }
  // Before the user's hooks and post watchers, whose own scrolling must stand.
  afterThisRender(() => tops.forEach((top, box) => box.scrollTop !== top && box.scrollTo({ top, behavior: 'instant' })))
}

function moveSiblingsInstead(parent: Parent, node: Node, anchor: Node | null): void {
  const goesUp = !!anchor && !!(builtInsOf(node).compareDocumentPosition(anchor) & Node.DOCUMENT_POSITION_PRECEDING)
  const passed = goesUp ? siblingsFrom(anchor, node) : siblingsFrom(node.nextSibling, anchor)
  const destination = goesUp ? node.nextSibling : node
  // Where there is `moveBefore`, the siblings keep their animations, frames and scroll positions.
  const move = builtInsOf(parent).moveBefore ?? Node.prototype.insertBefore
  for (const sibling of passed) move.call(parent, sibling, destination)
}

function insertBefore<T extends Node>(this: Parent, node: T, anchor: Node | null): T {
  const movesFocus = node.parentNode === this && node !== anchor && holdsFocus(node)
  if (!movesFocus) return Object.getPrototypeOf(this).insertBefore.call(this, node, anchor)
  keepScrollPositions(node)
  moveSiblingsInstead(this, node, anchor)
  return node
}

/** Call before `instance` is patched. Lasts until the end of the flush. */
export function holdFocusedNode(instance: ComponentInternalInstance): void {
  const outermost = parentNodeOf(instance)
  // The nodes of a custom renderer have no `getRootNode`.
  if (!outermost?.getRootNode || !holdsFocus(outermost)) return
  // Any of these may be the one that holds the rows: `as` can be a component.
  for (let node: Node = focusedBeside(outermost)!; node !== outermost; node = node.parentNode!) {
    const parent = node.parentNode!
    if (Object.hasOwn(parent, 'insertBefore')) continue
    Object.defineProperty(parent, 'insertBefore', { value: insertBefore, configurable: true })
    queuePostFlushCb(() => Reflect.deleteProperty(parent, 'insertBefore'))
  }
}
