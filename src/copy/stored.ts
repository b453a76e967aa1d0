import { isReactive, toRaw } from 'vue'
import { assign } from '../base/fields.js'
import { stateOf } from '../row/proxy.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { copyPlain, isPlain, storedFields } from './plain.js'

/** The value behind a row or a proxy. */
export const unwrap = (value: unknown): unknown => toRaw(stateOf(toRaw(value)) ? (value as Fields).element : value)

const isContainer = (value: unknown): value is object =>
  isPlain(value) || [Map, Set].includes((value as object | undefined)?.constructor as never)

/** A Map's keys are left alone: they are looked up by identity. */
const contentsOf = (container: object): [unknown, unknown][] =>
  isPlain(container) ? storedFields(container) : [...(container as Set<unknown>).entries()]

/**
 * The value as it is to be stored, with no row or proxy at any depth. A container that holds one is copied, since it
 * is the caller's. Reactive state is mended instead: a copy would cut it off, and its readers see no difference.
 */
export function toStored(value: unknown): unknown {
  if (!isObject(value)) return value
  const holders = new Map<object, object[]>()
  const tainted = new Set<object>()
  const live = new Set<object>()
  const visit = (given: unknown, holder?: object) => {
    const raw = unwrap(given)
    if (holder && !Object.is(raw, given)) tainted.add(holder)
    if (!isContainer(raw)) return
    if (!holders.has(raw)) holders.set(raw, [])
    if ((isReactive(given) || live.has(holder!)) && Object.isExtensible(raw)) live.add(raw)
    if (holder) holders.get(raw)!.push(holder)
  }
  // Both loops also run over what they add, which spares the stack and ends on cycles.
  visit(value)
  for (const [container] of holders) for (const [, content] of contentsOf(container)) visit(content, container)
  const targets = new Map<unknown, object>()
  for (const container of tainted) {
    if (live.has(container)) targets.set(container, container)
    else {
      targets.set(
        container,
        isPlain(container) ? copyPlain(container) : container instanceof Map ? new Map() : new Set(),
      )
      for (const holder of holders.get(container)!) tainted.add(holder)
    }
  }

  const clean = (given: unknown) => targets.get(unwrap(given)) ?? unwrap(given)
  for (const [container, target] of targets) {
    const contents = contentsOf(container as object)
    if (target instanceof Set) target.clear()
    for (const [name, content] of contents) {
      if (target instanceof Set) target.add(clean(content))
      else if (target instanceof Map) target.set(name, clean(content))
      else if (!Object.is(clean(content), content)) assign(target, name as PropertyKey, clean(content))
    }
  }
  return clean(value)
}
