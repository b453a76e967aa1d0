import { watchEffect } from 'vue'
import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { publish } from '../list/publish.js'
import { untracked } from '../reactivity/timing.js'
import type { ElementOf, IndexOf, Source } from '../row/types.js'
import { assign } from '../write/assignment.js'
import { Bindings } from '../write/bindings.js'
import { methodsOf } from '../write/operations.js'
import type { BindingRows, NextRows, UseElementBindingsOptions } from '../write/types.js'

/** `S` is the type of the collection, which decides what can be written. */
export interface UseElementBindingsReturn<S> extends ComputedRef<BindingRows<S>> {
  get value(): BindingRows<S>
  /** Makes these the shown rows, as `v-model="rows"` does. */
  set value(next: NextRows<S>)
}

/**
 * As `useIndexed`, and the rows write back to the source: in place to reactive state, as a copy to a model.
 *
 * Pass a store's list or a prop as a getter, `() => store.tags`. A bare `store.tags` is one array, so the rows are left
 * behind when it is replaced.
 *
 * @example
 * const model = defineModel<string[]>()
 * const tags = useElementBindings(model)
 * // <input v-for="tag in tags" :key="tag.key" v-model="tag.element" />
 * // <button @click="tags.append('')">Add</button>
 */
export function useElementBindings<S extends Source>(
  source: MaybeRefOrGetter<S>,
  options?: UseElementBindingsOptions<ElementOf<S>, IndexOf<S>>,
): UseElementBindingsReturn<S>
export function useElementBindings(source: unknown, options: object = {}): ComputedRef<unknown> {
  const list = new Bindings(source, options)
  const { isModel, outbox } = list.owner
  // Runs after the parent has rendered and before this component does, so that a refused removal unmounts nothing.
  if (isModel) watchEffect(() => outbox.settle())
  return publish(list, methodsOf(list), (next) => untracked(() => assign(list, next)))
}
