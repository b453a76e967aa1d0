// The proxy in front of a draft.
import { isReadonly, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, RAW_FLAG, READONLY_FLAG } from '../reactivity/internals.js'
import { untracked } from '../reactivity/timing.js'
import type { Draft } from './draft.js'
import { copyPlain } from './plain.js'
import { fieldOf, isAlreadyStored, toStored, unwrap } from './stored.js'

const DRAFT = Symbol()

/** Not the object itself, because a proxy must repeat a frozen target's values. A browser's console shows `value`. */
interface Target {
  [DRAFT]: Draft
  value: unknown
  /** Properties that another library has defined as not enumerable, such as FormKit's `__init`. They are no data. */
  markers?: Fields
}

type Method = (...args: unknown[]) => unknown

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/
const SEARCHES = /^(includes|indexOf|lastIndexOf)$/

const draftsByProxy = new WeakMap<object, Draft>()

export const draftOf = (value: unknown): Draft | undefined => draftsByProxy.get(value as object)

function inspect(this: Fields): unknown {
  return toRaw(this)
}

/** The proxies of one draft. All read the latest version, but each version has its own, so that a watcher sees it. */
export class Facade {
  readonly #target: Target
  #proxy: Fields | undefined
  #version: Fields | undefined

  constructor(draft: Draft, value: Fields) {
    this.#target = Object.assign(Array.isArray(value) ? [] : {}, { value, [DRAFT]: draft, [NODE_INSPECT]: inspect })
  }

  proxyFor(version: Fields): Fields {
    if (version !== this.#version) {
      this.#version = version
      this.#target.value = version
      this.#proxy = new Proxy(this.#target, traps) as unknown as Fields
      draftsByProxy.set(this.#proxy, this.#target[DRAFT])
    }
    return this.#proxy!
  }
}

function currentOf(target: Target): Fields {
  target.value = target[DRAFT].current()
  return target.value as Fields
}

function write(target: Target, name: PropertyKey, value: unknown): true {
  const draft = target[DRAFT]
  if (target.markers && name in target.markers) {
    setField(target.markers, name, value)
    return true
  }
  untracked(() => {
    const object = draft.current()
    const raw = toRaw(object)
    const setter = value !== DELETED && Object.getOwnPropertyDescriptor(raw, name)?.set
    if (setter) return setter.call(draft.proxy, value)
    if (isVueFlag(name) || isAlreadyStored(raw, name, value)) return
    const copy = copyPlain(raw)
    setField(copy, name, toStored(value, fieldOf(object, name)))
    draft.replace(copy)
    target.value = copy
  })
  return true
}

/** What an array method takes out is still part of the old data, and must not be written in place. */
function draftTaken(draft: Draft, array: unknown[], methodName: string, result: unknown): unknown {
  const toPart = (taken: unknown) => draft.readPart(array.indexOf(taken), taken)
  return methodName === 'splice' ? (result as unknown[]).map(toPart) : toPart(result)
}

/** Runs an array method on a copy, so that the whole call is one update. */
function mutate(draft: Draft, name: string, method: Method, args: unknown[]): unknown {
  const raw = toRaw(draft.current()) as unknown as unknown[]
  const copy = raw.slice()
  const result = method.apply(
    copy,
    args.map((arg) => toStored(arg)),
  )
  const handedOut = result === copy ? draft.proxy : draftTaken(draft, raw, name, result)
  if (!isSameSequence(copy, raw)) draft.replace(copy)
  return handedOut
}

/** Taken from the raw object: Vue's array methods would hand out elements that are no drafts. */
function readInherited(draft: Draft, raw: Fields, name: string): unknown {
  const method = raw[name] as Method
  if (MUTATORS.test(String(name))) return (...args: unknown[]) => untracked(() => mutate(draft, name, method, args))
  if (SEARCHES.test(String(name))) {
    return (...args: unknown[]) => method.apply((draft.current().map as Method)(unwrap), args.map(unwrap))
  }
  return name === '__proto__' ? undefined : method
}

function read(target: Target, name: string): unknown {
  if (isVueFlag(name) && name !== RAW_FLAG && name !== READONLY_FLAG) return undefined
  const draft = target[DRAFT]
  const object = currentOf(target)
  const raw = toRaw(object)
  if (name === RAW_FLAG) return raw
  if (name === READONLY_FLAG) return isReadonly(object)
  const field = Object.getOwnPropertyDescriptor(raw, name)
  if (!field && target.markers && name in target.markers) return target.markers[name]
  if (field?.get) return field.get.call(draft.proxy)
  return field || !(name in raw) ? draft.readPart(name, object[name]) : readInherited(draft, raw, name)
}

const traps: ProxyHandler<Target> = {
  get: (target, name) => read(target, name as string),
  set: write,
  deleteProperty: (target, name) => write(target, name, DELETED),
  defineProperty(target, name, field) {
    if (field.enumerable !== false) return 'value' in field && write(target, name, field.value)
    return Reflect.defineProperty((target.markers ??= Object.create(null)), name, { ...field, configurable: true })
  },
  has: (target, name) => name in currentOf(target) || (!!target.markers && name in target.markers),
  ownKeys: (target) => Reflect.ownKeys(currentOf(target)),
  getOwnPropertyDescriptor(target, name) {
    const field = Object.getOwnPropertyDescriptor(currentOf(target), name)
    if (Array.isArray(target) && name === 'length') return { ...field, writable: true }
    return field && { ...field, configurable: true }
  },
  preventExtensions: () => false,
}
