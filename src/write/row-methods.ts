// The methods that a row of bindings has beside the fields of any row.
import { requestFocus } from '../input/focus-request.js'
import type { RowMethod, RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'
import { insertBesideRow, moveRow, removeRow } from './operations.js'

type Method = (bindings: Bindings, record: RowRecord, args: unknown[]) => unknown

export const ROW_METHODS: Record<RowMethod, Method> = {
  $remove: removeRow,
  $moveTo: (bindings, record, [to]) => moveRow(bindings, record, to as number),
  $insertBefore: (bindings, record, elements) => insertBesideRow(bindings, record, 'before', elements),
  $insertAfter: (bindings, record, elements) => insertBesideRow(bindings, record, 'after', elements),
  $focus: (bindings, record, [options]) => requestFocus(record, options, bindings.isOnServer),
}

export const isRowMethod = (name: string): name is RowMethod => name in ROW_METHODS
