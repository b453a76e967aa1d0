import { isReactive, isReadonly, toRaw } from 'vue'
import { assign, DELETED } from '../base/fields.js'
import { fail, warnRemoved } from '../base/errors.js'
import type { List } from '../list/list.js'
import type { RowState } from '../row/record.js'
import { wakeDue, wakeLater } from '../reactivity/signal.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isNoChange, untracked } from '../copy/change.js'
import { unsupported } from './collection.js'
import { createDrafts } from '../copy/draft.js'
import { descend } from '../copy/lineage.js'
import { isOpen, refuse } from './owner.js'
import type { Owner } from './owner.js'
import { isPlain } from '../copy/plain.js'
import { toStored, unwrap } from '../copy/stored.js'
import type { Commit } from './writer.js'

/** Reads and writes of one row's element, made in place or through drafts. */
export function createElementAccess({ matched, elementOf }: List, commit: Commit, owner: Owner) {
  /** Also where no write can land, so that a nested write throws and is not lost. */
  const isDrafted = (element: unknown) =>
    (owner.mode === 'copy' || !isOpen(element) || !(owner.mode || isReactive(element))) && isPlain(element)

  function store(row: RowState, element: unknown) {
    matched.refresh()
    if (row.$removed) return warnRemoved()
    // The start of a line of its own, unless it has one: what the row is given is no version of what it had.
    if (isPlain(element)) descend(element, element)
    commit([...matched.read().rows], row.position, [element])
  }

  const draftRoot = (row: RowState): Fields =>
    (row.draft ??= createDrafts(
      () => elementOf(row),
      (element) => store(row, element),
    ))()

  function writeInPlace(row: RowState, element: Fields, name: PropertyKey, value: unknown) {
    const raw = toRaw(element)
    const needsCopy = owner.mode === 'copy'
    if (isNoChange(raw, name, value)) return
    if (isReadonly(element) && !needsCopy) refuse(matched.read().raw)
    const target = isReadonly(element) ? raw : element
    const oldValue = name in raw ? raw[name] : DELETED
    assign(target, name, toStored(value))
    const isUnseen = !isReactive(target) || name === '__proto__'
    if (isUnseen) wakeLater(row.signals?.element)
    try {
      if (needsCopy) store(row, raw)
      else if (isUnseen) owner.touch()
    } catch (error) {
      assign(target, name, oldValue)
      throw error
    } finally {
      wakeDue()
    }
  }

  return {
    element(row: RowState): unknown {
      const element = elementOf(row)
      return isDrafted(element) ? draftRoot(row) : element
    },

    readNested: (row: RowState, name: PropertyKey, value: object): unknown =>
      isDrafted(row.element) ? draftRoot(row)[name] : value,

    write: (row: RowState, name: PropertyKey, value: unknown): void =>
      untracked(() => {
        const element = elementOf(row)
        if (isDrafted(element)) assign(draftRoot(row), name, value)
        else if (isObject(element)) writeInPlace(row, element, name, value)
        else assign(element, name, value)
      }),

    replace: (row: RowState, element: unknown): void =>
      untracked(() => {
        const { raw } = matched.read()
        if (element === DELETED) fail('Cannot delete row.element. Call row.$remove().')
        if (raw instanceof Set) unsupported('replace elements', raw)
        if (!Object.is(unwrap(element), toRaw(row.item))) store(row, toStored(element))
      }),
  }
}
