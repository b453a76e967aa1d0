import type { Editing } from '../list/publish.js'
import { untracked } from '../reactivity/timing.js'
import { assignRows } from './assignment.js'
import type { BindingList } from './bindings.js'
import { append, insert, move, remove, swap } from './operations.js'

/** The methods of the array of bindings, and what assigning to its ref does. */
export const editingOf = (list: BindingList): Editing => ({
  methods: {
    append: (...elements: unknown[]) => untracked(() => append(list, elements)),
    insert: (offset: number, ...elements: unknown[]) => untracked(() => insert(list, offset, elements)),
    remove: (offsets: number) => untracked(() => remove(list, offsets)),
    move: (offsets: number, to: number) => untracked(() => move(list, offsets, to)),
    swap: (a: number, b: number) => untracked(() => swap(list, a, b)),
    batch: (change: () => unknown) => list.batch(change),
  },
  assign: (next) => untracked(() => assignRows(list, next)),
})
