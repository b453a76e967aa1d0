import { computed, shallowReactive, shallowRef } from 'vue'

/** Undo and redo for a list that is written by copy. Each entry also has the caret from just before its edit. */
export function useEditHistory<List, Caret>(initial: List, firstCaret: Caret) {
  type Stack = { list: List; caret: Caret }[]
  const [past, future] = [shallowReactive<Stack>([]), shallowReactive<Stack>([])]
  const shown = shallowRef(initial)
  /** Set this before each edit. After an undo or a redo, it says where the caret belongs. */
  const caret = shallowRef(firstCaret)

  const list = computed<List>({
    get: () => shown.value,
    set(next) {
      past.push({ list: shown.value, caret: caret.value })
      future.length = 0
      shown.value = next
    },
  })

  /** Returns false if there is nothing to go to. */
  function travel(from: Stack, to: Stack) {
    const entry = from.pop()
    if (!entry) return false
    to.push({ list: shown.value, caret: caret.value })
    shown.value = entry.list
    caret.value = entry.caret
    return true
  }

  return {
    list,
    caret,
    undo: () => travel(past, future),
    redo: () => travel(future, past),
    canUndo: computed(() => past.length > 0),
    canRedo: computed(() => future.length > 0),
  }
}
