// Writes to one row's element.
import { isReactive, toRaw } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { DELETED, setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { changesTo } from '../copy/changes.js'
import { writeInPlace } from '../copy/plain.js'
import { rootStandIn } from '../copy/stand-in.js'
import { isAlreadyStored, isDeepState, toStored, toStoredAll } from '../copy/stored.js'
import { unwrap } from '../copy/unwrap.js'
import { isReadonlyProxy } from '../reactivity/refs.js'
import { wakeDue } from '../reactivity/signal.js'
import type { RowCore } from '../row/core.js'
import { warnRemoved } from '../row/ignored-write.js'
import { isPlainData } from '../row/proxy.js'
import type { Bindings } from './bindings.js'
import { checkAction } from './collection.js'
import { isOpen } from './owner.js'

/**
 * Whether the element is reached through a stand-in. That is so by copy, and also over a source that cannot be written:
 * there the stand-in makes `row.address.city = x` throw, where it would otherwise change a temporary object in silence.
 */
export function needsStandIn({ owner }: Bindings, { element, standIn, stored }: RowCore): boolean {
  const mode = owner.write === 'copy' ? 'copy' : owner.fieldMode
  const isInPlace = mode !== 'copy' && isOpen(element) && (!!mode || isReactive(element))
  return !isInPlace && (!!standIn || isPlainData(toRaw(stored)))
}

/** What the list is to store for the elements that the user has given. */
export const toElements = ({ owner, staysDeep }: Bindings, values: unknown[]): unknown[] =>
  toStoredAll(values, { isDeep: staysDeep, isByCopy: owner.mode === 'copy' })

/** Returns whether a write through the row can land. */
export function isPresent(core: RowCore): boolean {
  core.list.readCores()
  if (DEV && core.isRemoved) warnRemoved()
  return !core.isRemoved
}

/** `row.element = value` */
export function setElement(list: Bindings, core: RowCore, value: unknown): void {
  if (value === DELETED) fail('Cannot delete row.element.', DEV && 'Call row.$remove().')
  if (!isPresent(core)) return
  checkAction('replace', list.sourceRows.snapshot)
  if (Object.is(unwrap(value), toRaw(core.stored))) return
  const [element] = toElements(list, [value])
  list.replace(core, element, changesTo(core.stored, element))
}

/** `row.name = value` */
export function writeField(list: Bindings, core: RowCore, name: PropertyKey, value: unknown): void {
  const element = list.readElement(core)
  if (needsStandIn(list, core)) {
    // A copy of a removed element would reach nobody.
    if (isPresent(core)) setField(rootStandIn(core).proxy, name, value)
  } else if (!isObject(element)) setField(element, name, value)
  else if (!isAlreadyStored(toRaw(element), name, value)) mutateField(list, core, name, value)
}

/** For an element that is not copied. By copy, the ref still gets a new collection. */
function mutateField(list: Bindings, core: RowCore, name: PropertyKey, value: unknown): void {
  const { owner } = list
  const element = core.element as Fields
  const isUnseen = !isReactive(element) || name === '__proto__'
  // An instance that a getter has just built. Only a setter can save the write: the source's, or the field's own.
  const isTemporary = !core.isRemoved && !owner.fieldMode && isUnseen && owner.isBuiltOnRead(element)
  const isByCopy = (isTemporary ? owner.mode : owner.fieldMode) === 'copy'
  const isLost = isTemporary && (Object.hasOwn(element, name) || !(name in element))
  if (!isByCopy && (isReadonlyProxy(element) || isLost)) owner.refuse()
  writeInPlace(element, name, toStored(value, { isDeep: isDeepState(element), isByCopy }), () => {
    if (isUnseen) core.wake('element')
    if (core.isRemoved) wakeDue()
    else if (isByCopy) list.setVersion(core, core.stored as object, [])
    else if (isUnseen) list.changeInPlace(() => list.sourceRows.announce())
  })
}
