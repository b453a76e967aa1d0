// The `ForEach` with `manage-focus` that are mounted. Bindings reach them through here, and so need none of their code.
import type { RowCore } from '../row/core.js'
import type { RowFocusOptions } from '../row/types.js'

/** Tries to move the focus. It is `waiting` if a late owner has yet to add or remove the row. */
export type Move = () => 'done' | 'failed' | 'waiting'

export interface FocusArea {
  rowHolding(node: Node): object | undefined
  /** Returns false if it does not show the row, or no control took the focus. With no options, the caret is left. */
  focusRow(core: RowCore, options?: RowFocusOptions): boolean
  /** The move that passes the focus on from `row`, if that is the row of `leaving`. */
  planPassing(row: object, leaving: RowCore): Move | undefined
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

/** Focuses the row in the first of the areas that can. */
export function enter(candidates: FocusArea[], core: RowCore, options?: RowFocusOptions): ReturnType<Move> {
  core.host.list.refresh()
  if (core.isRemoved) return 'waiting'
  return candidates.some((area) => area.focusRow(core, options)) ? 'done' : 'failed'
}
