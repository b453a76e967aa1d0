import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { fieldNamesWith, List } from '../list/list.js'
import { publish } from '../list/publish.js'
import { listeningScope } from '../reactivity/stage.js'
import type { ElementOf, IndexOf, Narrowed, RowFields, Rows, Source, UseIndexedOptions } from '../row/types.js'

export interface UseNumberedOptions<T, Index = number> extends UseIndexedOptions<T, Index> {
  /** The number of the first row in the view; 1 by default. */
  startingAt?: MaybeRefOrGetter<number | undefined>
}

interface NumberedFields<T, Index> extends RowFields<T, Index> {
  /** `startingAt + $offset`. */
  readonly number: number
}

/** A row of `useNumbered`. */
export type NumberedRow<T, Index = number> = Narrowed<T, keyof NumberedFields<T, Index>> & NumberedFields<T, Index>

export type UseNumberedReturn<T, Index = number> = ComputedRef<Rows<NumberedRow<T, Index>>>

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith('number')

/**
 * As `useIndexed`, and each row has a `number` that counts the rows of the view.
 *
 * Pass a store's list or a prop as a getter, `() => store.tags`. A bare `store.tags` is one array, so the rows are left
 * behind when it is replaced.
 *
 * @example
 * const rows = useNumbered(people, { startingAt: 1 })
 * // <p v-for="row in rows" :key="row.key">{{ row.number }}. {{ row.name }}</p>
 */
export function useNumbered<S extends Source>(
  source: MaybeRefOrGetter<S>,
  options?: UseNumberedOptions<ElementOf<S>, IndexOf<S>>,
): UseNumberedReturn<ElementOf<S>, IndexOf<S>>
export function useNumbered(source: unknown, options: object = {}): ComputedRef<unknown> {
  const list = new List(source, options, listeningScope())
  list.fieldNames = FIELD_NAMES
  return publish(list)
}
