// The row that users get: its own fields, and behind them the element's.
import { isRef, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { isObject, isPlain } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isMarkedRaw, isVueFlag, livePropsPrototype, readDeeply, rowFlag } from '../reactivity/internals.js'
import type { RowCore } from './core.js'
import { bind, unbind, usesThis } from './functions.js'
import type { AnyFunction } from './functions.js'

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

/** An inherited method stays with its row. One in a field can be given another `this`, as in plain Vue. */
function readFunction(core: RowCore, name: PropertyKey, element: Fields, value: AnyFunction): unknown {
  // Vue tells plain data from a custom `toString` by comparing it with this one.
  if (name === 'constructor' || value === {}.toString) return value
  const method = unbind(value)
  const isInherited = !Object.hasOwn(toRaw(element), name)
  if (!isInherited && !usesThis(method)) return method
  function chooseThis(caller: unknown): unknown {
    const holder = isInherited || caller == null || caller === globalThis ? core.row : caller
    return coreOf(holder) ? (holder as Fields).element : holder
  }
  return core.method(method, () => bind(method, chooseThis))
}

function read(core: RowCore, name: PropertyKey): unknown {
  const { list } = core
  if (list.fieldNames.has(name)) return list.readField(core, name as string)
  if (name === CORE) return core
  if (isVueFlag(name)) return rowFlag(name)

  const element = list.readElement(core) as Fields
  const value = element?.[name]
  if (name === 'toJSON' && value === undefined) return () => element
  // A deep watcher stops at a kind of object that it does not know, as it would at this element.
  if (name === Symbol.toStringTag && isObject(element) && isMarkedRaw(element)) return 'Raw'
  if (!isObject(value)) return value
  if (name === '__proto__' && !Object.hasOwn(element, name)) return undefined
  return typeof value === 'function' ? readFunction(core, name, element, value) : list.readNested(core, name, value)
}

function write(core: RowCore, name: PropertyKey, value: unknown): true {
  if (!isVueFlag(name)) core.list.writeProperty(core, name, value)
  return true
}

function fieldsOf(core: RowCore): Fields {
  const element = core.list.readElement(core)
  return isObject(element) ? element : {}
}

const isOwnField = (core: RowCore, name: PropertyKey) => core.list.fieldNames.has(name)

/**
 * A field that the row's own hides is left out, or a spread would read the row's value under the element's name. A deep
 * watcher would then miss it, so it is read here, on the watcher's behalf.
 */
function listFields(core: RowCore): (string | symbol)[] {
  const fields = fieldsOf(core)
  // The fields of a ref are Vue's own.
  const names = isRef(fields) ? [] : Reflect.ownKeys(fields)
  readDeeply(isRef(fields) ? [fields] : names.filter((name) => isOwnField(core, name)).map((name) => fields[name]))
  return names.filter((name) => !isOwnField(core, name))
}

const traps: ProxyHandler<Row> = {
  get: ({ [CORE]: core }, name) => read(core, name),
  set: ({ [CORE]: core }, name, value) => write(core, name, value),
  deleteProperty: ({ [CORE]: core }, name) => write(core, name, DELETED),
  defineProperty({ [CORE]: core }, name, field) {
    if (field.enumerable !== false || isVueFlag(name)) return 'value' in field && write(core, name, field.value)
    // Another library's marker is no write.
    return Reflect.defineProperty(Object(core.list.readField(core, 'element')), name, field)
  },
  has: ({ [CORE]: core }, name) => isOwnField(core, name) || (!isVueFlag(name) && name in fieldsOf(core)),
  ownKeys: ({ [CORE]: core }) => listFields(core),
  getOwnPropertyDescriptor({ [CORE]: core }, name) {
    const field = Reflect.getOwnPropertyDescriptor(fieldsOf(core), name)
    return field && !isOwnField(core, name) ? { ...field, configurable: true } : undefined
  },
  getPrototypeOf: livePropsPrototype,
  preventExtensions: () => false,
}
