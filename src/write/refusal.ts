import { fail } from '../base/errors.js'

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

/** Throws for a source that cannot take a write. */
export function refuse(reason: keyof typeof REASONS): never {
  fail(`Cannot write to this source: ${REASONS[reason]}`)
}
