import { readEntries } from '../list/entries.js'
import { matchEntries } from '../list/identity.js'
import { batch, wrapLike } from '../reactivity/internals.js'
import { createList } from '../list/list.js'
import type { List, ListOptions } from '../list/list.js'
import type { Claims } from '../list/reconcile.js'
import { applyChange, copyWithChange } from './collection.js'
import { createEchoes } from '../copy/answers.js'
import { inherit, sameLine } from '../copy/lineage.js'
import { refuse } from './owner.js'
import type { Owner } from './owner.js'

/**
 * Makes the source hold these rows, in one update. The rows from position `at` on get the `fresh` elements;
 * `undefined` stands for a new row.
 */
export type Commit = (rows: Claims, at?: number, fresh?: unknown[]) => void

/** A list whose rows follow its own writes, and the one way to make them. */
export function createWriter(owner: Owner, options: ListOptions): [List, Commit] {
  let planned: Claims | undefined
  const echoes = createEchoes(() => list.matched.refresh())
  const list = createList(owner.read, options, (before, after) => {
    const claims =
      (planned && before.raw === after.raw ? planned : echoes.claim(before, after)) ??
      matchEntries(before, after, [sameLine]).map((old) => before.rows[old])
    // Drafts and nested lists follow their objects into an element that came from outside, such as a clone.
    after.items.forEach((item, position) => {
      if (item !== before.items[position] && claims[position]?.draft) inherit(claims[position].item, item)
    })
    return claims
  })

  const commit: Commit = (rows, at = 0, fresh = []) => {
    const before = list.matched.read()
    const items = rows.map((row, position) =>
      row && row === before.rows[position] ? before.items[position] : row?.item,
    )
    fresh.forEach((item, step) => (items[at + step] = item))
    const { id } = options
    // An `id` that throws on a new element must do so before anything changes.
    if (typeof id === 'function') {
      fresh.forEach((item, step) => id(wrapLike(before.source, item), before.indexes ? before.indexes[at] : at + step))
    }

    if (owner.mode === 'copy') {
      const copy = copyWithChange(before, { rows, items })
      echoes.propose(before, readEntries(copy, id), rows, fresh, () => owner.assign(copy))
    } else if (owner.mode) {
      batch(() => {
        applyChange(before.source, before, { rows, items })
        planned = rows
        owner.touch()
        list.matched.refresh()
        planned = undefined
      })
    } else refuse(before.raw)
  }

  return [list, commit]
}
