// Development only: why a source cannot take a write, and what to pass instead.
import { isReactive } from 'vue'
import type { Reading } from '../copy/model.js'
import { isReadonlyProxy } from '../reactivity/refs.js'
import type { WriteMode } from './types.js'

export function explainRefusal({ value, isTemporary }: Reading, write: WriteMode | undefined): string {
  if (value == null) {
    return 'It is null or undefined, and there is no ref to assign an array to. Pass one, such as toRef(state, "list").'
  }
  const elements = Array.isArray(value) ? value : []
  if (!Object.isExtensible(value) || [value, ...elements].some(isReadonlyProxy)) {
    return 'It is read-only. Pass a ref that takes a copy: defineModel, or a writable computed.'
  }
  // As from a computed that filters deep state.
  if (isTemporary || (!isReactive(value) && elements.some(isReactive))) {
    return (
      'It gives a temporary collection, which nobody stores. ' +
      'Pass a writable computed, or the whole list and the filter option.'
    )
  }
  if (write === 'copy') {
    return 'write is "copy", and there is no ref to assign the copy to. Pass a ref, or leave the option out.'
  }
  return (
    "It gives plain data that Vue does not track. Pass a writable computed (a store's is storeToRefs(store).list). " +
    'If the list is inside a shallowRef, make that a deep ref. If it is only shown, use useIndexed.'
  )
}
