import type { Component, NativeElements, PublicProps, VNodeChild } from 'vue'
import type { AnyRow, ElementOf, IdOf, IndexedRow, IndexOf, Source } from '../row/types.js'
import type { BindingRow, ElementOrRow, WriteMode } from '../write/types.js'

type Given<Data> = Data extends () => infer S ? S : Data

/**
 * `Mark` is inferred only if the data is an array of rows. A conditional type on the elements themselves would stay
 * undecided in a generic component, where inference does not.
 */
type RowsMarked<Mark> = readonly { element: unknown; $offset: number; $removed: Mark }[]

type DataRow<Data, Mark> = [Mark] extends [never]
  ? IndexedRow<ElementOf<Data>, IndexOf<NonNullable<Data>>>
  : ElementOf<Data>

type SlotRow<Data, Model, Mark> = [Model] extends [never] ? DataRow<Given<Data>, Mark> : BindingRow<Model>

interface SlotProps<Row> {
  row: Row
  index: (Row & AnyRow)['index']
  get element(): (Row & AnyRow)['element']
  set element(value: ElementOrRow<(Row & AnyRow)['element']>)
}

interface ForEachSlots<Row> {
  default?(props: SlotProps<Row>): VNodeChild
  empty?(): VNodeChild
  separator?(): VNodeChild
}

interface ForEachProps<Data, Model, Mark, As> {
  /** Any source, or the rows of a composable. */
  data?: Data & (RowsMarked<Mark> | (() => RowsMarked<Mark>) | Source)
  /** A collection to edit. Each write emits a copy. */
  modelValue?: Model
  'onUpdate:modelValue'?: (value: NonNullable<NoInfer<Model>>) => void
  /** With `"in-place"`, writes change the data of `v-model` itself. */
  write?: WriteMode
  /** For a `v-model` behind a debounce or a router, not a server. See the option of `useElementBindings`. */
  optimistic?: boolean | number
  /** What identifies an element. Rows that are passed through have their own. */
  id?: NoInfer<IdOf<ElementOf<Given<Data> | Model>, IndexOf<Given<Data> | Model>>>
  /** A tag or component to wrap the rows in. It takes the attributes. */
  as?: As
  /** Focuses a row that is added, and the neighbour of a focused row that goes. */
  manageFocus?: boolean
  /** The slots, in JSX. */
  'v-slots'?: NoInfer<ForEachSlots<SlotRow<Data, Model, Mark>>>
}

type WrapperAttributes<As> = [As] extends [never]
  ? unknown
  : [As] extends [keyof NativeElements]
    ? Omit<NativeElements[As], 'id' | 'data' | 'as' | keyof PublicProps>
    : Record<string, unknown>

type AllProps<Data, Model, Mark, As> = ForEachProps<Data, Model, Mark, As> &
  NoInfer<WrapperAttributes<As>> &
  PublicProps

export type ForEachComponent = new <
  Data extends Source = never,
  Model extends Source = never,
  Mark = never,
  As extends string | Component | undefined = never,
>(
  props: AllProps<Data, Model, Mark, As>,
) => {
  $props: AllProps<Data, Model, Mark, As>
  $slots: ForEachSlots<SlotRow<Data, Model, Mark>>
}
