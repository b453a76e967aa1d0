// Writes to one row's element.
import { isReactive, isReadonly, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { isObject, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { rootDraft } from '../copy/draft.js'
import { draftOf } from '../copy/facade.js'
import { isCopyable } from '../copy/plain.js'
import { fieldOf, isAlreadyStored, toStored, unwrap } from '../copy/stored.js'
import { idOf } from '../list/ids.js'
import { wakeDue } from '../reactivity/signal.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { BindingList } from './bindings.js'
import { checkAction } from './collection.js'
import { positionOf, replacement } from './edits.js'
import { isOpen, refuse } from './owner.js'

/** Whether the element is reached through a draft. Also where no write can land, so that a nested one throws. */
export function isDrafted({ owner: { fieldMode: mode } }: BindingList, element: unknown): boolean {
  if (!isObject(element)) return false
  const takesWrites = mode !== 'copy' && isOpen(element) && (mode === 'in-place' || isReactive(element))
  return !takesWrites && isCopyable(toRaw(element))
}

/** An `id` that throws on a new element must do so before anything changes. */
export function checkIds(list: BindingList, elements: unknown[], start: number): void {
  elements.forEach((element, step) => idOf(list.lineup.snapshot, element, start + step))
}

/** What the list is to store for an element that the user has given. */
export function toElement({ owner, lineup }: BindingList, value: unknown): unknown {
  const draft = draftOf(value)
  const given = (draft?.isRoot ? draft.record : recordOf(value))?.stored ?? value
  if (isReactive(given) && owner.keepsReactiveElements(lineup.snapshot)) return given
  return toStored(value, { isInPlace: owner.mode === 'in-place', isElement: true, collection: lineup.snapshot.raw })
}

/** Stores an element that holds no row. */
export function replaceElement(list: BindingList, record: RowRecord, element: unknown): void {
  const { lineup, owner } = list
  // A new Set can be made around a new version. In place, it would lose its position.
  if (!isSet(lineup.snapshot.raw) || owner.mode !== 'copy') checkAction('replace', lineup.snapshot)
  checkIds(list, [element], positionOf(lineup, record))
  list.commit(replacement(lineup, record, element))
}

/** `row.element = value` */
export function setElement(list: BindingList, record: RowRecord, value: unknown): void {
  checkAction('replace', list.lineup.snapshot)
  if (!Object.is(unwrap(value), toRaw(record.stored))) replaceElement(list, record, toElement(list, value))
}

/** `row.name = value` */
export function writeField(list: BindingList, record: RowRecord, name: PropertyKey, value: unknown): void {
  const element = list.readElement(record)
  if (isDrafted(list, element)) setField(rootDraft(record).proxy, name, value)
  else if (!isObject(element)) setField(element, name, value)
  else if (!isAlreadyStored(toRaw(element), name, value)) mutateField(list, record, element, name, value)
}

/** For an element that is never copied. By copy, the ref still gets a new collection. */
function mutateField(list: BindingList, record: RowRecord, element: Fields, name: PropertyKey, value: unknown): void {
  const raw = toRaw(element)
  const isByCopy = list.owner.fieldMode === 'copy'
  if (isReadonly(element) && !isByCopy) refuse(list.lineup.snapshot.raw)
  const target = isReadonly(element) ? raw : element
  const oldValue = name in raw ? raw[name] : DELETED
  const destination = { ...fieldOf(target, name), isInPlace: !isByCopy, collection: list.lineup.snapshot.raw }
  setField(target, name, toStored(value, destination))
  const isUnseen = !isReactive(target) || name === '__proto__'
  if (isUnseen) record.wake('element')
  try {
    if (isByCopy) list.replaceElement(record, raw)
    else if (isUnseen) list.reportUnseenWrite()
  } catch (error) {
    setField(target, name, oldValue)
    throw error
  } finally {
    wakeDue()
  }
}
