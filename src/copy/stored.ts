import { isReactive, toRaw } from 'vue'
import { DELETED, setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { recordOf } from '../row/proxy.js'
import { copyPlain, isCopyable, isPlain, storedFields } from './plain.js'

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

interface Survey {
  /** For each container within the value, the containers that hold it. */
  holders: Map<object, object[]>
  /** The containers that hold a row or a proxy. */
  tainted: Set<object>
  /** The containers that are reactive state. */
  live: Set<object>
}

function survey(value: object): Survey {
  const { holders, tainted, live }: Survey = { holders: new Map(), tainted: new Set(), live: new Set() }
  function visit(given: unknown, holder?: object) {
    const raw = unwrap(given)
    if (holder && !Object.is(raw, given)) tainted.add(holder)
    if (!isContainer(raw)) return
    if (!holders.has(raw)) holders.set(raw, [])
    if ((isReactive(given) || live.has(holder!)) && Object.isExtensible(raw)) live.add(raw)
    if (holder) holders.get(raw)!.push(holder)
  }
  visit(value)
  // The loop also runs over what it adds, which spares the stack and ends on cycles.
  for (const [container] of holders) for (const [, content] of contentsOf(container)) visit(content, container)
  return { holders, tainted, live }
}

function standInFor(container: object): object {
  if (isPlain(container)) return copyPlain(container)
  return container instanceof Map ? new Map() : new Set()
}

function refill(target: object, contents: [unknown, unknown][], clean: (content: unknown) => unknown): void {
  if (target instanceof Set) target.clear()
  for (const [name, content] of contents) {
    if (target instanceof Set) target.add(clean(content))
    else if (target instanceof Map) target.set(name, clean(content))
    else if (!Object.is(clean(content), content)) setField(target, name as PropertyKey, clean(content))
  }
}

/**
 * The value as it is to be stored, with no row or proxy at any depth. A container that holds one is copied, since it
 * is the caller's. Reactive state is mended instead: a copy would cut it off, and its readers see no difference.
 */
export function toStored(value: unknown): unknown {
  if (!isObject(value)) return value
  const { holders, tainted, live } = survey(value)
  const targets = new Map<unknown, object>()
  for (const container of tainted) {
    targets.set(container, live.has(container) ? container : standInFor(container))
    // Whatever holds a copied container must be given the copy. The loop goes on to those.
    if (!live.has(container)) for (const holder of holders.get(container)!) tainted.add(holder)
  }
  const clean = (given: unknown) => targets.get(unwrap(given)) ?? unwrap(given)
  for (const [container, target] of targets) refill(target, contentsOf(container as object), clean)
  return clean(value)
}
