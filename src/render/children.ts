import { createVNode, Fragment } from 'vue'
import type { Component, Slot, Slots, VNode } from 'vue'
import { keepMounted } from '../reactivity/internals.js'
import { createScope, createScopeCache } from './scopes.js'
import type { AnyRow } from './scopes.js'

export type Wrapper = string | Component

const EMPTY_KEY = Symbol()

/** Symbols, which no row's key can equal. */
const separatorKeys = new WeakMap<AnyRow, symbol>()

function separatorBefore(row: AnyRow, slot: Slot): VNode {
  if (!separatorKeys.has(row)) separatorKeys.set(row, Symbol())
  return createScope(separatorKeys.get(row)!, slot)
}

/** Subscribes to the lists that the rows belong to, on the rows' behalf. */
function keepFresh(rows: readonly AnyRow[]) {
  for (const row of rows) void [row.$removed, row.$first]
}

const noContent: Slot = () => []

/** Returns the render function of one `ForEach`. */
export function createListRenderer(slots: Slots): (rows: readonly AnyRow[], wrapper?: Wrapper) => VNode {
  let scopesOf = createScopeCache()
  let oldInputs: unknown[] = []
  let tree: VNode

  function renderChildren(rows: readonly AnyRow[], cache: typeof scopesOf): VNode[] {
    const { default: content = noContent, empty, separator } = slots
    const scopes = cache(rows, content)
    if (!rows.length) return empty ? [createScope(EMPTY_KEY, empty)] : []
    if (!separator) return [...scopes]
    return scopes.flatMap((scope, offset) => (offset ? [separatorBefore(rows[offset], separator), scope] : scope))
  }

  function renderTree(rows: readonly AnyRow[], wrapper?: Wrapper): VNode {
    const [oldWrapper] = oldInputs
    // A vnode is reused only while it stays mounted. A new wrapper remounts it, and a component may at any time.
    if (wrapper !== oldWrapper) scopesOf = createScopeCache()
    return !wrapper || typeof wrapper === 'string'
      ? createVNode(wrapper || Fragment, null, renderChildren(rows, scopesOf))
      : createVNode(wrapper, null, () => renderChildren(rows, createScopeCache()))
  }

  return (given, wrapper) => {
    // A composable's array never changes, and has rows of one list. Of a user's own array neither is known.
    const isFromComposable = 'byId' in given
    const rows = isFromComposable ? given : [...given]
    keepFresh(isFromComposable ? rows.slice(0, 1) : rows)
    // Each keystroke through `v-model` arrives as a new prop, with the same rows.
    const inputs = [wrapper, rows, slots.default, slots.empty, slots.separator]
    if (inputs.some((input, position) => input !== oldInputs[position])) tree = keepMounted(renderTree(rows, wrapper))
    oldInputs = inputs
    return tree
  }
}
