import { isReadonly, toRaw } from 'vue'
import { assign, DELETED } from '../base/fields.js'
import { isIndexable } from '../list/entries.js'
import { describe, fail } from '../base/errors.js'
import type { Claims, Snapshot } from '../list/reconcile.js'
import type { Fields } from '../base/values.js'
import { copyPlain, isPlain } from '../copy/plain.js'
import { unwrap } from '../copy/stored.js'

/** The rows that a list is to have, and their elements. */
export interface Change {
  rows: Claims
  items: unknown[]
}

export const unsupported = (action: string, collection: unknown): never =>
  fail(`Cannot ${action} in ${describe(collection)}. Use an array, or change the source directly.`)

/** Makes `target`, which holds what `before` does, hold the change. Every check comes before the first write. */
export function applyChange(target: unknown, before: Snapshot, { rows, items }: Change): void {
  const isKept = (item: unknown, position: number) => Object.is(toRaw(item), toRaw(before.items[position]))
  if (Array.isArray(target) || (isIndexable(target) && items.length === before.items.length)) {
    items.forEach((item, position) => {
      if (position >= before.items.length || !isKept(item, position)) target[position] = item
    })
    if (target.length > items.length) target.length = items.length
    return
  }

  // The other collections have two changes: some rows go, or one gets a new element.
  const isRemoval = items.length < before.items.length
  const isSet = target instanceof Set
  if (!(isSet ? isRemoval : before.indexes && typeof target === 'object')) {
    unsupported(isRemoval ? 'remove elements' : 'replace elements', target)
  }
  const staying = new Set(rows)
  before.rows.forEach((row, position) => {
    if (isRemoval ? staying.has(row) : isKept(items[position], position)) return
    if (isSet) target.delete(row.item)
    else if (!(target instanceof Map)) assign(target, row.index as string, isRemoval ? DELETED : items[position])
    else if (isRemoval) target.delete(row.index)
    else target.set(row.index, items[position])
  })
}

/** Arrays that are known to hold no proxy, so that a keystroke need not look at every element. */
const unwrapped = new WeakSet<object>()

/** A new collection of the same kind that holds the change. */
export function copyWithChange(before: Snapshot, change: Change): object {
  const { raw } = before
  const items = unwrapped.has(raw as object) && !isReadonly(before.source) ? change.items : change.items.map(unwrap)
  if (raw == null || Array.isArray(raw)) {
    unwrapped.add(items)
    return items
  }
  if (raw instanceof Set) return new Set(items)
  if (raw instanceof Map) return new Map(change.rows.map((row, position) => [row!.index, items[position]]))
  const copy = isIndexable(raw)
    ? raw.slice()
    : isPlain(raw)
      ? copyPlain(raw as Fields)
      : unsupported('make a copy to write', raw)
  applyChange(copy, before, change)
  return copy
}
