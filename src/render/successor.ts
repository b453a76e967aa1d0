import { isNewSinceAction, wasRemovedSinceAction } from '../input/user-action.js'
import { recordOf } from '../row/proxy.js'

/** The row that is to have the focus of `oldRows[offset]`, which is leaving. */
export function successorOf(
  offset: number,
  oldRows: readonly object[],
  rows: readonly object[],
  isStaying: (row: object) => boolean,
): object | undefined {
  const next = oldRows.slice(offset).find(isStaying)
  const previous = oldRows.slice(0, offset).findLast(isStaying)
  const leaving = recordOf(oldRows[offset])
  // A watcher may have put a blank row where the only one was.
  if (leaving && wasRemovedSinceAction(leaving)) return next ?? previous ?? rows[0]
  if (!leaving?.isRemoved) return next ?? previous

  // After `list[1] = { ...list[1], saved: true }`, the user still sees their row, and goes on typing for it.
  const afterPrevious = rows[previous ? rows.indexOf(previous) + 1 : 0]
  const isReplacement = (row: object) => {
    const record = recordOf(row)
    if (!record || !isNewSinceAction(record)) return false
    // In a sorted view, the new element may be shown elsewhere.
    const hasItsIndex = record.host === leaving.host && record.position === leaving.position
    return (row === afterPrevious || hasItsIndex) && !oldRows.includes(row)
  }
  return rows.some(isReplacement) ? undefined : (next ?? previous)
}
