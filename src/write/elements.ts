// Writes to one row's element.
import { isReactive, toRaw } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { DELETED, setField } from '../base/fields.js'
import { isObject, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { rootStandIn } from '../copy/stand-in.js'
import type { StandIn } from '../copy/stand-in.js'
import { isCopyable } from '../copy/plain.js'
import { isAlreadyStored, isDeepState, toStored, toStoredAll } from '../copy/stored.js'
import { standInOf, unwrap } from '../copy/unwrap.js'
import { idOf } from '../list/ids.js'
import { refuseRowField } from '../list/list.js'
import type { List } from '../list/list.js'
import { wrapLike } from '../reactivity/internals.js'
import { isReadonlyProxy, withoutReadonly } from '../reactivity/refs.js'
import { wakeDue } from '../reactivity/signal.js'
import { warnRemoved } from '../row/ignored-write.js'
import { coreOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import { positionOf, replacement } from './edits.js'
import { isOpen } from './mode.js'

/**
 * Whether the element is reached through a stand-in. That is so by copy, and also over a source that cannot be written:
 * there the stand-in makes `row.address.city = x` throw, where it would otherwise change a temporary object in silence.
 */
export function needsStandIn({ owner: { fieldMode } }: Bindings, core: RowCore): boolean {
  const { element } = core
  if (!isObject(element)) return false
  const isWrittenInPlace = fieldMode !== 'copy' && isOpen(element) && (fieldMode === 'in-place' || isReactive(element))
  if (isWrittenInPlace) return false
  // Asked on each read, and `isCopyable` looks at every field.
  return (core.standIn as StandIn | undefined)?.value === element || isCopyable(toRaw(element))
}

/** The core behind a row, or behind its `element` where that is a stand-in. */
export function coreBehind(value: unknown): RowCore | undefined {
  const standIn = standInOf(value)
  if (!standIn) return coreOf(value)
  return standIn.isRoot ? standIn.core : undefined
}

/** An `id` that throws on a new element must do so before anything changes. */
export function checkIds(list: List, elements: unknown[], start: number): void {
  elements.forEach((element, step) => idOf(list.sourceRows.snapshot, element, start + step))
}

/** What the list is to store for the elements that the user has given. */
export const toElements = ({ owner, list }: Bindings, values: unknown[]): unknown[] =>
  toStoredAll(values, { isDeep: owner.isDeep(list.sourceRows.snapshot), isByCopy: owner.mode === 'copy' })

function replaceElement(bindings: Bindings, core: RowCore, element: unknown): void {
  const { list, owner } = bindings
  const { sourceRows } = list
  // A new Set can be made around a new version. In place, it would lose its position.
  if (!isSet(sourceRows.snapshot.raw) || owner.mode !== 'copy') checkAction('replace', sourceRows.snapshot)
  checkIds(list, [element], positionOf(sourceRows, core))
  bindings.commit(replacement(list, core, element))
}

/** `row.element = value` */
export function setElement(bindings: Bindings, core: RowCore, value: unknown): void {
  const { stage, sourceRows } = bindings.list
  if (value === DELETED) fail('Cannot delete row.element. Call row.$remove().')
  stage.check()
  if (core.isRemoved) {
    if (DEV) warnRemoved()
    return
  }
  checkAction('replace', sourceRows.snapshot)
  if (!Object.is(unwrap(value), toRaw(core.stored))) replaceElement(bindings, core, toElements(bindings, [value])[0])
}

/** Gives the row the next version of its element, after a write by copy to one of its fields. */
export function setVersion(bindings: Bindings, core: RowCore, version: object): void {
  const { list, owner } = bindings
  list.stage.check()
  const staysReactive = isReactive(core.stored) && !owner.isDeep(list.sourceRows.snapshot)
  replaceElement(bindings, core, staysReactive ? wrapLike(core.stored, version) : version)
}

/** `row.name = value` */
export function writeField(bindings: Bindings, core: RowCore, name: PropertyKey, value: unknown): void {
  refuseRowField(core, name)
  const element = bindings.list.readElement(core)
  if (needsStandIn(bindings, core)) {
    // A copy of a removed element would reach nobody.
    if (!core.isRemoved) setField(rootStandIn(core).proxy, name, value)
    else if (DEV) warnRemoved()
  } else if (!isObject(element)) setField(element, name, value)
  else if (!isAlreadyStored(toRaw(element), name, value)) mutateField(bindings, core, name, value)
}

/** For an element that is never copied. By copy, the ref still gets a new collection. */
function mutateField(bindings: Bindings, core: RowCore, name: PropertyKey, value: unknown): void {
  const element = core.element as Fields
  const raw = toRaw(element)
  const { owner } = bindings
  // An instance that a getter has just built. Only a setter can save the write: the source's, or the field's own.
  const isTemporary = !core.isRemoved && !owner.fieldMode && !isReactive(element) && owner.isBuiltOnRead(element)
  const isByCopy = (isTemporary ? owner.mode : owner.fieldMode) === 'copy'
  const isInherited = name in raw && !Object.hasOwn(raw, name)
  if (!isByCopy && (isReadonlyProxy(element) || (isTemporary && !isInherited))) owner.refuse(element)
  const target = withoutReadonly(element)
  const oldValue = name in raw ? target[name] : DELETED
  setField(target, name, toStored(value, { isDeep: isDeepState(target), isByCopy }))
  const isUnseen = !isReactive(target) || name === '__proto__'
  if (isUnseen) core.wake('element')
  if (core.isRemoved) return void wakeDue()
  try {
    if (isByCopy) setVersion(bindings, core, raw)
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
