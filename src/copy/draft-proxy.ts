// The proxy in front of a draft: it reads the latest version of an object, and turns each write into a copy.
import { isReadonly, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { isObject, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, RAW_FLAG, READONLY_FLAG } from '../reactivity/internals.js'
import { untracked } from '../reactivity/timing.js'
import type { Draft } from './draft.js'
import { copyPlain } from './plain.js'
import { isAlreadyStored, isDeepState, toStored, toStoredAll } from './stored.js'
import { unwrap } from './unwrap.js'

const DRAFT = Symbol()

/** Not the object itself, because a proxy must repeat a frozen target's values. A browser's console shows `value`. */
interface Target {
  value: unknown
  [DRAFT]: Draft
  [NODE_INSPECT]: (this: Fields) => unknown
}

type Method = (...args: unknown[]) => unknown

const MUTATORS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin)$/
const SEARCHES = /^(includes|indexOf|lastIndexOf)$/

function inspect(this: Fields): unknown {
  return toRaw(this)
}

export function createProxy(draft: Draft): Fields {
  const target = (Array.isArray(draft.raw) ? [] : {}) as unknown as Target
  target.value = draft.raw
  target[DRAFT] = draft
  target[NODE_INSPECT] = inspect
  return new Proxy(target, traps) as unknown as Fields
}

/** The draft, made current. Tracked. */
function draftBehind(target: Target): Draft {
  const draft = target[DRAFT]
  draft.current()
  target.value = draft.raw
  return draft
}

const isMarker = ({ markers }: Draft, name: PropertyKey) => !!markers && name in markers

function write(target: Target, name: PropertyKey, value: unknown): true {
  untracked(() => {
    const draft = draftBehind(target)
    if (isMarker(draft, name)) return setField(draft.markers, name, value)
    const setter = value !== DELETED && Object.getOwnPropertyDescriptor(draft.raw, name)?.set
    if (setter) return setter.call(draft.proxy, value)
    if (isVueFlag(name) || isAlreadyStored(draft.raw, name, value)) return
    const copy = copyPlain(draft.raw)
    setField(copy, name, toStored(value, isDeepState(draft.value)))
    draft.replaceWith(copy)
    target.value = copy
  })
  return true
}

/** What an array method takes out is still part of the old data, and must not be written in place. */
function draftTaken(draft: Draft, array: unknown[], methodName: string, result: unknown): unknown {
  const toPart = (taken: unknown) => (isObject(taken) ? draft.readPart(array.indexOf(taken), taken) : taken)
  return methodName === 'splice' ? (result as unknown[]).map(toPart) : toPart(result)
}

/** Runs an array method on a copy, so that the whole call is one update. */
function mutate(draft: Draft, name: string, method: Method, args: unknown[]): unknown {
  const raw = toRaw(draft.current()) as unknown as unknown[]
  const copy = raw.slice()
  const result = method.apply(copy, toStoredAll(args, isDeepState(draft.value)))
  const handedOut = result === copy ? draft.proxy : draftTaken(draft, raw, name, result)
  if (!isSameSequence(copy, raw)) draft.replaceWith(copy)
  return handedOut
}

/** Taken from the raw object: Vue's array methods would hand out elements that are no drafts. */
function readInherited(draft: Draft, name: string): unknown {
  const method = draft.raw[name] as Method
  if (MUTATORS.test(String(name))) return (...args: unknown[]) => untracked(() => mutate(draft, name, method, args))
  if (SEARCHES.test(String(name))) {
    return (...args: unknown[]) => method.apply((draft.current().map as Method)(unwrap), args.map(unwrap))
  }
  return name === '__proto__' ? undefined : method
}

/** Reads a property of a draft that is current. */
export function readProperty(draft: Draft, name: PropertyKey): unknown {
  // A getter may write to `this`, which must not be the original.
  const value = Reflect.get(draft.value, name, draft.proxy)
  if (!isObject(value)) return value === undefined ? draft.markers?.[name] : value
  const field = Object.getOwnPropertyDescriptor(draft.raw, name)
  if (!field) return readInherited(draft, name as string)
  return field.get ? value : draft.readPart(name, value)
}

function read(target: Target, name: PropertyKey): unknown {
  if (!isVueFlag(name)) return readProperty(draftBehind(target), name)
  if (name === RAW_FLAG) return draftBehind(target).raw
  return name === READONLY_FLAG ? isReadonly(target[DRAFT].value) : undefined
}

const traps: ProxyHandler<Target> = {
  get: read,
  set: write,
  deleteProperty: (target, name) => write(target, name, DELETED),
  defineProperty(target, name, field) {
    if (field.enumerable !== false) return 'value' in field && write(target, name, field.value)
    const markers = (target[DRAFT].markers ??= Object.create(null))
    return Reflect.defineProperty(markers, name, { ...field, configurable: true })
  },
  has: (target, name) => name in draftBehind(target).value || isMarker(target[DRAFT], name),
  ownKeys: (target) => Reflect.ownKeys(draftBehind(target).value),
  getOwnPropertyDescriptor(target, name) {
    const field = Object.getOwnPropertyDescriptor(draftBehind(target).value, name)
    if (Array.isArray(target) && name === 'length') return { ...field, writable: true }
    return field && { ...field, configurable: true }
  },
  preventExtensions: () => false,
}
