// Rows of a list that is saved to a server, and can be typed in at any speed. Copy this file into your app.
import { computed, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

/** The fields that the server sets, and that the next save must send back. Change them to those of your API. */
interface ServerFields {
  id?: unknown
  version?: unknown
}
const serverFieldsOf = ({ id, version }: ServerFields) =>
  Object.fromEntries(Object.entries({ id, version }).filter(([, value]) => value !== undefined))

interface Server<Key, Item> {
  /** The record that is open, such as the id in the route. */
  key: () => Key
  /** Its list as the server last gave it, from reactive state; `undefined` while it loads. */
  saved: (key: Key) => Item[] | undefined
  /** Saves a whole list, and returns the server's answer. It must not resolve before `saved` would give that too. */
  save: (key: Key, list: Item[]) => Promise<Item[]>
}

/** What the server made of each element that was sent. It may have sorted them, and given the new ones ids. */
function findAnswers<Item extends ServerFields>(sent: Item[], answer: Item[]): (Item | undefined)[] {
  const byId = new Map(answer.map((item) => [item.id, item]))
  const found = sent.map(({ id }) => (id == null ? undefined : byId.get(id)))
  const taken = new Set(found)

  // A new element is known only by its contents: the most alike pair goes first. Ids made by the client avoid this.
  const textOf = (value: unknown) => `${typeof value === 'object' ? JSON.stringify(value) : value}`.trim().toLowerCase()
  const likeness = (mine: Item, theirs: Item) =>
    (Object.keys(mine) as (keyof Item)[]).filter((name) => textOf(mine[name]) === textOf(theirs[name])).length
  const added = answer.filter((item) => !taken.has(item))
  const pairs = sent.flatMap((mine, at) =>
    found[at] ? [] : added.map((item) => ({ at, item, score: likeness(mine, item) })),
  )
  for (const { at, item } of pairs.sort((a, b) => b.score - a.score)) {
    if (found[at] || taken.has(item)) continue
    found[at] = item
    taken.add(item)
  }
  return found
}

/** Each record has rows of its own, so an answer reaches them whichever record is open by then. */
function createEditor<Key, Item extends ServerFields>(key: Key, server: Server<Key, Item>) {
  /** The list with its unsaved edits. While there is one, it is shown, whatever the server says. */
  const draft = shallowRef<Item[]>()
  const error = shallowRef<unknown>()
  const isSaving = shallowRef(false)

  const model = computed({
    get: () => draft.value ?? (server.key() === key ? server.saved(key) : undefined),
    set(list) {
      if (!model.value) throw new Error('The list has not loaded yet, and saving now would overwrite it.')
      draft.value = list
      void saveDraft()
    },
  })
  const rows = useElementBindings<Item[] | undefined>(model)

  async function saveOnce(sent: Item[]) {
    const sentRows = rows.value
    const answers = findAnswers(sent, await server.save(key, sent))
    const isLastEdit = draft.value === sent
    // Through the rows, so that an element which gets its id keeps its row, and the focus.
    rows.value.batch(() =>
      sentRows.forEach((row, at) => {
        const answer = answers[at]
        if (!answer || row.$removed) return
        if (isLastEdit) row.element = answer
        else Object.assign(row, serverFieldsOf(answer))
      }),
    )
    if (isLastEdit) draft.value = undefined
  }

  /** One save at a time, always of the latest draft. */
  async function saveDraft() {
    if (isSaving.value) return
    isSaving.value = true
    error.value = undefined
    try {
      while (draft.value) await saveOnce(draft.value)
    } catch (reason) {
      error.value = reason
    } finally {
      isSaving.value = false
    }
  }

  function discard() {
    if (!isSaving.value) draft.value = error.value = undefined
  }

  return { rows, draft, error, isSaving, saveDraft, discard }
}

/** The drafts last as long as the caller. To keep them across pages, call this in a store. */
export function useSavedRows<Key, Item extends ServerFields>(server: Server<Key, Item>) {
  const editors = new Map<Key, ReturnType<typeof createEditor<Key, Item>>>()
  const current = computed(() => {
    const key = server.key()
    if (!editors.has(key)) editors.set(key, createEditor(key, server))
    return editors.get(key)!
  })

  return {
    rows: computed({ get: () => current.value.rows.value, set: (next) => (current.value.rows.value = next) }),
    isSaving: computed(() => current.value.isSaving.value),
    /** Why the open record's last save failed. Its draft is kept, and the next edit tries again. */
    error: computed(() => current.value.error.value),
    retry: () => current.value.saveDraft(),
    /** Gives up a draft that cannot be saved, as after a conflict. */
    discard: () => current.value.discard(),
    /** The records that have unsaved edits, open or not. Ask before the user leaves the page. */
    unsaved: computed(() => {
      // A record gets its editor when it is first opened.
      void current.value
      return [...editors].filter(([, { draft }]) => draft.value).map(([key]) => key)
    }),
  }
}
