// `row.members = active.value` would put Vue's proxies into the data, where `structuredClone` rejects them. So what is
// written is searched, and each row or proxy gives way to its value. What happens to the container that held one
// depends on whose it is:
//
// | container                                        | is                                                          |
// | ------------------------------------------------ | ----------------------------------------------------------- |
// | the caller's array, Map or Set                   | copied: it may be what a `computed` has cached              |
// | the caller's object                              | changed in place, as `push` would store it; by copy, copied |
// | an array, Map or Set of deep reactive state      | left as it is, unless it holds rows: then copied            |
// | an object of deep reactive state                 | changed, where Vue makes the same proxy again on a read     |
// | shallow state, or data that a list holds by copy | not searched: nothing would bring its proxies back          |
//
// A frozen object cannot be changed, and goes as an array does.
import { isReactive, isReadonly, isShallow, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { batchFindings } from './batch-findings.js'
import { contentsOf, isCollection, isContainer, refill, startCopy } from './containers.js'
import { isStandIn, unwrap, withoutRow } from './unwrap.js'

/** Where values are to be stored. */
export interface Destination {
  isInPlace?: boolean
  /** The list, which a value may refer to. */
  collection?: unknown
  /** For a field: what it holds now, and whether the state around it makes that reactive. */
  oldValue?: unknown
  isDeep?: boolean
}

const isDeepState = (value: unknown) => isReactive(value) && !isShallow(value)

const isChangeable = (container: object) => !isCollection(container) && !Object.isFrozen(container)

/** The field `name` of `object`, as a destination. */
export const fieldOf = (object: Fields, name: PropertyKey): Destination => ({
  oldValue: Object.getOwnPropertyDescriptor(toRaw(object), name)?.value,
  isDeep: isDeepState(object),
})

/** Whether writing `value` would leave the field as it is. */
export const isAlreadyStored = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

/** Elements and reactive state that have been stored. What refers to one does not search it again. */
const searched = /* @__PURE__ */ new WeakSet<object>()

const objectsIn = (container: object) => contentsOf(container).flatMap(([, part]) => (isObject(part) ? [part] : []))

/** Whether a reader of the state `holder` would get the same if it held `content` raw. */
const isWrappedOnRead = (holder: object, content: unknown) =>
  isChangeable(holder) && isDeepState(content) && !isReadonly(content)

/** A container within the values that are being stored. */
interface Found {
  raw: object
  contents: object[]
  holders: Found[]
  /** Whether it is reactive state or inside some, and not the caller's own. */
  isState: boolean
}

/** One search through the values of one write. */
class Search {
  readonly #destination: Destination
  /** The objects in the field's old value, by their raw selves. `row.lines = [...row.lines, line]` keeps these. */
  readonly #siblings: Map<unknown, object>
  readonly #found = new Map<object, Found>()
  readonly #copies = new Map<unknown, object>()

  constructor(destination: Destination) {
    const oldValue = toRaw(destination.oldValue)
    this.#destination = destination
    this.#siblings = new Map((isContainer(oldValue) ? objectsIn(oldValue) : []).map((one) => [toRaw(one), one]))
  }

  run(values: unknown[]): unknown[] {
    this.#findContainers(values)
    for (const found of this.#planChanges()) {
      refill(this.#copies.get(found.raw) ?? found.raw, found.raw, (content) => this.#replacementOf(content, found))
    }
    this.#remember()
    return values.map(unwrap).map((raw) => this.#copies.get(raw) ?? raw)
  }

  #findContainers(values: unknown[]): void {
    for (const value of values) this.#visit(value)
    // The loop also runs over what it adds, which spares the stack and ends on cycles.
    for (const holder of this.#found.values()) {
      // What lies deeper in a sibling is no part of this write, and may be a whole tree.
      if (!this.#siblings.has(holder.raw)) for (const content of holder.contents) this.#visit(content, holder)
    }
  }

  #visit(given: unknown, holder?: Found): void {
    const raw = unwrap(given)
    if (!isContainer(raw) || !this.#needsSearch(given, raw)) return
    const isState = raw !== given || this.#siblings.has(raw) || !!holder?.isState
    const earlierCopy = !isState && batchFindings?.copyOf(raw)
    if (earlierCopy) return void this.#copies.set(raw, earlierCopy)

    const found = this.#found.get(raw) ?? { raw, contents: objectsIn(raw), holders: [], isState }
    found.isState ||= isState
    if (holder) found.holders.push(holder)
    this.#found.set(raw, found)
  }

  #needsSearch(given: unknown, raw: object): boolean {
    const { collection, isDeep } = this.#destination
    if (raw === collection || searched.has(raw) || batchFindings?.kept.has(raw)) return false
    if (this.#siblings.has(raw)) return !!isDeep && isChangeable(raw)
    return raw === given || isDeepState(withoutRow(given))
  }

  /** Returns the containers that are to hold something else, and starts a copy of each that must stay as it is. */
  #planChanges(): Set<Found> {
    const holdsProxy = (found: Found) => found.contents.some((one) => this.#replacementOf(one, found) !== one)
    const changing = new Set([...this.#found.values()].filter(holdsProxy))
    for (const { raw, holders, isState } of changing) {
      if (isChangeable(raw) && (isState || this.#destination.isInPlace)) continue
      this.#copies.set(raw, startCopy(raw))
      // Its holders must be given the copy. The loop goes on to those.
      for (const holder of holders) changing.add(holder)
    }
    return changing
  }

  #replacementOf(content: unknown, holder: Found): unknown {
    const raw = unwrap(content)
    if (this.#copies.has(raw)) return this.#copies.get(raw)
    if (holder.isState) return isStandIn(content) || isWrappedOnRead(holder.raw, content) ? raw : content
    // Nothing in shallow state would make a sibling reactive again, so there it stays just as it was.
    return this.#destination.isDeep ? raw : (this.#siblings.get(raw) ?? raw)
  }

  #remember(): void {
    for (const { raw, isState } of this.#found.values()) {
      const copy = this.#copies.get(raw)
      if (isState) searched.add(copy ?? raw)
      else if (!copy) batchFindings?.kept.add(raw)
      else if (isCollection(raw)) batchFindings?.noteCopy(raw, copy)
    }
  }
}

/** The values as they are to be stored. What they share is searched once, and is still shared afterwards. */
export const toStoredAll = (values: unknown[], destination: Destination = {}): unknown[] =>
  values.some(isObject) ? new Search(destination).run(values) : values

export const toStored = (value: unknown, destination?: Destination): unknown => toStoredAll([value], destination)[0]

/** As `toStoredAll`. An element is searched even if it was before: its fields may have been written since. */
export function toStoredElements(values: unknown[], destination: Destination): unknown[] {
  for (const raw of values.map(unwrap).filter(isObject)) {
    searched.delete(raw)
    batchFindings?.kept.delete(raw)
  }
  const elements = toStoredAll(values, destination)
  for (const element of elements.filter(isObject)) searched.add(element)
  return elements
}
