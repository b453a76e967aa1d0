// Rows of a list that is saved to a server, and can be typed in at any speed. Copy this file into your app.
// Every object in a list, at any depth, needs an id that the server keeps. Make a new one's with newId().
// A record is what a list belongs to, such as one invoice.
import { computed, shallowReactive, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

/** Not `crypto.randomUUID()`, which is missing on plain HTTP, as when a phone opens your dev server. */
export const newId = () => crypto.getRandomValues(new Uint32Array(4)).join('-')

interface Stored {
  id: unknown
  version?: unknown
}

/** The fields that the server sets on an element, and that the next save must send back. Change them to your API's. */
const serverFieldsOf = ({ version }: Stored) => ({ version })

interface Server<Key, Item> {
  /** Saves a whole list, and returns the server's answer. It must not resolve before your cache holds that. */
  save: (key: Key, list: Item[]) => Promise<Item[]>
  /** Brings the cache up to date. It must not reject. */
  refetch: (key: Key) => Promise<unknown>
}

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null
const isElement = (value: unknown): value is Stored =>
  isObject(value) && !Array.isArray(value) && !(value instanceof Date)

/** The id of each object that is in a list, at any depth. */
function idsIn(value: unknown): unknown[] {
  if (!isObject(value)) return []
  const ids = Array.isArray(value) ? value.filter(isElement).map(({ id }) => id) : []
  return [...ids, ...Object.values(value).flatMap(idsIn)]
}

function requireIds(list: Stored[]) {
  if (idsIn(list).every((id) => id != null)) return
  throw new Error('An object in a list has no id. Give each one, at any depth, an id such as newId().')
}

function requireIdsKept(sent: Stored[], answer: Stored[]) {
  const [before, after] = [new Set(idsIn(sent)), new Set(idsIn(answer))]
  if ([...before].every((id) => after.has(id)) || [...after].every((id) => before.has(id))) return
  throw new Error('The server replaced an id, so the next save would add that element again. Have it keep the ids.')
}

function withServerFields<Item extends Stored>(list: Item[], answer: Item[]): Item[] {
  const fields = new Map(answer.map((item) => [item.id, serverFieldsOf(item)]))
  return list.map((item) => ({ ...item, ...fields.get(item.id) }))
}

/** Saves one record. Its draft, in `lists`, is the list with the unsaved edits. */
function createSaver<Key, Item extends Stored>(key: Key, lists: Map<Key, Item[]>, server: Server<Key, Item>) {
  const error = shallowRef<unknown>()
  const isSaving = shallowRef(false)

  async function saveOnce(sent: Item[]) {
    const answer = await server.save(key, sent)
    requireIdsKept(sent, answer)
    const latest = lists.get(key)!
    if (latest === sent) lists.delete(key)
    else lists.set(key, withServerFields(latest, answer))
  }

  /** One save at a time, always of the latest draft. */
  async function saveDraft() {
    if (isSaving.value) return
    isSaving.value = true
    error.value = undefined
    try {
      while (lists.has(key)) await saveOnce(lists.get(key)!)
    } catch (reason) {
      error.value = reason
      // After a conflict, the cache is out of date.
      void server.refetch(key)
    } finally {
      isSaving.value = false
    }
  }

  function edit(list: Item[]) {
    requireIds(list)
    lists.set(key, list)
    void saveDraft()
  }

  /** It does not wait for the refetch, which takes long if the server is down, and the user types on. */
  function discard() {
    if (isSaving.value) return
    lists.delete(key)
    error.value = undefined
  }

  return { draft: () => lists.get(key), error, isSaving, edit, saveDraft, discard }
}

type Saver<Item extends Stored> = ReturnType<typeof createSaver<unknown, Item>>

/** Call this once, in a store. A draft must outlive its editor, which may be left and opened again during a save. */
export function useDrafts<Key, Item extends Stored>(server: Server<Key, Item>) {
  const lists = shallowReactive(new Map<Key, Item[]>())
  const savers = new Map<Key, Saver<Item>>()
  return {
    saverOf(key: Key): Saver<Item> {
      if (!savers.has(key)) savers.set(key, createSaver(key, lists, server))
      return savers.get(key)!
    },
    /** The records that have unsaved edits, open or not. Ask before the user leaves the page. */
    unsaved: computed(() => [...lists.keys()]),
  }
}

interface Editor<Key, Item extends Stored> {
  /** The store that called `useDrafts`. */
  drafts: { saverOf(key: Key): Saver<Item> }
  /** The record that is open, such as the id in the route. */
  key: () => Key
  /** Its list as the server last gave it, from reactive state; `undefined` while it loads. */
  saved: (key: Key) => Item[] | undefined
}

/** Call this in each editor. While a record has a draft, that is shown, whatever the server says. */
export function useSavedRows<Key, Item extends Stored>({ drafts, key, saved }: Editor<Key, Item>) {
  const openKey = computed(key)
  const saver = computed(() => drafts.saverOf(openKey.value))

  /** Each record gets rows of its own, since two may have the same ids. */
  function rowsOf(record: Key, { draft, edit }: Saver<Item>) {
    const model = computed({
      get: () => draft() ?? (openKey.value === record ? saved(record) : undefined),
      set(list) {
        if (!model.value) throw new Error('The list has not loaded yet, and saving now would overwrite it.')
        edit(list ?? [])
      },
    })
    return useElementBindings<Item[] | undefined>(model)
  }
  const openRows = computed(() => rowsOf(openKey.value, saver.value))

  return {
    rows: computed({ get: () => openRows.value.value, set: (next) => (openRows.value.value = next) }),
    isSaving: computed(() => saver.value.isSaving.value),
    /** Why the open record's last save failed. Its draft is kept, and the next edit tries again. */
    error: computed(() => saver.value.error.value),
    retry: () => saver.value.saveDraft(),
    /** Gives up a draft that could not be saved, and shows the list as last fetched. During a save it does nothing. */
    discard: () => saver.value.discard(),
  }
}
