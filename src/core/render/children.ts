import { createVNode } from 'vue'
import type { Component, Slot, Slots, VNode } from 'vue'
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

/** Subscribes to the lists that the rows belong to, on the rows' behalf. A composable's array has just one. */
function keepFresh(rows: readonly AnyRow[]) {
  for (const row of 'byId' in rows ? rows.slice(0, 1) : rows) void [row.$removed, row.$first]
}

const noContent: Slot = () => []

/** Returns the render function of one `ForEach`. */
export function createListRenderer(slots: Slots): (rows: readonly AnyRow[], wrapper?: Wrapper) => VNode | VNode[] {
  let scopesOf = createScopeCache()
  let oldWrapper: Wrapper | undefined

  function renderChildren(rows: readonly AnyRow[], cache: typeof scopesOf): VNode[] {
    const { default: content = noContent, empty, separator } = slots
    const scopes = cache(rows, content)
    if (!rows.length) return empty ? [createScope(EMPTY_KEY, empty)] : []
    if (!separator) return [...scopes]
    return scopes.flatMap((scope, offset) => (offset ? [separatorBefore(rows[offset], separator), scope] : scope))
  }

  return (rows, wrapper) => {
    keepFresh(rows)
    // A vnode is reused only while it stays mounted. A new wrapper remounts it, and a component may at any time.
    if (wrapper !== oldWrapper) scopesOf = createScopeCache()
    oldWrapper = wrapper
    if (!wrapper) return renderChildren(rows, scopesOf)
    if (typeof wrapper === 'string') return createVNode(wrapper, null, renderChildren(rows, scopesOf))
    return createVNode(wrapper, null, () => renderChildren(rows, createScopeCache()))
  }
}
