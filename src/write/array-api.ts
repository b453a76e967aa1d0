// The methods of the array of bindings, and what reading and assigning its ref do.
import { queuePostFlushCb, toRaw } from 'vue'
import { idOf } from '../list/ids.js'
import type { List } from '../list/list.js'
import type { ArrayApi } from '../list/publish.js'
import { untracked } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { assignRows } from './assignment.js'
import { refusingAsync } from './batch.js'
import type { Bindings } from './bindings.js'
import { positionOf } from './edits.js'
import { append, insert, move, remove, swap } from './operations.js'

/** The row that had this id, if it still has it. */
function findUnchanged({ stage, sourceRows, lookup }: List, id: unknown): RowCore | undefined {
  stage.refresh()
  sourceRows.revision.read()
  const core = lookup.findLastKnown(id)
  if (!core || core.isRemoved) return
  return idOf(sourceRows.snapshot, core.stored, positionOf(sourceRows, core)) === toRaw(id) ? core : undefined
}

export function arrayApiOf(bindings: Bindings): ArrayApi {
  const { list } = bindings
  const refresh = () => list.refresh()
  let openBatches = 0

  function batch(change: () => unknown) {
    const run = refusingAsync(change)
    openBatches++
    try {
      return untracked(() => bindings.batch(run))
    } finally {
      openBatches--
    }
  }

  return {
    methods: {
      append: (...elements: unknown[]) => untracked(() => append(bindings, elements)),
      insert: (offset: number, ...elements: unknown[]) => untracked(() => insert(bindings, offset, elements)),
      remove: (selection: unknown) => untracked(() => remove(bindings, selection)),
      move: (selection: unknown, to: number) => untracked(() => move(bindings, selection, to)),
      swap: (a: unknown, b: unknown) => untracked(() => swap(bindings, a, b)),
      batch,
    },
    assign: (next) => untracked(() => assignRows(bindings, next)),
    // Within a batch the ids are not collected again after each write, which would make a loop quadratic.
    findQuickly: (id) => (openBatches ? findUnchanged(list, id) : undefined),
    onRead() {
      // After `list.value = rows.value.filter(…)` the source holds rows, which the next refresh replaces with
      // elements. With no effect scope, nothing else would cause that refresh.
      if (!list.scope?.active) queuePostFlushCb(refresh)
    },
  }
}
