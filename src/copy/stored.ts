// A binding stores what plain Vue would: the caller's own objects, with any of Vue's proxies in them. But a row or a
// stand-in follows its list, and must not become data. So what is written is searched, and each of those gives way to
// its value. The caller's objects are never changed: what holds one is copied, and so is what holds that.
import { isProxy, isReactive, isReadonly, isShallow, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { isObject, isPlain } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'
import { copyPlain, storedFields } from './plain.js'
import { isRowOrStandIn, unwrap, valueOf } from './unwrap.js'

/** Collections that a list has built. A nested list hands one to its outer row on each keystroke. */
export const builtCollections = /* @__PURE__ */ new WeakSet<object>()

/** Set during a batch, whose thousand new elements may share one long array. */
let searchedInBatch: Set<object> | undefined

export function searchingOnce<T>(batch: () => T): T {
  const outer = searchedInBatch
  searchedInBatch ??= new Set()
  try {
    return batch()
  } finally {
    searchedInBatch = outer
  }
}

/** Whether `value` is state that makes whatever it holds reactive, and so needs no proxy in it. */
export const isDeepState = (value: unknown): boolean => isReactive(value) && !isShallow(value)

/** As an assignment to deep state does. Read-only and shallow proxies stay, since it would not make those again. */
export const withoutNeedlessProxy = (value: unknown, isDeep: boolean): unknown =>
  isDeep && isDeepState(value) && !isReadonly(value) ? toRaw(value) : value

/** Whether writing `value` would leave the field as it is. */
export const isAlreadyStored = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

/** A Map's keys are left alone: they are looked up by identity. */
const contentsOf = (raw: object): unknown[] =>
  isPlain(raw) && !Array.isArray(raw) ? storedFields(raw).map(([, part]) => part) : [...(raw as unknown[]).values()]

function isContainer(value: unknown): value is object {
  if (!isObject(value) || builtCollections.has(value)) return false
  const raw = toRaw(value) as object
  // Of reactive state, only what may be a selection: `row.members = selectedRows.value`.
  if (raw !== value) return Array.isArray(raw) || raw instanceof Set
  return isPlainData(raw) || raw.constructor === Map || raw.constructor === Set
}

/** The containers that hold a row or a stand-in, at any depth. `values` is one too. */
function findHolders(values: unknown[]): Set<object> {
  const holders = new Set<object>()
  const parentsOf = new Map<object, object[]>([[values, []]])
  // Each loop also runs over what it adds, which spares the stack and ends on cycles.
  for (const container of parentsOf.keys()) {
    const goesDeeper = !isProxy(container)
    for (const content of contentsOf(toRaw(container))) {
      if (isRowOrStandIn(content)) holders.add(container)
      else if (goesDeeper && isContainer(content) && (container === values || !searchedInBatch?.has(content))) {
        if (!parentsOf.has(content)) parentsOf.set(content, [])
        parentsOf.get(content)!.push(container)
      }
    }
  }
  for (const holder of holders) for (const parent of parentsOf.get(holder)!) holders.add(parent)
  for (const container of parentsOf.keys()) if (!holders.has(container)) searchedInBatch?.add(container)
  return holders
}

function startCopy(raw: object): object {
  if (isPlain(raw)) return copyPlain(raw)
  return raw instanceof Map ? new Map() : new Set()
}

function fillCopy(copy: object, raw: object, replace: (content: unknown) => unknown): void {
  if (copy instanceof Set) (raw as Set<unknown>).forEach((content) => copy.add(replace(content)))
  else if (copy instanceof Map)
    (raw as Map<unknown, unknown>).forEach((content, key) => copy.set(key, replace(content)))
  else for (const [name, content] of storedFields(raw)) if (isObject(content)) setField(copy, name, replace(content))
}

/** The values as they are to be stored. `isDeep` says that they go into deep state. */
export function toStoredAll(values: unknown[], isDeep: boolean): unknown[] {
  if (!values.some(isObject)) return values
  const copies = new Map<unknown, object>()
  for (const holder of findHolders(values)) copies.set(holder, startCopy(toRaw(holder)))
  function replace(content: unknown): unknown {
    if (!isRowOrStandIn(content)) return copies.get(content) ?? content
    return isDeep ? unwrap(content) : valueOf(content)
  }
  copies.forEach((copy, holder) => fillCopy(copy, toRaw(holder as object), replace))
  return (replace(values) as unknown[]).map((value) => withoutNeedlessProxy(value, isDeep))
}

export const toStored = (value: unknown, isDeep: boolean): unknown => toStoredAll([value], isDeep)[0]
