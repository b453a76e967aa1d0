// What a binding stores holds no row and no proxy, so that `structuredClone` takes it. Making it so must not cost an
// object its identity, nor take longer as the list grows.
import { isReactive, isShallow, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { recordOf } from '../row/proxy.js'
import { copyPlain, isCopyable, isPlain, storedFields } from './plain.js'

/** Where a value is to be stored. */
export interface Destination {
  /** In place, the caller's own objects are stored. By copy they are left as they are. */
  isInPlace?: boolean
  /** An element is searched even if it was cleared before: its fields may have been written since. */
  isElement?: boolean
  /** The list, which the value may refer to. */
  collection?: unknown
  /** For a field: what it holds now, and whether the state around it makes that reactive. */
  oldValue?: unknown
  isDeep?: boolean
}

/** The field `name` of `object`, as a destination. */
export const fieldOf = (object: Fields, name: PropertyKey): Destination => ({
  oldValue: Object.getOwnPropertyDescriptor(toRaw(object), name)?.value,
  isDeep: isReactive(object) && !isShallow(object),
})

/** The value behind a row or a proxy. */
export const unwrap = (value: unknown): unknown => toRaw(recordOf(value) ? (value as Fields).element : value)

/** Whether writing `value` would leave the field as it is. */
export const isAlreadyStored = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

const isContainer = (value: unknown): value is object =>
  isCopyable(value) || (isObject(value) && (value.constructor === Map || value.constructor === Set))

/** A Map's keys are left alone: they are looked up by identity. */
const contentsOf = (container: object): [unknown, unknown][] =>
  isPlain(container) ? storedFields(container) : [...(container as Set<unknown>).entries()]

/** Elements and reactive state that have been cleared of proxies. What refers to one does not search it again. */
const cleared = /* @__PURE__ */ new WeakSet<object>()

/** The objects that a value holds directly, by their raw selves. */
function objectsIn(value: unknown): Map<unknown, unknown> {
  const contents = isContainer(value) ? contentsOf(value) : []
  return new Map(contents.flatMap(([, content]) => (isObject(content) ? [[toRaw(content), content]] : [])))
}

function emptyOrCopy(container: object): object {
  if (isPlain(container)) return copyPlain(container)
  return container instanceof Map ? new Map() : new Set()
}

function refill(target: object, contents: [unknown, unknown][], clean: (content: unknown) => unknown): void {
  if (target instanceof Set) target.clear()
  for (const [name, content] of contents) {
    if (target instanceof Set) target.add(clean(content))
    else if (target instanceof Map) target.set(name, clean(content))
    else if (!Object.is(clean(content), content)) Reflect.set(target, name as PropertyKey, clean(content))
  }
}

/**
 * The value as it is to be stored. A container that holds a proxy is changed to hold the raw value if it is state
 * already, or is to become state in place. Otherwise it is the caller's, or frozen, and is copied.
 */
export function toStored(value: unknown, destination: Destination = {}): unknown {
  if (!isObject(value)) return value
  const { isInPlace, isElement, collection, oldValue, isDeep } = destination
  const siblings = objectsIn(toRaw(oldValue))
  /** Nothing in shallow state would make a sibling reactive again, so there it stays just as it was. */
  const untouched = (raw: unknown) => (isDeep ? undefined : siblings.get(raw))
  /** For each container within the value, the containers that hold it. */
  const holders = new Map<object, object[]>()
  const withProxies = new Set<object>()
  const changeable = new Set<object>()
  const toRemember: object[] = []

  function visit(given: unknown, holder?: object) {
    const raw = unwrap(given)
    if (holder && !Object.is(untouched(raw) ?? raw, given)) withProxies.add(holder)
    if (!isContainer(raw) || raw === collection) return
    const isTheElement = isElement && !holder
    if (!isTheElement && (cleared.has(raw) || untouched(raw))) return
    const isState = raw !== given || siblings.has(raw)
    if (isState || isTheElement) toRemember.push(raw)
    if ((isState || (holder ? changeable.has(holder) : isInPlace)) && !Object.isFrozen(raw)) changeable.add(raw)
    if (!holders.has(raw)) holders.set(raw, [])
    if (holder) holders.get(raw)!.push(holder)
  }
  visit(value)
  // The loop also runs over what it adds, which spares the stack and ends on cycles.
  for (const [container] of holders) for (const [, content] of contentsOf(container)) visit(content, container)

  const targets = new Map<unknown, object>()
  for (const container of withProxies) {
    targets.set(container, changeable.has(container) ? container : emptyOrCopy(container))
    // Whatever holds a copied container must be given the copy. The loop goes on to those.
    if (!changeable.has(container)) for (const holder of holders.get(container)!) withProxies.add(holder)
  }
  const targetOf = (raw: unknown) => targets.get(raw) ?? raw
  const clean = (given: unknown) => untouched(unwrap(given)) ?? targetOf(unwrap(given))
  for (const [container, target] of targets) refill(target, contentsOf(container as object), clean)
  for (const raw of toRemember) cleared.add(targetOf(raw) as object)
  return targetOf(unwrap(value))
}
