// The `ForEach` with `manage-focus` that are mounted. Bindings reach them through here, and so need none of their code.
import type { RowRecord } from '../row/record.js'

export interface FocusArea {
  /** Whether the node is inside one of the rows. */
  holds(node: Node): boolean
  /** Whether its rows come from the same list as this one. */
  showsListOf(record: RowRecord): boolean
  /** Returns false if it does not show the row, or no control took the focus. */
  focusRow(record: RowRecord, caret: number | undefined, selector: string | undefined): boolean
}

/** Weak, since an app may be dropped without being unmounted. */
const areas = /* @__PURE__ */ new Set<WeakRef<FocusArea>>()

/** Returns a function that takes the area out again. */
export function addFocusArea(area: FocusArea): () => void {
  const entry = new WeakRef(area)
  areas.add(entry)
  return () => areas.delete(entry)
}

export const focusAreas = (): FocusArea[] => [...areas].flatMap((entry) => entry.deref() ?? [])

export const areasHolding = (node: Node | null | undefined): FocusArea[] =>
  node ? focusAreas().filter((area) => area.holds(node)) : []
