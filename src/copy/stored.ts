// `row.members = active.value` would put Vue's proxies into the data, where `structuredClone` rejects them. So what is
// written is searched, and each row or proxy gives way to its value. What happens to the container that held one
// depends on whose it is:
//
// | container                                          | is                                                       |
// | -------------------------------------------------- | -------------------------------------------------------- |
// | an array, Map or Set                               | copied: it may be what a `computed` has cached           |
// | the same, given as a reactive proxy                | left as it is: a copy would no longer be shared with it  |
// | an object of deep reactive state                   | changed, which no reader can tell                        |
// | the caller's object, in place                      | changed, so that it is stored itself, as `push` would    |
// | the caller's object, by copy or inside their array | copied                                                   |
// | shallow state, or data that a list holds by copy   | left as it is: nothing would bring its proxies back      |
import { isReactive, isShallow, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { batchFindings } from './batch-findings.js'
import { contentsOf, isCollection, isContainer, refill, startCopy } from './containers.js'
import { draftOf, unwrap, withoutRow } from './unwrap.js'

/** Where values are to be stored. */
export interface Destination {
  isInPlace?: boolean
  /** An element is searched even if it was cleared before: its fields may have been written since. */
  isElement?: boolean
  /** The list, which a value may refer to. */
  collection?: unknown
  /** For a field: what it holds now, and whether the state around it makes that reactive. */
  oldValue?: unknown
  isDeep?: boolean
}

const isDeepState = (value: unknown) => isReactive(value) && !isShallow(value)

/** The field `name` of `object`, as a destination. */
export const fieldOf = (object: Fields, name: PropertyKey): Destination => ({
  oldValue: Object.getOwnPropertyDescriptor(toRaw(object), name)?.value,
  isDeep: isDeepState(object),
})

/** Whether writing `value` would leave the field as it is. */
export const isAlreadyStored = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

/** Elements and reactive state that have been cleared of proxies. What refers to one does not search it again. */
const cleared = /* @__PURE__ */ new WeakSet<object>()

/** The objects that a value holds directly, by their raw selves. */
function objectsIn(value: unknown): Map<unknown, unknown> {
  const contents = isContainer(value) ? contentsOf(value) : []
  return new Map(contents.flatMap(([, content]) => (isObject(content) ? [[toRaw(content), content]] : [])))
}

/** A container within the values that are being stored. */
interface Found {
  holders: object[]
  isState: boolean
  /** What is done to it if it holds a proxy. */
  treatment: 'copy' | 'change' | 'leave'
}

/** One search through the values of one write. */
class Search {
  readonly #destination: Destination
  /** What the field held before. With `row.lines = [...row.lines, line]`, the write has not touched these. */
  readonly #siblings: Map<unknown, unknown>
  readonly #found = new Map<object, Found>()
  readonly #withProxies = new Set<object>()
  readonly #copies = new Map<unknown, object>()
  readonly #toRemember: object[] = []

  constructor(destination: Destination) {
    this.#destination = destination
    this.#siblings = objectsIn(toRaw(destination.oldValue))
  }

  run(values: unknown[]): unknown[] {
    for (const value of values) this.#visit(value)
    // Both loops also run over what they add, which spares the stack and ends on cycles.
    for (const [holder] of this.#found) for (const [, content] of contentsOf(holder)) this.#visit(content, holder)
    for (const container of this.#withProxies) {
      const { treatment, holders } = this.#found.get(container)!
      if (treatment !== 'copy') continue
      this.#copies.set(container, startCopy(container))
      for (const holder of holders) this.#withProxies.add(holder)
    }

    const targetOf = (raw: unknown) => this.#copies.get(raw) ?? raw
    const replace = (given: unknown) => this.#untouched(unwrap(given)) ?? targetOf(unwrap(given))
    for (const container of this.#withProxies) {
      if (this.#found.get(container)!.treatment !== 'leave') refill(targetOf(container) as object, container, replace)
    }
    this.#remember()
    return values.map((value) => targetOf(unwrap(value)))
  }

  #remember(): void {
    for (const raw of this.#toRemember) cleared.add(this.#copies.get(raw) ?? raw)
    if (!batchFindings) return
    for (const [raw] of this.#found) {
      const copy = this.#copies.get(raw)
      if (!copy) batchFindings.kept.add(raw)
      else if (isCollection(raw)) batchFindings.noteCopy(raw, copy)
    }
  }

  /** Nothing in shallow state would make a sibling reactive again, so there it stays just as it was. */
  #untouched(raw: unknown): unknown {
    return this.#destination.isDeep ? undefined : this.#siblings.get(raw)
  }

  #visit(given: unknown, holder?: object): void {
    if (!isObject(given)) return
    const raw = unwrap(given)
    if (holder && !Object.is(this.#untouched(raw) ?? raw, given)) this.#withProxies.add(holder)
    if (!isContainer(raw) || !this.#needsSearch(given, raw, holder)) return
    const { isInPlace, isElement } = this.#destination
    const isTheElement = isElement && !holder
    const earlierCopy = raw === given && !isTheElement && batchFindings?.copyOf(raw)
    if (earlierCopy) {
      this.#copies.set(raw, earlierCopy)
      if (holder) this.#withProxies.add(holder)
      return
    }

    const found: Found = this.#found.get(raw) ?? { holders: [], isState: false, treatment: 'copy' }
    this.#found.set(raw, found)
    if (holder) found.holders.push(holder)

    const above = holder && this.#found.get(holder)!
    const isGivenAsState = raw !== given || this.#siblings.has(raw)
    found.isState ||= isGivenAsState || !!above?.isState
    const isChangeable = found.isState || (above ? above.treatment === 'change' : isInPlace)
    if (!isCollection(raw) && isChangeable && !Object.isFrozen(raw)) found.treatment = 'change'
    if (isCollection(raw) && isGivenAsState) found.treatment = 'leave'
    if (isGivenAsState || isTheElement) this.#toRemember.push(raw)
  }

  #needsSearch(given: unknown, raw: object, holder: object | undefined): boolean {
    const { isElement, collection, isDeep } = this.#destination
    const isTheElement = isElement && !holder
    if (raw === collection || (!isTheElement && (cleared.has(raw) || batchFindings?.kept.has(raw)))) return false
    // A sibling must stay the same object with the same parts, so only the proxies in its own fields can give way.
    if (this.#siblings.has(holder)) return false
    if (this.#siblings.has(raw)) return !!isDeep && !isCollection(raw) && !Object.isFrozen(raw)
    if (raw === given) return true
    const value = withoutRow(given)
    const draft = draftOf(value)
    return draft ? !!isTheElement && isDeepState(draft.value) : isDeepState(value)
  }
}

/** The values as they are to be stored. What they share is searched once, and is still shared afterwards. */
export const toStoredAll = (values: unknown[], destination: Destination = {}): unknown[] =>
  values.some(isObject) ? new Search(destination).run(values) : values

export const toStored = (value: unknown, destination?: Destination): unknown => toStoredAll([value], destination)[0]
