import { isReactive, isReadonly, isRef, isShallow, reactive, shallowRef, toRaw, toValue, triggerRef, unref } from 'vue'
import { describe, fail } from '../base/errors.js'
import { hasOwnSetter } from '../reactivity/internals.js'
import { isMapOrSet, isObject } from '../base/values.js'
import { readSource } from '../copy/draft.js'
import { optimisticOf } from '../copy/outbox.js'
import { isPlain } from '../copy/plain.js'
import type { WriteMode } from './types.js'

/** The source of a list of bindings, and the way it wants to be written. */
export interface Owner {
  /** The collection. Tracked; also decides `mode`. */
  read(): unknown
  /** `undefined` if the collection cannot be written at all. */
  mode: WriteMode | undefined
  /** Hands over a new collection. Returns whether the owner may yet answer with another. */
  assign(collection: object): boolean
  /** Reports a change that was made in place, in case Vue did not see it. */
  touch(): void
}

/** Whether an object takes writes. */
export const isOpen = (value: unknown): boolean => !isReadonly(value) && Object.isExtensible(value)

export const refuse = (collection: unknown): never =>
  fail(
    `Cannot write to this source: its ${describe(collection)} is read-only, temporary or not reactive. ` +
      'Pass a ref or a writable computed, and narrow it with the filter option.',
  )

export function createOwner(source: unknown, write: WriteMode | undefined): Owner {
  const ref = isRef(source) && !isReadonly(source) ? source : undefined
  const model = ref && write !== 'in-place' && hasOwnSetter(ref) ? optimisticOf(ref) : undefined
  const isValue = !isRef(source) && typeof source !== 'function'
  const given = isValue && (isPlain(source) || isMapOrSet(source)) ? reactive(source as object) : source
  const revision = shallowRef()
  // A deep ref makes our copy of frozen data reactive, yet the copy shares its parts with the original.
  const copies = new WeakSet<object>()
  const readGiven = () => unref(toValue(given))

  function chooseMode(value: unknown): WriteMode | undefined {
    const canCopy = ref && (write !== 'in-place' || value == null)
    // Asked twice, a getter that builds a temporary collection gives two.
    const canMutate = isOpen(value) && (isReactive(value) || isValue || (write && value === readGiven()))
    if (canCopy && (!canMutate || isShallow(ref) || copies.has(toRaw(value) as object))) return 'copy'
    return canMutate ? 'in-place' : undefined
  }

  const owner: Owner = {
    mode: undefined,
    read() {
      void revision.value
      const [value, draft] = readSource(model?.read ?? readGiven)
      owner.mode = model || draft || write === 'copy' ? 'copy' : chooseMode(value)
      return value
    },
    assign(collection) {
      const [value, draft] = readSource(readGiven)
      if (model) return !model.write(collection) || !!draft
      if (draft) draft.replace(collection)
      else if (ref) {
        if (isObject(value)) copies.add(collection)
        ref.value = collection
      } else refuse(value)
      return !!draft
    },
    touch() {
      triggerRef(revision)
      if (ref && !isReactive(ref.value)) triggerRef(ref)
    },
  }
  return owner
}
