import { toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { isObject, isPlain } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, isMarkedRaw, livePropsPrototype, readRowFlag } from '../reactivity/internals.js'
import type { RowField, RowCore } from './core.js'

const CORE = Symbol()

/** The target of a row's proxy. A console shows its element, and nothing of the core. */
class Row {
  readonly #core: RowCore
  element: unknown

  constructor(core: RowCore) {
    this.#core = core
    this.element = core.stored
  }

  get [CORE](): RowCore {
    return this.#core
  }

  [NODE_INSPECT](): unknown {
    return toRaw(this.element)
  }
}

export function rowOf(core: RowCore): object {
  if (!core.row) {
    const proxyTarget = new Row(core)
    core.proxyTarget = proxyTarget
    core.row = new Proxy(proxyTarget, traps)
  }
  return core.row
}

/** The core behind `value`, if that is a row. */
export const coreOf = (value: unknown): RowCore | undefined =>
  isObject(value) ? (toRaw(value)[CORE] as RowCore | undefined) : undefined

/** An array or plain object that may be looked into. `markRaw` asks for one to be left alone, as an instance is. */
export const isPlainData = (value: unknown): value is Fields => isPlain(value) && !coreOf(value) && !isMarkedRaw(value)

/**
 * A method that the element inherits, from its class or from `Date`, is called on the element, as `#private` needs. A
 * function in one of its own fields may be a callback or a component, and so is handed out as it is.
 */
function readFunction(core: RowCore, name: PropertyKey, element: Fields, value: Fields): unknown {
  // Vue tells plain data from a custom `toString` by comparing it with this one.
  const isDefaultToString = (value as unknown) === {}.toString
  // Called on the row, an own `toJSON` would save the row's `key` for the element's.
  const isData = name === 'constructor' || (Object.hasOwn(toRaw(element), name) && name !== 'toJSON')
  if (isDefaultToString || isData) return value
  return core.method(name, (...args: unknown[]) => {
    const self = core.host.readField(core, 'element') as Record<PropertyKey, (...args: unknown[]) => unknown>
    return self[name](...args)
  })
}

function read(core: RowCore, name: PropertyKey): unknown {
  const { host } = core
  if (host.fieldNames.has(name)) return host.readField(core, name as RowField)
  if (name === CORE) return core
  if (isVueFlag(name)) return readRowFlag(name, () => host.readElement(core), host.fieldNames)

  const element = host.readElement(core) as Fields
  const value = element?.[name]
  if (name === 'toJSON' && value === undefined) return () => element
  if (!isObject(value)) return value
  if (name === '__proto__' && !Object.hasOwn(element, name)) return undefined
  return typeof value === 'function' ? readFunction(core, name, element, value) : host.readNested(core, name, value)
}

function write(core: RowCore, name: PropertyKey, value: unknown): true {
  if (!isVueFlag(name)) core.host.writeProperty(core, name, value)
  return true
}

function fieldsOf(core: RowCore): object {
  const element = core.host.readElement(core)
  return isObject(element) ? element : {}
}

const isOwnField = (core: RowCore, name: PropertyKey) => core.host.fieldNames.has(name)

const traps: ProxyHandler<Row> = {
  get: ({ [CORE]: core }, name) => read(core, name),
  set: ({ [CORE]: core }, name, value) => write(core, name, value),
  deleteProperty: ({ [CORE]: core }, name) => write(core, name, DELETED),
  defineProperty({ [CORE]: core }, name, field) {
    if (field.enumerable !== false || isVueFlag(name)) return 'value' in field && write(core, name, field.value)
    // Another library's marker is no write.
    return Reflect.defineProperty(Object(core.host.readField(core, 'element')), name, field)
  },
  has: ({ [CORE]: core }, name) => isOwnField(core, name) || (!isVueFlag(name) && name in fieldsOf(core)),
  // A hidden field is left out: a spread would read the row's value under the element's name.
  ownKeys: ({ [CORE]: core }) => Reflect.ownKeys(fieldsOf(core)).filter((name) => !isOwnField(core, name)),
  getOwnPropertyDescriptor({ [CORE]: core }, name) {
    const field = Reflect.getOwnPropertyDescriptor(fieldsOf(core), name)
    return field && !isOwnField(core, name) ? { ...field, configurable: true } : undefined
  },
  getPrototypeOf: livePropsPrototype,
  preventExtensions: () => false,
}
