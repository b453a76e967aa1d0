import type { NativeElements, PublicProps, VNodeChild } from 'vue'
import type { Wrapper } from '../render/children.js'
import type { AnyRow } from '../render/scopes.js'
import type { ElementOf, IdOf, IndexedRow, IndexOf, Source } from '../row/types.js'
import type { BindingRow, WriteMode } from '../write/types.js'

type Given<Data> = Data extends () => infer S ? S : Data

/**
 * What `Row` is inferred as when the data is no array of rows. A conditional type on the elements would stay
 * undecided in a generic component, where inference does not.
 */
type NoRows = AnyRow | 'no rows'

type DataRow<Data, Row> = NoRows[] extends Row[]
  ? IndexedRow<ElementOf<Given<Data>>, IndexOf<NonNullable<Given<Data>>>>
  : Row

type SlotRow<Data, Model, Row> = [Model] extends [never] ? DataRow<Data, Row> : BindingRow<Model>

interface ForEachSlots<Row> {
  default?(props: { row: Row; index: (Row & AnyRow)['index']; element: (Row & AnyRow)['element'] }): VNodeChild
  empty?(): VNodeChild
  separator?(): VNodeChild
}

interface ForEachProps<Data, Model, Row, As> {
  /** Any source, or the rows of a composable. */
  data?: Data & (readonly Row[] | (() => readonly Row[]) | Source)
  /** A collection to edit. Each write emits a copy. */
  modelValue?: Model
  'onUpdate:modelValue'?: (value: NonNullable<NoInfer<Model>>) => void
  /** With `"in-place"`, writes change the data of `v-model` itself. */
  write?: WriteMode
  /** For a `v-model` that is saved late: keeps writes on show until then. See the option of `useElementBindings`. */
  optimistic?: boolean | number
  /** What identifies an element. Rows that are passed through have their own. */
  id?: NoInfer<IdOf<ElementOf<Given<Data> | Model>, IndexOf<Given<Data> | Model>>>
  /** A tag or component to wrap the rows in. It takes the attributes. */
  as?: As
  /** Focuses a row that is added, and the neighbour of a focused row that goes. */
  manageFocus?: boolean
  /** The slots, in JSX. */
  'v-slots'?: NoInfer<ForEachSlots<SlotRow<Data, Model, Row>>>
}

type WrapperAttributes<As> = [As] extends [never]
  ? unknown
  : [As] extends [keyof NativeElements]
    ? Omit<NativeElements[As], 'id' | 'data' | 'as' | keyof PublicProps>
    : Record<string, unknown>

type AllProps<Data, Model, Row, As> = ForEachProps<Data, Model, Row, As> & NoInfer<WrapperAttributes<As>> & PublicProps

export type ForEachComponent = new <
  Data extends Source = never,
  Model extends Source = never,
  Row extends NoRows = NoRows,
  As extends Wrapper | undefined = never,
>(
  props: AllProps<Data, Model, Row, As>,
) => {
  $props: AllProps<Data, Model, Row, As>
  $slots: ForEachSlots<SlotRow<Data, Model, Row>>
}
