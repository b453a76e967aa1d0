import { isReactive } from 'vue'
import { fail } from '../base/errors.js'
import { readTwice } from '../copy/stable.js'
import { isReadonlyProxy } from '../reactivity/refs.js'
import { isOpen } from './mode.js'
import type { WriteMode } from './types.js'

const REASONS = {
  absent: 'it is null or undefined, and there is no ref to assign an array to. Pass one, such as toRef(state, "list").',
  'read-only': 'it is read-only. Pass a ref that takes a copy: defineModel, or a writable computed.',
  temporary:
    'it gives a temporary collection, which nobody stores. ' +
    'Pass a writable computed, or the whole list and the filter option.',
  'no ref': 'write is "copy", and there is no ref to assign the copy to. Pass a ref, or leave the option out.',
  untracked:
    "it gives plain data that Vue does not track. Pass a writable computed (a store's is storeToRefs(store).list). " +
    'If the list is inside a shallowRef, make that a deep ref. If it is only shown, use useIndexed.',
}

export function refuse(reason: keyof typeof REASONS): never {
  fail(`Cannot write to this source: ${REASONS[reason]}`)
}

/** Works out why a source cannot take a write, and throws that. `element` is the one that the write was for, if any. */
export function refuseSource(read: () => unknown, write: WriteMode | undefined, element: unknown): never {
  const { value, isTemporary } = readTwice(read)
  if (value == null) refuse('absent')
  if (!isOpen(value) || isReadonlyProxy(element)) refuse('read-only')
  // As from a computed that filters deep state.
  const isDerived = Array.isArray(value) && !isReactive(value) && value.some(isReactive)
  if (isTemporary || isDerived) refuse('temporary')
  refuse(write === 'copy' ? 'no ref' : 'untracked')
}
