import type { ComputedRef } from 'vue'
import type { ListOptions } from '../list/list.js'
import type { RowState } from '../row/record.js'
import { createElementAccess } from './elements.js'
import { createOperations } from './operations.js'
import { createOwner } from './owner.js'
import type { WriteMode } from './types.js'
import { createWriter } from './writer.js'

/** A row's method: bound to the row, and the same function on every read. */
function rowMethod(method: (row: RowState, offset: number) => void) {
  const bound = new WeakMap<RowState, unknown>()
  return (row: RowState) => {
    if (!bound.has(row)) bound.set(row, (offset: number) => method(row, offset))
    return bound.get(row)
  }
}

/** The write side of a list: row → writer → owner. */
export function createBindings(source: unknown, options: ListOptions & { write?: WriteMode }): ComputedRef<unknown> {
  const owner = createOwner(source, options.write)
  const [list, commit] = createWriter(owner, options)
  const { element, ...access } = createElementAccess(list, commit, owner)
  const { methods, removeRow, moveRow } = createOperations(list, commit, options)
  return list.publish({
    ...access,
    methods,
    fields: { element, $remove: rowMethod(removeRow), $moveTo: rowMethod(moveRow) },
  })
}
