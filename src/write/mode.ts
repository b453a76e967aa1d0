// Chooses how a source is written. `write` is what the user asked for, and `isModel` is the kind of ref. From those and
// the present value come `mode`, for `append`, `$remove` and `row.element = x`, and `fieldMode`, for `row.name = x`.
//
// | source                                        | `write`  | `isModel` | `mode`   | `fieldMode` |
// | --------------------------------------------- | -------- | --------- | -------- | ----------- |
// | `ref([])`, `reactive([])`, `() => store.list` |          | false     | in-place | in-place    |
// | `ref([])`                                     | copy     | false     | copy     | copy        |
// | `shallowRef([])`, `ref(null)`                 |          | false     | copy     | copy        |
// | `defineModel()`, a writable `computed`        |          | true      | copy     | copy        |
// | `defineModel()`                               | in-place | false     | in-place | in-place    |
// | `toRef` of accessors that hand a list through |          | false     | in-place | in-place    |
// | `toRef` of accessors that build a new list    |          | false     | copy     | none        |
// | `() => items.filter(…)`, `readonly([])`       |          | false     | none     | none        |
//
// With no `mode`, a list operation throws. With no `fieldMode`, a reactive element is still written in place.
import { isReactive, isShallow } from 'vue'
import type { Ref } from 'vue'
import { isCopyable } from '../copy/plain.js'
import { isReadonlyProxy } from '../reactivity/refs.js'
import { isPlainData } from '../row/proxy.js'
import type { WriteMode } from './types.js'

/** What is known of a source, and of the collection that it has just given. */
export interface SourceFacts {
  write: WriteMode | undefined
  /** The source, if it takes assignments. */
  ref: Ref<unknown> | undefined
  isModel: boolean
  /** Whether the collection is part of another list's row that is written by copy. */
  isInCopiedRow: boolean
  /** Whether the ref's getter built it, so that changing it would reach nobody. */
  isTemporary: boolean
  /** Whether it is a copy of frozen or read-only data. It looks writable, but shares parts with the original. */
  isOwnCopy: boolean
  /** Whether the source is this very collection, or with `write` given, gives it again when asked. */
  isLasting(): boolean
}

/** Whether an object takes writes. */
export const isOpen = (value: unknown): boolean => !isReadonlyProxy(value) && Object.isExtensible(value)

/** As `reactive({ red: ref(1) })`, whose copy would be cut off from the refs. */
const isStateOfRefs = (collection: unknown) =>
  isPlainData(collection) && isReactive(collection) && isOpen(collection) && !isCopyable(collection)

function preferredMode(collection: unknown, facts: SourceFacts): WriteMode | undefined {
  const { ref, write } = facts
  if (facts.isModel || facts.isInCopiedRow || write === 'copy') return 'copy'
  const canMutate = isOpen(collection) && !facts.isTemporary && (isReactive(collection) || facts.isLasting())
  const canCopy = ref && (write !== 'in-place' || collection == null)
  const wantsCopy = !canMutate || isShallow(ref) || facts.isOwnCopy
  if (canCopy && wantsCopy) return 'copy'
  return canMutate ? 'in-place' : undefined
}

export function chooseMode(collection: unknown, facts: SourceFacts): WriteMode | undefined {
  const mode = preferredMode(collection, facts)
  return mode === 'copy' && isStateOfRefs(collection) ? 'in-place' : mode
}

/**
 * Take `toRef(state, 'open')`, with `get open() { return this.all.filter(…) }`. The array is temporary, but its
 * elements are the real ones. Their fields are written in place, since there may be no setter to take a copy.
 */
export const chooseFieldMode = (mode: WriteMode | undefined, facts: SourceFacts): WriteMode | undefined =>
  facts.isTemporary && !facts.isModel && !facts.write ? undefined : mode
