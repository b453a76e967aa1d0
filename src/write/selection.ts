// The arguments of `remove`, `move` and `swap`: rows, and offsets in the view.
import { describe, fail } from '../base/errors.js'
import { isSet } from '../base/values.js'
import { recordOf } from '../row/proxy.js'
import type { RowRecord } from '../row/record.js'
import type { Bindings } from './bindings.js'

function recordAt(shown: RowRecord[], offset: number): RowRecord {
  if (Number.isInteger(offset) && shown[offset]) return shown[offset]
  if (typeof offset !== 'number') {
    fail(`${describe(offset)} is not an offset or a row. Pass the row itself, not its element or id.`, RangeError)
  }
  fail(
    `No row is at offset ${describe(offset)}. Pass the offset of one of the ${shown.length} shown, or a row.`,
    RangeError,
  )
}

export function recordNamed(bindings: Bindings, rowOrOffset: unknown): RowRecord {
  const record = recordOf(rowOrOffset) ?? recordAt(bindings.list.readShown(), rowOrOffset as number)
  if (record.host !== bindings) fail('That row belongs to another list. Pass a row of this one, such as rows.byId(id).')
  return record
}

/** The rows of a selection that are still in the list: one row or offset, or an array or Set of them. */
export function recordsNamed(bindings: Bindings, selection: unknown): Set<RowRecord> {
  bindings.list.stage.check()
  // A row of a Set passes for a Set.
  const isSeveral = !recordOf(selection) && (Array.isArray(selection) || isSet(selection))
  const records = (isSeveral ? [...selection] : [selection]).map((one) => recordNamed(bindings, one))
  return new Set(records.filter((record) => !record.isRemoved))
}
