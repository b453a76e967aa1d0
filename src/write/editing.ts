// The methods of the array of bindings, and what reading and assigning its ref do.
import { queuePostFlushCb } from 'vue'
import type { Editing } from '../list/publish.js'
import { untracked } from '../reactivity/timing.js'
import { rowOf } from '../row/proxy.js'
import { assignRows } from './assignment.js'
import { refusingAsync } from './batch.js'
import type { Bindings } from './bindings.js'
import { append, insert, move, remove, swap } from './operations.js'

export function editingOf(bindings: Bindings): Editing {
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

  function byId(id: unknown) {
    // Within a batch the ids are not collected again after each write, which would make a loop quadratic.
    const record = (openBatches && list.lookup.findUnchanged(id)) || list.lookup.find(id)
    return record && rowOf(record)
  }

  return {
    methods: {
      append: (...elements: unknown[]) => untracked(() => append(bindings, elements)),
      insert: (offset: number, ...elements: unknown[]) => untracked(() => insert(bindings, offset, elements)),
      remove: (offsets: number) => untracked(() => remove(bindings, offsets)),
      move: (offsets: number, to: number) => untracked(() => move(bindings, offsets, to)),
      swap: (a: number, b: number) => untracked(() => swap(bindings, a, b)),
      batch,
      byId,
    },
    assign: (next) => untracked(() => assignRows(bindings, next)),
    // With no scope nothing listens, and the caller may be about to store these rows in the source.
    onRead: () => list.scope?.active || queuePostFlushCb(refresh),
  }
}
