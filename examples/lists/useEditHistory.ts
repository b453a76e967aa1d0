import { computed, shallowReactive, shallowRef } from 'vue'

interface Change<Value> {
  before: Value
  after: Value
}

/** Undo and redo for a list that is written by copy. Each edit has its own carets, from before it and after it. */
export function useEditHistory<List, Caret>(initial: List, firstCaret: Caret) {
  type Edit = { lists: Change<List>; carets: Change<Caret> }
  const [past, future] = [shallowReactive<Edit[]>([]), shallowReactive<Edit[]>([])]
  const shown = shallowRef(initial)
  /** Those of the edit that is under way. */
  let carets: Change<Caret> = { before: firstCaret, after: firstCaret }

  const list = computed<List>({
    get: () => shown.value,
    set(next) {
      past.push({ lists: { before: shown.value, after: next }, carets })
      future.length = 0
      shown.value = next
    },
  })

  /** Returns where the caret belongs, or `undefined` if there is nothing to go to. */
  function travel(from: Edit[], to: Edit[], side: 'before' | 'after') {
    const edit = from.pop()
    if (!edit) return
    to.push(edit)
    shown.value = edit.lists[side]
    return edit.carets[side]
  }

  return {
    list,
    /** Call this before each edit. */
    beginEdit(before: Caret, after = before) {
      carets = { before, after }
    },
    /** For typing, where the caret's new place is known only afterwards. */
    endEdit(after: Caret) {
      carets.after = after
    },
    undo: () => travel(past, future, 'before'),
    redo: () => travel(future, past, 'after'),
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
  }
}
