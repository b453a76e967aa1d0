// The methods of the array of bindings, and what reading and assigning its ref do.
import { queuePostFlushCb } from 'vue'
import type { ArrayApi } from '../list/publish.js'
import { untracked } from '../reactivity/timing.js'
import { assignRows } from './assignment.js'
import { refusingAsync } from './batch.js'
import type { Bindings } from './bindings.js'
import { append, insert, move, remove, swap } from './operations.js'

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
    isInBatch: () => openBatches > 0,
    onRead() {
      // After `list.value = rows.value.filter(…)` the source holds rows, which the next refresh replaces with
      // elements. With no effect scope, nothing else would cause that refresh.
      if (!list.scope?.active) queuePostFlushCb(refresh)
    },
  }
}
