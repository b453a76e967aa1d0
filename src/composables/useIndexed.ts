import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { List } from '../list/list.js'
import type { ListOptions } from '../list/list.js'
import { publish } from '../list/publish.js'
import { listeningScope } from '../reactivity/stage.js'
import type { ElementOf, IndexedRow, IndexOf, Rows, Source, UseIndexedOptions } from '../row/types.js'

export type UseIndexedReturn<T, Index = number> = ComputedRef<Rows<IndexedRow<T, Index>>>

/**
 * Turns a collection into rows that have a stable `key`, a current `index` and the element's properties.
 *
 * Pass a store's list or a prop as a getter, `() => store.tags`. A bare `store.tags` is one array, so the rows are left
 * behind when it is replaced.
 *
 * @example
 * const rows = useIndexed(people, { filter: (person) => person.isFavorite })
 * // <p v-for="row in rows" :key="row.key">{{ row.index }}: {{ row.name }}</p>
 */
export function useIndexed<S extends Source>(
  source: MaybeRefOrGetter<S>,
  options?: UseIndexedOptions<ElementOf<S>, IndexOf<S>>,
): UseIndexedReturn<ElementOf<S>, IndexOf<S>>
export function useIndexed(source: unknown, options: object = {}): ComputedRef<unknown> {
  return publish(new List(source, options as ListOptions, listeningScope()))
}
