import { toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { NODE_INSPECT } from '../base/inspect.js'
import { isObject, isPlain } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isVueFlag, isMarkedRaw, livePropsPrototype, readRowFlag } from '../reactivity/internals.js'
import type { RowField, RowRecord } from './record.js'

const RECORD = Symbol()

/** The target of a row's proxy. A console shows its element, and nothing of the record. */
class Row {
  readonly #record: RowRecord
  element: unknown

  constructor(record: RowRecord) {
    this.#record = record
    this.element = record.stored
  }

  get [RECORD](): RowRecord {
    return this.#record
  }

  [NODE_INSPECT](): unknown {
    return toRaw(this.element)
  }
}

export function rowOf(record: RowRecord): object {
  if (!record.row) {
    const proxyTarget = new Row(record)
    record.proxyTarget = proxyTarget
    record.row = new Proxy(proxyTarget, traps)
  }
  return record.row
}

/** The record behind `value`, if that is a row. */
export const recordOf = (value: unknown): RowRecord | undefined =>
  isObject(value) ? (toRaw(value)[RECORD] as RowRecord | undefined) : undefined

/** An array or plain object that may be looked into. `markRaw` asks for one to be left alone, as an instance is. */
export const isPlainData = (value: unknown): value is Fields =>
  isPlain(value) && !recordOf(value) && !isMarkedRaw(value)

/**
 * A method that the element inherits, from its class or from `Date`, is called on the element, as `#private` needs. A
 * function in one of its own fields may be a callback or a component, and so is handed out as it is.
 */
function readFunction(record: RowRecord, name: PropertyKey, element: Fields, value: Fields): unknown {
  // Vue tells plain data from a custom `toString` by comparing it with this one.
  const isDefaultToString = (value as unknown) === {}.toString
  if (isDefaultToString || name === 'constructor' || Object.hasOwn(toRaw(element), name)) return value
  return record.method(name, (...args: unknown[]) => {
    const self = record.host.readField(record, 'element') as Record<PropertyKey, (...args: unknown[]) => unknown>
    return self[name](...args)
  })
}

function read(record: RowRecord, name: PropertyKey): unknown {
  const { host } = record
  if (host.fieldNames.has(name)) return host.readField(record, name as RowField)
  if (name === RECORD) return record
  if (isVueFlag(name)) return readRowFlag(name, () => host.readElement(record), host.fieldNames)

  const element = host.readElement(record) as Fields
  const value = element?.[name]
  if (name === 'toJSON' && value === undefined) return () => element
  if (!isObject(value)) return value
  if (name === '__proto__' && !Object.hasOwn(element, name)) return undefined
  return typeof value === 'function' ? readFunction(record, name, element, value) : host.readNested(record, name, value)
}

function write(record: RowRecord, name: PropertyKey, value: unknown): true {
  if (!isVueFlag(name)) record.host.writeProperty(record, name, value)
  return true
}

function fieldsOf(record: RowRecord): object {
  const element = record.host.readElement(record)
  return isObject(element) ? element : {}
}

const isOwnField = (record: RowRecord, name: PropertyKey) => record.host.fieldNames.has(name)

const traps: ProxyHandler<Row> = {
  get: ({ [RECORD]: record }, name) => read(record, name),
  set: ({ [RECORD]: record }, name, value) => write(record, name, value),
  deleteProperty: ({ [RECORD]: record }, name) => write(record, name, DELETED),
  defineProperty({ [RECORD]: record }, name, field) {
    if (field.enumerable !== false || isVueFlag(name)) return 'value' in field && write(record, name, field.value)
    // Another library's marker is no write.
    return Reflect.defineProperty(Object(record.host.readField(record, 'element')), name, field)
  },
  has: ({ [RECORD]: record }, name) => isOwnField(record, name) || (!isVueFlag(name) && name in fieldsOf(record)),
  // A hidden field is left out: a spread would read the row's value under the element's name.
  ownKeys: ({ [RECORD]: record }) => Reflect.ownKeys(fieldsOf(record)).filter((name) => !isOwnField(record, name)),
  getOwnPropertyDescriptor({ [RECORD]: record }, name) {
    const field = Reflect.getOwnPropertyDescriptor(fieldsOf(record), name)
    return field && !isOwnField(record, name) ? { ...field, configurable: true } : undefined
  },
  getPrototypeOf: livePropsPrototype,
  preventExtensions: () => false,
}
