import { toValue } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import type { RowRecord } from '../row/record.js'
import { INDEXED_FIELDS, List } from './list.js'
import type { ListOptions } from './list.js'

const FIELD_NAMES = /* @__PURE__ */ new Set<PropertyKey>(/* @__PURE__ */ INDEXED_FIELDS.concat('number'))

/** A list whose rows also have a `number`. */
export class NumberedList extends List {
  declare readonly options: ListOptions & { startingAt?: MaybeRefOrGetter<number | undefined> }
  override readonly fieldNames = FIELD_NAMES

  override readField(record: RowRecord, name: PropertyKey): unknown {
    if (name !== 'number') return super.readField(record, name)
    return (toValue(this.options.startingAt) ?? 1) + (super.readField(record, '$offset') as number)
  }
}
