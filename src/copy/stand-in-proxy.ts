// The proxy in front of a stand-in: it reads the latest version of an object, and turns each write into a copy.
import { isReadonly, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { ARRAY_MUTATORS, isObject, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, RAW_FLAG, READONLY_FLAG, wrapLike } from '../reactivity/internals.js'
import { untracked } from '../reactivity/timing.js'
import type { StandIn } from './stand-in.js'
import { spliceBetween } from './changes.js'
import { isAlreadyStored, toStored, toStoredAll } from './stored.js'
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

const destinationOf = (standIn: StandIn) => ({ isDeep: standIn.staysDeep, isByCopy: true })

function write(target: Target, name: PropertyKey, value: unknown): true {
  const standIn = target[STAND_IN]
  untracked(() => {
    standIn.findForWriting()
    const setter = value !== DELETED && Object.getOwnPropertyDescriptor(standIn.raw, name)?.set
    if (setter) setter.call(standIn.proxy, value)
    else if (!isVueFlag(name) && !isAlreadyStored(standIn.raw, name, value)) {
      standIn.write(name, toStored(value, destinationOf(standIn)))
    }
  })
  return true
}

/** Runs an array method on a copy, so that the whole call is one update. */
function mutate(standIn: StandIn, name: string, method: Method, args: unknown[]): unknown {
  standIn.findForWriting()
  const { value } = standIn
  const raw = standIn.raw as unknown as unknown[]
  const copy = raw.slice()
  const result = method.apply(copy, toStoredAll(args, destinationOf(standIn)))
  if (!isSameSequence(copy, raw)) standIn.replaceWith(copy, [spliceBetween(raw, copy)])
  if (result === copy) return standIn.proxy
  // Moves on to the copy. In the old array, what was taken out would seem to be in two places, and get a second stand-in.
  standIn.current()
  // What it takes out is still part of the old data, and must not be written in place.
  const toPart = (taken: unknown) => standIn.readPart(-1, wrapLike(value, taken))
  return name === 'splice' ? (result as unknown[]).map(toPart) : toPart(result)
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
  if (!isObject(value)) return value
  const known = standIn.knownPart(name, value)
  if (known) return known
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
  // What is not enumerable is another library's marker, such as FormKit's `__init`, and no data.
  defineProperty: (target, name, field) =>
    field.enumerable === false || ('value' in field && write(target, name, field.value)),
  has: (target, name) => name in standInBehind(target).value,
  ownKeys: (target) => Reflect.ownKeys(standInBehind(target).value),
  getOwnPropertyDescriptor(target, name) {
    const field = Object.getOwnPropertyDescriptor(standInBehind(target).value, name)
    if (Array.isArray(target) && name === 'length') return { ...field, writable: true }
    return field && { ...field, configurable: true }
  },
  preventExtensions: () => false,
}
