import { createVNode, Fragment } from 'vue'
import type { Component, Slot, Slots, VNode } from 'vue'
import { isSameSequence } from '../base/values.js'
import { keepMounted, slotsOf } from '../reactivity/vnodes.js'
import { recordOf } from '../row/proxy.js'
import type { AnyRow } from '../row/types.js'
import { manageFocus } from './focus.js'
import type { Loop } from './habits.js'
import { holdFocusedNode } from './moves.js'
import { createScope, ScopeCache, scopeKeyOf } from './scopes.js'

type Wrapper = string | Component

const noContent: Slot = () => []

/** Turns the rows of one `ForEach` into vnodes. */
export class Renderer {
  #loop: Loop
  readonly #slots: Slots
  #cache = new ScopeCache()
  #rows: readonly AnyRow[] = []
  #wrapper: Wrapper | undefined
  /** All that the last tree was made of. */
  #inputs: unknown[] = []
  #tree: VNode | undefined

  constructor(loop: Loop, slots: Slots) {
    this.#loop = loop
    this.#slots = slots
  }

  /** `rows` must never change. `isOneList` spares a visit to each of them. */
  render(rows: readonly AnyRow[], isOneList: boolean, wrapper: Wrapper | undefined, managesFocus: boolean): VNode {
    // Subscribes to the lists on their rows' behalf. See cover.ts.
    for (const row of isOneList ? [rows[0]] : rows) recordOf(row)?.host.list.refresh()

    if (managesFocus && !this.#loop.scopes) this.#startKeepingScopes()
    // A vnode is reused only while it stays mounted, and a new wrapper remounts it.
    if (wrapper !== this.#wrapper) this.#cache = new ScopeCache()
    const loop = this.#loop
    if (rows !== this.#rows && !loop.isOnServer) {
      holdFocusedNode(loop.instance)
      if (managesFocus) manageFocus(loop.scopes!, this.#rows, rows)
    }
    this.#rows = rows
    this.#wrapper = wrapper

    // Each keystroke through `v-model` arrives as a new prop, with the same rows.
    const { default: content, empty, separator } = this.#slots
    const inputs = [rows, loop, wrapper, content, empty, separator]
    const isUnchanged = isSameSequence(inputs, this.#inputs)
    this.#inputs = inputs
    if (wrapper && typeof wrapper !== 'string') {
      // A component may remount its content at any time, and hot reload replaces it only on seeing a new vnode.
      const renderRows = () => this.#children(new ScopeCache())
      return createVNode(wrapper, null, slotsOf(renderRows, isUnchanged))
    }
    if (!isUnchanged) this.#tree = keepMounted(createVNode(wrapper || Fragment, null, this.#children(this.#cache)))
    return this.#tree!
  }

  /** A new loop has each row render again, and so enter its scope. */
  #startKeepingScopes(): void {
    this.#loop = { ...this.#loop, scopes: new WeakMap() }
    this.#cache = new ScopeCache()
  }

  #children(cache: ScopeCache): VNode[] {
    const { default: content = noContent, empty, separator } = this.#slots
    const rows = this.#rows
    const scopes = cache.scopesOf(rows, content, this.#loop)
    if (!rows.length) return empty ? [createScope('empty', empty, this.#loop)] : []
    if (!separator) return [...scopes]
    const separatorBefore = (row: AnyRow) => createScope(`before ${scopeKeyOf(row)}`, separator, this.#loop)
    return scopes.flatMap((scope, offset) => (offset ? [separatorBefore(rows[offset]), scope] : scope))
  }
}
