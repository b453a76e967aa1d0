// What the package takes from the internals of Vue's reactivity. tests/vue-assumptions.test.js tests each function.
// If a later Vue changes what a function relies on, it must fall back to an answer that is slower but still saves
// every write. Each comment names that answer, as in "In doubt, yes".
import {
  computed,
  getCurrentInstance,
  isProxy,
  isReadonly,
  isRef,
  isShallow,
  reactive,
  readonly,
  shallowReactive,
  shallowRef,
  toRaw,
} from 'vue'
import type { ComputedRef, ReactiveEffect } from 'vue'
import { isMapOrSet, isObject, tagOf } from '../base/values.js'
import type { Fields } from '../base/values.js'

export const RAW_FLAG = '__v_raw'
export const READONLY_FLAG = '__v_isReadonly'
const SKIP_FLAG = '__v_skip'

export const isVueFlag = (name: PropertyKey): boolean => typeof name === 'string' && name.startsWith('__v_')

export const isMarkedRaw = (value: object): boolean => !!(value as Fields)[SKIP_FLAG]

/** Set during `readDeeply`, which may come to a row again. */
let isReadingDeeply = false

/** Reads all that a deep watcher would. Vue does not export the function with which it does that. */
export function readDeeply(values: unknown[]): void {
  if (isReadingDeeply || !values.length) return
  isReadingDeeply = true
  try {
    const found = new Set(values)
    const add = (part: unknown) => found.add(part)
    for (const value of found) {
      if (!isObject(value) || isMarkedRaw(value)) continue
      if (isRef(value)) add(value.value)
      else if (isMapOrSet(value)) (value as unknown as Set<unknown>).forEach(add)
      else if (Array.isArray(value) || tagOf(value) === '[object Object]') Object.values(value).forEach(add)
    }
  } finally {
    isReadingDeeply = false
  }
}

/**
 * What a row answers when Vue asks for one of its flags. A row must stay itself in a `ref`, yet `markRaw` would hide it
 * from deep watchers too. So it says that it is read-only, which `reactive()` leaves alone.
 */
export const rowFlag = (flag: PropertyKey): true | undefined => flag === READONLY_FLAG || undefined

/** Gives a value as the reactive `collection` would, without tracking its position. */
export function wrapLike(collection: unknown, value: unknown): unknown {
  if (!value || typeof value !== 'object' || !isProxy(collection)) return value
  const inner = wrapLike((collection as Fields)[RAW_FLAG], value) as object
  if (isShallow(collection)) return inner
  return isReadonly(collection) ? readonly(inner) : reactive(inner)
}

/**
 * `v-bind="object"` copies an object that has the prototype of `attrs`. Any other is kept as the vnode's props,
 * where a row would be compared with itself and never be seen to change.
 */
export const livePropsPrototype = (): object => Object.getPrototypeOf(getCurrentInstance()?.attrs ?? {})

/**
 * A `computed` that is always cached. Vue runs one again after any change at all on the server, and in 3.5.13 also if
 * it has read nothing.
 */
export function cachedComputed<T>(compute: () => T): ComputedRef<T> {
  const dependency = shallowRef(compute)
  return Object.assign(
    computed(() => dependency.value()),
    { isSSR: false },
  )
}

/** A `computed` to Vue, Pinia and the devtools, but with no cache: one that throws does so only on the first read. */
export function uncachedComputed<T>(get: () => T, set: (value: unknown) => void, isWritable: boolean): ComputedRef<T> {
  return Object.create(isWritable ? computed({ get, set }) : computed(get), { value: { get, set } })
}

/** Whether something that the effect read has changed. Runs the computeds among those. In doubt, yes. */
export const isDirty = (subscriber: ReactiveEffect): boolean => subscriber.dirty !== false

/** Vue exports no batch, but pauses effects while the `push` of a reactive array runs. */
const batcher = /* @__PURE__ */ shallowReactive(
  /* @__PURE__ */ Object.assign([] as unknown[], { push: (run: () => void) => run() }),
)

/** Runs `change` untracked, as one update. Should Vue stop calling our `push`, it runs as several. */
export function asOneUpdate(change: () => void): void {
  let hasRun = false
  let failure: { error: unknown } | undefined
  batcher.push(() => {
    hasRun = true
    // An exception that passed through Vue would leave its effects paused for good.
    try {
      change()
    } catch (error) {
      failure = { error }
    }
  })
  if (failure) throw failure.error
  if (!hasRun) {
    toRaw(batcher).length = 0
    change()
  }
}
