// The methods that a row of bindings has beside the fields of any row.
import { requestFocus } from '../input/focus-request.js'
import type { RowMethod, RowCore } from '../row/core.js'
import type { Bindings } from './bindings.js'
import { insertBesideRow, moveRow, removeRow } from './operations.js'

type Method = (bindings: Bindings, core: RowCore, args: unknown[]) => unknown

export const ROW_METHODS: Record<RowMethod, Method> = {
  $remove: removeRow,
  $moveTo: (bindings, core, [to]) => moveRow(bindings, core, to as number),
  $insertBefore: (bindings, core, elements) => insertBesideRow(bindings, core, 'before', elements),
  $insertAfter: (bindings, core, elements) => insertBesideRow(bindings, core, 'after', elements),
  $focus: (bindings, core, [options]) => requestFocus(core, options, bindings.isOnServer),
}

export const isRowMethod = (name: string): name is RowMethod => name in ROW_METHODS
