import { computed, defineComponent, toValue } from 'vue'
import type { PublicProps, VNodeChild } from 'vue'
import { createList } from '../list/list.js'
import type { ListOptions } from '../list/list.js'
import { createListRenderer } from '../render/children.js'
import type { Wrapper } from '../render/children.js'
import type { AnyRow } from '../render/scopes.js'
import { stateOf } from '../row/proxy.js'
import type { ElementOf, IdOf, IndexedRow, IndexOf, Source } from '../row/types.js'
import { createBindings } from '../write/bindings.js'
import type { BindingRow } from '../write/types.js'

type Given<Data> = Data extends () => infer S ? S : Data

type DataRow<S> = S extends readonly (infer Row extends AnyRow)[] ? Row : IndexedRow<ElementOf<S>, IndexOf<S>>

type SlotRow<Data, Model> = [Model] extends [never] ? DataRow<NonNullable<Given<Data>>> : BindingRow<Model>

interface ForEachProps<Data, Model> {
  /** Any source, or the rows of a composable. */
  data?: Data
  /** A collection to edit. Each write emits a copy. */
  modelValue?: Model
  'onUpdate:modelValue'?: (value: NonNullable<NoInfer<Model>>) => void
  /** What identifies an element. Rows that are passed through have their own. */
  id?: NoInfer<IdOf<ElementOf<Given<Data> | Model>, IndexOf<Given<Data> | Model>>>
  /** A tag or component to wrap the rows in. It takes the attributes. */
  as?: Wrapper
}

interface ForEachSlots<Row> {
  default?(props: {
    row: Row
    index: Row extends AnyRow ? Row['index'] : never
    element: Row extends AnyRow ? Row['element'] : never
  }): VNodeChild
  empty?(): VNodeChild
  separator?(): VNodeChild
}

type ForEachComponent = new <Data extends Source = never, Model extends Source = never>(
  props: ForEachProps<Data, Model> & PublicProps,
) => {
  $props: ForEachProps<Data, Model> & PublicProps
  $slots: ForEachSlots<SlotRow<Data, Model>>
}

/**
 * Renders each row in a scope of its own, so that an edit renders one row. It needs no `:key`.
 *
 * @example
 * <ForEach v-model="people" v-slot="{ row }">
 *   <input v-model="row.name" />
 * </ForEach>
 */
export const ForEach = /* @__PURE__ */ defineComponent({
  name: 'ForEach',
  props: ['data', 'modelValue', 'id', 'as'],
  emits: ['update:modelValue'],
  setup(props, { emit, slots }) {
    const options: ListOptions = {
      get id() {
        return props.id
      },
    }
    const model = computed({ get: () => props.modelValue, set: (value) => emit('update:modelValue', value) })
    const bindings = createBindings(model, options)
    const indexed = createList(() => toValue(props.data), options).publish()
    const render = createListRenderer(slots)

    function currentRows() {
      if (props.modelValue !== undefined) return bindings.value
      const data = toValue(props.data)
      return Array.isArray(data) && stateOf(data[0]) ? data : indexed.value
    }

    return () => render(currentRows() as AnyRow[], props.as)
  },
}) as unknown as ForEachComponent
