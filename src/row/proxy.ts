import { toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { isVueFlag, livePropsPrototype, SKIP_FLAG } from '../reactivity/internals.js'
import type { RowState } from './record.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'

export type FieldReaders = Record<string, (row: RowState) => unknown>

/** How one list's rows reach their elements. */
export interface RowAccess {
  /** The row's own fields. They hide the element's. */
  fields: FieldReaders
  elementOf(row: RowState): unknown
  /** Stands in for an object that was read from a field of the element. */
  readNested?(row: RowState, name: PropertyKey, value: object): unknown
  write(row: RowState, name: PropertyKey, value: unknown): void
}

const STATE = Symbol()

export const stateOf = (value: unknown): RowState | undefined =>
  isObject(value) ? (value[STATE] as RowState | undefined) : undefined

/** A function stored in a field (a callback, a component) is data, and must keep its identity. */
const isMethod = (element: unknown, name: PropertyKey, value: { prototype?: unknown }) =>
  Object.hasOwn(element as object, name) ? !value.prototype && /\bthis\b/.test(`${value}`) : name !== 'constructor'

export function createRowHandler({ fields, elementOf, readNested, write }: RowAccess): ProxyHandler<RowState> {
  const readers = new Map<PropertyKey, FieldReaders[string]>(Object.entries(fields))
  const fieldsOf = (row: RowState): object => {
    const element = elementOf(row)
    return isObject(element) ? element : {}
  }
  const set = (row: RowState, name: PropertyKey, value: unknown) => {
    if (!isVueFlag(name)) write(row, name, value)
    return true
  }

  return {
    get(row, name) {
      const reader = readers.get(name)
      if (reader) return reader(row)
      if (name === STATE) return row
      // A row is no Vue proxy, whatever its element is, and must never be wrapped in one.
      if (isVueFlag(name)) return name === SKIP_FLAG || undefined

      const element = elementOf(row) as Fields | undefined
      const value = element?.[name]
      if (name === 'toJSON' && value === undefined) return () => element
      if (!isObject(value)) return value
      if (name === '__proto__' && !Object.hasOwn(element!, name)) return undefined
      if (typeof value !== 'function') return readNested ? readNested(row, name, value) : value
      const self = fields.element(row) as Fields
      // Vue tells plain data from a custom `toString` by comparing it with this one.
      if (value === {}.toString || !isMethod(toRaw(element), name, value)) return value
      return (self[name] as () => unknown).bind(self)
    },
    set,
    deleteProperty: (row, name) => set(row, name, DELETED),
    defineProperty: (row, name, descriptor) => 'value' in descriptor && set(row, name, descriptor.value),
    has: (row, name) => readers.has(name) || (!isVueFlag(name) && name in fieldsOf(row)),
    // A hidden field is left out: a spread would read the row's value under the element's name.
    ownKeys: (row) => Reflect.ownKeys(fieldsOf(row)).filter((name) => !readers.has(name)),
    getOwnPropertyDescriptor(row, name) {
      const descriptor = Reflect.getOwnPropertyDescriptor(fieldsOf(row), name)
      return descriptor && !readers.has(name) ? { ...descriptor, configurable: true } : undefined
    },
    getPrototypeOf: livePropsPrototype,
    preventExtensions: () => false,
  }
}
