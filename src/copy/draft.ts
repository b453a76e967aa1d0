import { isReadonly, toRaw } from 'vue'
import { assign, DELETED } from '../base/fields.js'
import { warnRemoved } from '../base/errors.js'
import { isVueFlag, RAW_FLAG, READONLY_FLAG } from '../reactivity/internals.js'
import { isMapOrSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isNoChange, untracked } from './change.js'
import { isSamePlace, placeIn, rebuild, relocate } from './place.js'
import type { Place } from './place.js'
import { copyPlain, isPlain } from './plain.js'
import { toStored, unwrap } from './stored.js'

/** Stands in for an object inside an element. It reads the object's latest version, and a write makes a new one. */
export interface Draft {
  proxy: Fields
  place: Place
  /** The latest version, as reactive as the source gives it. Tracked. */
  current(): Fields
  /** Makes `next` the latest version. */
  replace(next: object): void
}

const draftsByProxy = new WeakMap<object, Draft>()

/** A Map or Set is handed out as it is, so bindings over one learn where it came from by watching it being read. */
let collectionsRead: Map<unknown, Draft> | undefined

/** Reads a source. If it is part of a row that is written by copy, gives the data and the draft to write through. */
export function readSource(read: () => unknown): [value: unknown, draft?: Draft] {
  const outer = collectionsRead
  collectionsRead = new Map()
  try {
    const value = read()
    const draft = draftsByProxy.get(value as object) ?? collectionsRead.get(value)
    return [draft ? draft.current() : value, draft]
  } finally {
    collectionsRead = outer
  }
}

type Method = (...args: unknown[]) => unknown

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/
const SEARCHES = /^(includes|indexOf|lastIndexOf)$/

/** Returns a function that gives the draft of one row's element. */
export function createDrafts(readElement: () => unknown, writeElement: (element: object) => void): () => Fields {
  const cache = new WeakMap<object, Draft>()
  const rootPlace = (): Place => ({ value: readElement() as Fields })

  function draftAt(place: Place): Draft {
    const raw = toRaw(place.value)
    // A cycle leads back to the draft it started from, so that a deep watcher comes to an end.
    for (let above = place.parent; above; above = above.parent) if (toRaw(above.value) === raw) place = above
    let draft = cache.get(raw)
    if (draft && isSamePlace(draft.place, place)) draft.place = place
    else cache.set(raw, (draft = createDraft(place)))
    return draft
  }

  function createDraft(place: Place): Draft {
    const isArray = Array.isArray(place.value)

    /** Whether the object is still in the element. One that is not goes on reading its last version. */
    function locate() {
      const found = relocate(draft.place, rootPlace())
      if (found) draft.place = found
      return found
    }
    const current = () => (locate() ?? draft.place).value

    function replace(next: object) {
      if (locate()) writeElement(rebuild(draft.place, next))
      else warnRemoved()
    }

    function write(name: PropertyKey, value: unknown) {
      untracked(() => {
        const raw = toRaw(current())
        const setter = value !== DELETED && Object.getOwnPropertyDescriptor(raw, name)?.set
        if (setter) setter.call(proxy, value)
        else if (!isVueFlag(name) && !isNoChange(raw, name, value)) {
          const copy = copyPlain(raw)
          assign(copy, name, toStored(value))
          replace(copy)
        }
      })
      return true
    }

    /** Runs on a copy, so that the whole call is one update. */
    const mutate = (method: Method, args: unknown[]) => {
      let result: unknown
      untracked(() => {
        const raw = toRaw(current()) as unknown as unknown[]
        const copy = raw.slice()
        result = method.apply(copy, args.map(toStored))
        if (result === copy) result = proxy
        if (copy.length !== raw.length || copy.some((item, position) => !Object.is(item, raw[position]))) replace(copy)
      })
      return result
    }

    function read(name: string) {
      if (isVueFlag(name) && name !== RAW_FLAG && name !== READONLY_FLAG) return undefined
      const object = current()
      const raw = toRaw(object)
      if (name === RAW_FLAG) return raw
      if (name === READONLY_FLAG) return isReadonly(object)
      const descriptor = Object.getOwnPropertyDescriptor(raw, name)
      if (descriptor?.get) return descriptor.get.call(proxy)
      if (descriptor || !(name in raw)) {
        const child = placeIn(draft.place, name)
        if (isMapOrSet(child.value)) collectionsRead?.set(child.value, draftAt(child))
        return isPlain(child.value) ? draftAt(child).proxy : child.value
      }
      // Inherited, and taken from the raw object: Vue's array methods would hand out elements that are no drafts.
      const method = raw[name] as Method
      if (MUTATORS.test(String(name))) return (...args: unknown[]) => mutate(method, args)
      if (SEARCHES.test(String(name))) {
        return (...args: unknown[]) => method.apply((current().map as Method)(unwrap), args.map(unwrap))
      }
      return name === '__proto__' ? undefined : method
    }

    // The target is empty because a proxy must repeat a frozen target's values.
    const proxy = new Proxy((isArray ? [] : {}) as Fields, {
      get: (_, name) => read(name as string),
      set: (_, name, value) => write(name, value),
      deleteProperty: (_, name) => write(name, DELETED),
      defineProperty: (_, name, descriptor) => 'value' in descriptor && write(name, descriptor.value),
      has: (_, name) => name in current(),
      ownKeys: () => Reflect.ownKeys(current()),
      getOwnPropertyDescriptor(_, name) {
        const descriptor = Object.getOwnPropertyDescriptor(current(), name)
        if (isArray && name === 'length') return { ...descriptor, writable: true }
        return descriptor && { ...descriptor, configurable: true }
      },
      preventExtensions: () => false,
    })
    const draft: Draft = { proxy, place, current, replace }
    draftsByProxy.set(proxy, draft)
    return draft
  }

  return () => draftAt(rootPlace()).proxy
}
