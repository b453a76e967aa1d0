// The arguments of `remove`, `move` and `swap`: rows, and offsets in the view.
import { describe, fail } from '../base/errors.js'
import { isSet } from '../base/values.js'
import { coreOf } from '../row/proxy.js'
import type { RowCore } from '../row/core.js'
import type { Bindings } from './bindings.js'

function coreAt(shown: RowCore[], offset: number): RowCore {
  if (Number.isInteger(offset) && shown[offset]) return shown[offset]
  if (typeof offset !== 'number') {
    fail(`${describe(offset)} is not an offset or a row. Pass the row itself, not its element or id.`, RangeError)
  }
  fail(
    `No row is at offset ${describe(offset)}. Pass the offset of one of the ${shown.length} shown, or a row.`,
    RangeError,
  )
}

export function coreNamed(bindings: Bindings, rowOrOffset: unknown): RowCore {
  const core = coreOf(rowOrOffset) ?? coreAt(bindings.list.readShown(), rowOrOffset as number)
  if (core.host !== bindings) fail('That row belongs to another list. Pass a row of this one, such as rows.byId(id).')
  return core
}

/** The rows of a selection that are still in the list: one row or offset, or an array or Set of them. */
export function coresNamed(bindings: Bindings, selection: unknown): Set<RowCore> {
  bindings.list.stage.check()
  // In a list of Sets, `isSet(row)` is true, since the row passes its element's tag on. `remove(row)` means that one
  // row.
  const isSeveral = !coreOf(selection) && (Array.isArray(selection) || isSet(selection))
  const cores = (isSeveral ? [...selection] : [selection]).map((one) => coreNamed(bindings, one))
  return new Set(cores.filter((core) => !core.isRemoved))
}
