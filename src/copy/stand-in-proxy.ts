// The proxy in front of a stand-in: it reads the latest version of an object, and turns each write into a copy.
import { isReadonly, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { ARRAY_MUTATORS, isObject, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, RAW_FLAG, READONLY_FLAG } from '../reactivity/internals.js'
import { untracked } from '../reactivity/timing.js'
import type { StandIn } from './stand-in.js'
import { copyPlain } from './plain.js'
import { isAlreadyStored, isDeepState, toStored, toStoredAll } from './stored.js'
import { unwrap } from './unwrap.js'

const STAND_IN = Symbol()

/** Not the object itself, because a proxy must repeat a frozen target's values. A browser's console shows `value`. */
interface Target {
  value: unknown
  [STAND_IN]: StandIn
  [NODE_INSPECT]: (this: Fields) => unknown
}

type Method = (...args: unknown[]) => unknown

const SEARCHES = /^(includes|indexOf|lastIndexOf)$/

function inspect(this: Fields): unknown {
  return toRaw(this)
}

export function createProxy(standIn: StandIn): Fields {
  const target = (Array.isArray(standIn.raw) ? [] : {}) as unknown as Target
  target.value = standIn.raw
  target[STAND_IN] = standIn
  target[NODE_INSPECT] = inspect
  return new Proxy(target, traps) as unknown as Fields
}

/** The stand-in, made current. Tracked. */
function standInBehind(target: Target): StandIn {
  const standIn = target[STAND_IN]
  standIn.current()
  target.value = standIn.raw
  return standIn
}

const destinationOf = ({ value }: StandIn) => ({ isDeep: isDeepState(value), isByCopy: true })

const isMarker = ({ markers }: StandIn, name: PropertyKey) => !!markers && name in markers

function write(target: Target, name: PropertyKey, value: unknown): true {
  untracked(() => {
    const standIn = standInBehind(target)
    if (isMarker(standIn, name)) return setField(standIn.markers, name, value)
    const setter = value !== DELETED && Object.getOwnPropertyDescriptor(standIn.raw, name)?.set
    if (setter) return setter.call(standIn.proxy, value)
    if (isVueFlag(name) || isAlreadyStored(standIn.raw, name, value)) return
    const copy = copyPlain(standIn.raw)
    setField(copy, name, toStored(value, destinationOf(standIn)))
    standIn.replaceWith(copy)
    target.value = copy
  })
  return true
}

/** What an array method takes out is still part of the old data, and must not be written in place. */
function withStandIns(standIn: StandIn, array: unknown[], methodName: string, result: unknown): unknown {
  const toPart = (taken: unknown) => (isObject(taken) ? standIn.readPart(array.indexOf(taken), taken) : taken)
  return methodName === 'splice' ? (result as unknown[]).map(toPart) : toPart(result)
}

/** Runs an array method on a copy, so that the whole call is one update. */
function mutate(standIn: StandIn, name: string, method: Method, args: unknown[]): unknown {
  const raw = toRaw(standIn.current()) as unknown as unknown[]
  const copy = raw.slice()
  const result = method.apply(copy, toStoredAll(args, destinationOf(standIn)))
  const handedOut = result === copy ? standIn.proxy : withStandIns(standIn, raw, name, result)
  if (!isSameSequence(copy, raw)) standIn.replaceWith(copy)
  return handedOut
}

/** Taken from the raw object: Vue's array methods would hand out elements that are no stand-ins. */
function readInherited(standIn: StandIn, name: string): unknown {
  const method = standIn.raw[name] as Method
  if (ARRAY_MUTATORS.includes(name)) return (...args: unknown[]) => untracked(() => mutate(standIn, name, method, args))
  if (SEARCHES.test(String(name))) {
    return (...args: unknown[]) => method.apply((standIn.current().map as Method)(unwrap), args.map(unwrap))
  }
  return name === '__proto__' ? undefined : method
}

/** Reads a property of a stand-in that is current. */
export function readProperty(standIn: StandIn, name: PropertyKey): unknown {
  // A getter may write to `this`, which must not be the original.
  const value = Reflect.get(standIn.value, name, standIn.proxy)
  if (!isObject(value)) return value === undefined ? standIn.markers?.[name] : value
  const field = Object.getOwnPropertyDescriptor(standIn.raw, name)
  if (!field) return readInherited(standIn, name as string)
  return field.get ? value : standIn.readPart(name, value)
}

function read(target: Target, name: PropertyKey): unknown {
  if (!isVueFlag(name)) return readProperty(standInBehind(target), name)
  if (name === RAW_FLAG) return standInBehind(target).raw
  return name === READONLY_FLAG ? isReadonly(target[STAND_IN].value) : undefined
}

const traps: ProxyHandler<Target> = {
  get: read,
  set: write,
  deleteProperty: (target, name) => write(target, name, DELETED),
  defineProperty(target, name, field) {
    if (field.enumerable !== false) return 'value' in field && write(target, name, field.value)
    const markers = (target[STAND_IN].markers ??= Object.create(null))
    return Reflect.defineProperty(markers, name, { ...field, configurable: true })
  },
  has: (target, name) => name in standInBehind(target).value || isMarker(target[STAND_IN], name),
  ownKeys: (target) => Reflect.ownKeys(standInBehind(target).value),
  getOwnPropertyDescriptor(target, name) {
    const field = Object.getOwnPropertyDescriptor(standInBehind(target).value, name)
    if (Array.isArray(target) && name === 'length') return { ...field, writable: true }
    return field && { ...field, configurable: true }
  },
  preventExtensions: () => false,
}
