// A binding stores what plain Vue would: the caller's own objects, with any of Vue's proxies in them. But a row or a
// stand-in follows its list, and must not become data. So what is written is searched, and each of those gives way to
// its value. What holds one is copied, and so is what holds that.
import { isProxy, isReactive, isReadonly, isShallow, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'
import { deliveries } from './changes.js'
import { contentsOf, fillCopy, startCopy } from './containers.js'
import { storedFields } from './plain.js'
import { isRowOrStandIn, standInOf, unwrap, valueOf } from './unwrap.js'
import { tokenOf } from './versions.js'

export interface Destination {
  /** Whether it is state that makes whatever it holds reactive. */
  isDeep: boolean
  isByCopy: boolean
}

/**
 * The containers that have been stored, and so are part of the data. Other values that refer to one do not search it
 * again, or appending a thousand children that each name their parent would be quadratic.
 */
const stored = /* @__PURE__ */ new WeakSet<object>()

/** Whether `value` is state that makes whatever it holds reactive, and so needs no proxy in it. */
export const isDeepState = (value: unknown): boolean => isReactive(value) && !isShallow(value)

/** As an assignment to deep state does. Read-only and shallow proxies stay, since it would not make those again. */
const withoutNeedlessProxy = (value: unknown, isDeep: boolean): unknown =>
  isDeep && isDeepState(value) && !isReadonly(value) ? toRaw(value) : value

/** Whether writing `value` would leave the field as it is. */
export const isAlreadyStored = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

function isContainer(value: unknown): value is object {
  if (!isObject(value)) return false
  const raw = toRaw(value) as object
  // Of reactive state, only what may be a selection: `row.members = selectedRows.value`.
  if (raw !== value) return Array.isArray(raw) || raw instanceof Set
  return isPlainData(raw) || raw.constructor === Map || raw.constructor === Set
}

/**
 * By copy, a form made by `ref({ ...row })` holds stand-ins, and one that is stored would lead back to itself. A copy
 * would cut reactive state off, so there they give way where they are.
 */
function replaceStandInsIn(state: object): void {
  const found = new Set([toRaw(state)])
  for (const raw of found) {
    if (!isPlainData(raw)) continue
    stored.add(raw)
    for (const [name, part] of storedFields(raw)) {
      if (standInOf(part)) Reflect.set(raw, name, unwrap(part))
      else if (isObject(part) && !stored.has(toRaw(part))) found.add(toRaw(part))
    }
  }
}

/** The containers that hold a row or a stand-in, at any depth. `values` is one too. */
function findHolders(values: unknown[], isByCopy: boolean): Set<object> {
  const holders = new Set<object>()
  const states = new Set<object>()
  const parentsOf = new Map<object, object[]>([[values, []]])
  // Each loop also runs over what it adds, which spares the stack and ends on cycles.
  for (const container of parentsOf.keys()) {
    const goesDeeper = !isProxy(container)
    for (const content of contentsOf(toRaw(container)).filter(isObject)) {
      if (isRowOrStandIn(content)) holders.add(container)
      else if (goesDeeper && (container === values || !stored.has(toRaw(content)))) {
        if (isProxy(content)) states.add(content)
        if (!isContainer(content)) continue
        if (!parentsOf.has(content)) parentsOf.set(content, [])
        parentsOf.get(content)!.push(container)
      }
    }
  }
  for (const holder of holders) for (const parent of parentsOf.get(holder)!) holders.add(parent)
  if (isByCopy) for (const state of states) if (!holders.has(state)) replaceStandInsIn(state)
  for (const container of parentsOf.keys()) if (!holders.has(container)) stored.add(toRaw(container))
  return holders
}

/** The values as they are to be stored. What they share is still shared afterwards. */
export function toStoredAll(values: unknown[], { isDeep, isByCopy }: Destination): unknown[] {
  // A nested list's copy holds only what that list has stored.
  if (!values.some(isObject) || deliveries.has(values[0] as object)) return values
  const copies = new Map<unknown, object>()
  for (const holder of findHolders(values, isByCopy)) copies.set(holder, startCopy(toRaw(holder)))
  function replace(content: unknown): unknown {
    if (!isRowOrStandIn(content)) return copies.get(content) ?? content
    return isDeep ? unwrap(content) : valueOf(content)
  }
  copies.forEach((copy, holder) => {
    fillCopy(copy, toRaw(holder as object), replace)
    // Stand-ins are followed into a clone only through what has a token.
    if (isByCopy) tokenOf(copy)
  })
  return (replace(values) as unknown[]).map((value) => withoutNeedlessProxy(value, isDeep))
}

export const toStored = (value: unknown, destination: Destination): unknown => toStoredAll([value], destination)[0]
