// Writes to one row's element.
import { isReactive, toRaw } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { DELETED, setField } from '../base/fields.js'
import { isObject, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { rootDraft } from '../copy/draft.js'
import type { Draft } from '../copy/draft.js'
import { isCopyable } from '../copy/plain.js'
import { isAlreadyStored, isDeepState, toStored, toStoredAll } from '../copy/stored.js'
import { draftOf, unwrap } from '../copy/unwrap.js'
import { idOf } from '../list/ids.js'
import { refuseRowField } from '../list/list.js'
import type { List } from '../list/list.js'
import { wrapLike } from '../reactivity/internals.js'
import { isReadonlyProxy, withoutReadonly } from '../reactivity/refs.js'
import { wakeDue } from '../reactivity/signal.js'
import { warnRemoved } from '../row/ignored-write.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import { replacement } from './edits.js'
import { isOpen } from './mode.js'

/**
 * Whether the element is reached through a draft. That is so by copy, and also over a source that cannot be written:
 * there the draft makes `row.address.city = x` throw, where it would otherwise change a temporary object in silence.
 */
export function isDrafted({ owner: { fieldMode } }: Bindings, record: RowRecord): boolean {
  const { element } = record
  if (!isObject(element)) return false
  const isWrittenInPlace = fieldMode !== 'copy' && isOpen(element) && (fieldMode === 'in-place' || isReactive(element))
  if (isWrittenInPlace) return false
  // Asked on each read, and `isCopyable` looks at every field.
  return (record.draft as Draft | undefined)?.value === element || isCopyable(toRaw(element))
}

/** The record behind a row, or behind its `element` where that is a draft. */
export function recordBehind(value: unknown): RowRecord | undefined {
  const draft = draftOf(value)
  if (!draft) return recordOf(value)
  return draft.isRoot ? draft.record : undefined
}

/** An `id` that throws on a new element must do so before anything changes. */
export function checkIds(list: List, elements: unknown[], start: number): void {
  elements.forEach((element, step) => idOf(list.sourceRows.snapshot, element, start + step))
}

/** What the list is to store for the elements that the user has given. */
export const toElements = ({ owner, list }: Bindings, values: unknown[]): unknown[] =>
  toStoredAll(values, owner.isDeep(list.sourceRows.snapshot))

function replaceElement(bindings: Bindings, record: RowRecord, element: unknown): void {
  const { list, owner } = bindings
  const { sourceRows } = list
  // A new Set can be made around a new version. In place, it would lose its position.
  if (!isSet(sourceRows.snapshot.raw) || owner.mode !== 'copy') checkAction('replace', sourceRows.snapshot)
  checkIds(list, [element], sourceRows.positionOf(record))
  bindings.commit(replacement(sourceRows, record, element))
}

/** `row.element = value` */
export function setElement(bindings: Bindings, record: RowRecord, value: unknown): void {
  const { stage, sourceRows } = bindings.list
  if (value === DELETED) fail('Cannot delete row.element. Call row.$remove().')
  stage.check()
  if (record.isRemoved) {
    if (DEV) warnRemoved()
    return
  }
  checkAction('replace', sourceRows.snapshot)
  if (!Object.is(unwrap(value), toRaw(record.stored)))
    replaceElement(bindings, record, toElements(bindings, [value])[0])
}

/** Gives the row the next version of its element, after a write by copy to one of its fields. */
export function setVersion(bindings: Bindings, record: RowRecord, version: object): void {
  const { list, owner } = bindings
  list.stage.check()
  const staysReactive = isReactive(record.stored) && !owner.isDeep(list.sourceRows.snapshot)
  replaceElement(bindings, record, staysReactive ? wrapLike(record.stored, version) : version)
}

/** `row.name = value` */
export function writeField(bindings: Bindings, record: RowRecord, name: PropertyKey, value: unknown): void {
  refuseRowField(record, name)
  const element = bindings.list.readElement(record)
  if (isDrafted(bindings, record)) {
    // A copy of a removed element would reach nobody.
    if (!record.isRemoved) setField(rootDraft(record).proxy, name, value)
    else if (DEV) warnRemoved()
  } else if (!isObject(element)) setField(element, name, value)
  else if (!isAlreadyStored(toRaw(element), name, value)) mutateField(bindings, record, name, value)
}

/** For an element that is never copied. By copy, the ref still gets a new collection. */
function mutateField(bindings: Bindings, record: RowRecord, name: PropertyKey, value: unknown): void {
  const element = record.element as Fields
  const raw = toRaw(element)
  const { owner } = bindings
  // An instance that a getter has just built. Only a setter can save the write: the source's, or the field's own.
  const isTemporary = !record.isRemoved && !owner.fieldMode && !isReactive(element) && owner.isBuiltOnRead(element)
  const isByCopy = (isTemporary ? owner.mode : owner.fieldMode) === 'copy'
  const isInherited = name in raw && !Object.hasOwn(raw, name)
  if (!isByCopy && (isReadonlyProxy(element) || (isTemporary && !isInherited))) owner.refuse(element)
  const target = withoutReadonly(element)
  const oldValue = name in raw ? target[name] : DELETED
  setField(target, name, toStored(value, isDeepState(target)))
  const isUnseen = !isReactive(target) || name === '__proto__'
  if (isUnseen) record.wake('element')
  if (record.isRemoved) return void wakeDue()
  try {
    if (isByCopy) setVersion(bindings, record, raw)
    else if (isUnseen) reportUnseenWrite(bindings)
  } catch (error) {
    setField(target, name, oldValue)
    throw error
  } finally {
    wakeDue()
  }
}

/** Tells the views and the owner of a write that Vue cannot have seen. */
function reportUnseenWrite(bindings: Bindings): void {
  bindings.whileWriting(() => {
    bindings.list.sourceRows.announce(false)
    bindings.owner.reportUnseen()
  })
}
