import { createVNode, Fragment } from 'vue'
import type { Component, Slot, Slots, VNode } from 'vue'
import { isSameSequence } from '../base/values.js'
import { withoutThrowing } from '../reactivity/timing.js'
import { keepMounted, slotsOf } from '../reactivity/vnodes.js'
import { coreOf } from '../row/proxy.js'
import type { AnyRow } from '../row/types.js'
import { FocusManager } from './focus.js'
import type { ForEachContext } from './v-for-body.js'
import { holdFocusedNode } from './moves.js'
import { createRowVNode, VNodeCache, vnodeKeyOf } from './row-component.js'

type Wrapper = string | Component

const noContent: Slot = () => []

/** Turns the rows of one `ForEach` into vnodes. */
export class Renderer {
  #context: ForEachContext
  readonly #slots: Slots
  #cache = new VNodeCache()
  #rows: readonly AnyRow[] = []
  #wrapper: Wrapper | undefined
  /** All that the last tree was made of. */
  #inputs: unknown[] = []
  #tree: VNode | undefined
  #focus: FocusManager | undefined

  constructor(context: ForEachContext, slots: Slots) {
    this.#context = context
    this.#slots = slots
  }

  /** `rows` must not be mutated later. `isOneList` says that they all come from the same list as the first. */
  render(rows: readonly AnyRow[], isOneList: boolean, wrapper: Wrapper | undefined, managesFocus: boolean): VNode {
    // Subscribes to the lists on their rows' behalf. See kept-current.ts.
    for (const row of isOneList ? [rows[0]] : rows) coreOf(row)?.host.list.refresh()

    if (managesFocus && !this.#focus && !this.#context.isOnServer) this.#startManagingFocus()
    // A vnode is reused only while it stays mounted, and a new wrapper remounts it.
    if (wrapper !== this.#wrapper) this.#cache = new VNodeCache()
    const context = this.#context
    if (rows !== this.#rows && !context.isOnServer) withoutThrowing(() => holdFocusedNode(context.instance))
    this.#focus?.show(managesFocus ? rows : [])
    this.#rows = rows
    this.#wrapper = wrapper

    // Each keystroke through `v-model` arrives as a new prop, with the same rows.
    const { default: content, empty, separator } = this.#slots
    const inputs = [rows, context, wrapper, content, empty, separator]
    const isUnchanged = isSameSequence(inputs, this.#inputs)
    this.#inputs = inputs
    if (wrapper && typeof wrapper !== 'string') {
      // A component may remount its content at any time, and hot reload replaces it only on seeing a new vnode.
      const renderRows = () => this.#children(new VNodeCache())
      return createVNode(wrapper, null, slotsOf(renderRows, isUnchanged))
    }
    if (!isUnchanged) this.#tree = keepMounted(createVNode(wrapper || Fragment, null, this.#children(this.#cache)))
    return this.#tree!
  }

  /** A new context makes each row render again, and so register its component. */
  #startManagingFocus(): void {
    this.#focus = new FocusManager(this.#context.instance)
    this.#context = { ...this.#context, components: this.#focus.components }
    this.#cache = new VNodeCache()
  }

  #children(cache: VNodeCache): VNode[] {
    const { default: content = noContent, empty, separator } = this.#slots
    const rows = this.#rows
    const vnodes = cache.vnodesOf(rows, content, this.#context)
    if (!rows.length) return empty ? [createRowVNode('empty', empty, this.#context)] : []
    if (!separator) return [...vnodes]
    const separatorBefore = (row: AnyRow) => createRowVNode(`before ${vnodeKeyOf(row)}`, separator, this.#context)
    return vnodes.flatMap((vnode, offset) => (offset ? [separatorBefore(rows[offset]), vnode] : vnode))
  }
}
