// The user types in row 0, and while that awaits its answer the parent sets `items[0].status`. The copy that was sent
// would hide the status. So a write is kept as its changes, each a path and a value, and these are laid over whatever the
// owner has by now. Knows nothing of rows.
import { toRaw } from 'vue'
import { DELETED, setField, storedValueOf } from '../base/fields.js'
import { isIndexable, isMap, isObject, isSet, replaceRange } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { readEntries } from '../list/entries.js'
import { match } from '../list/match.js'
import type { CarryTest } from './likeness.js'
import { copyPlain } from './plain.js'
import { keepPartsReactive } from './reactive-parts.js'
import { addVersion, isVersionOf, knownTokenOf, tokenOf } from './versions.js'

/** A field, position or key, and what was there before the write. */
export interface Step {
  name: unknown
  /** For an object that the path leads through, its token: a batch must not keep each version of a long array. */
  old: unknown
  id?: unknown
}

export interface Splice {
  start: number
  /** The length that the array had, and what it had from `start` on that `plan` replaces. */
  length: number
  replaced: Step[]
  /** Each is a new element, or else the position of one that is kept. */
  plan: ({ element: unknown } | number)[]
}

export interface Change {
  path: Step[]
  /** What is at the end of the path now, unless that is an array which has been spliced. */
  value?: unknown
  splice?: Splice
  /** Whether it adds, removes or moves. Anything else is an edit. */
  isReshaping?: boolean
}

export const spliceOf = (array: unknown[], start: number, count: number, plan: Splice['plan']): Change => {
  for (const planned of plan)
    if (isObject(planned) && isObject(planned.element)) tokenOf(planned.element).isAdded = true
  const replaced = array.slice(start, start + count).map((old, step) => ({ name: start + step, old }))
  return { path: [], splice: { start, length: array.length, replaced, plan }, isReshaping: true }
}

/** The splice that an array method has made, as far as the values tell. */
export function spliceBetween(array: unknown[], next: unknown[]): Change {
  let [start, oldEnd, end] = [0, array.length, next.length]
  while (start < oldEnd && start < end && array[start] === next[start]) start++
  for (; start < oldEnd && start < end && array[oldEnd - 1] === next[end - 1]; end--) oldEnd--
  const [replaced, parts] = [array.slice(start, oldEnd), next.slice(start, end)]
  const plan = match(readEntries(replaced), readEntries(parts)).map((old, at) =>
    old >= 0 && replaced[old] === parts[at] ? start + old : { element: parts[at] },
  )
  return spliceOf(array, start, replaced.length, plan)
}

/** The changes that a list has made, and `base`, the collection that it was showing. */
export interface Delivery {
  base: unknown
  changes: Change[]
}

/** The copy that a list is assigning. In a nested list, its changes go on to the row that stores it. */
export const deliveries = /* @__PURE__ */ new WeakMap<object, Delivery>()

/** The changes that turn `old` into `value`. */
export function changesTo(old: unknown, value: unknown): Change[] {
  const delivery = deliveries.get(toRaw(value) as object)
  return delivery && delivery.base === toRaw(old) ? delivery.changes : [{ path: [], value }]
}

/** The changes of `old`, as changes of what holds it under `name`. */
export const under = (name: unknown, old: unknown, changes: Change[]): Change[] =>
  changes.map((change) => {
    const leadsThrough = change.path.length || change.splice
    const step =
      leadsThrough && isObject(old)
        ? { name, old: tokenOf(old), id: tokenOf(old).isAdded ? undefined : partOf(old, 'id') }
        : { name, old }
    return { ...change, path: [step, ...change.path] }
  })

export function partOf(holder: unknown, name: unknown): unknown {
  const raw = toRaw(holder)
  if (isMap(raw)) return raw.get(name)
  if (isSet(raw)) return partOf([...raw], name)
  return isObject(raw) ? storedValueOf(raw, name as PropertyKey) : undefined
}

export const hasOtherId = (id: unknown, next: unknown): boolean => id != null && id !== partOf(next, 'id')

/** What `collection` has at the end of the path, going by the names alone. */
export const valueAt = (collection: unknown, path: Step[]): unknown =>
  path.reduce((holder, { name }) => partOf(holder, name), collection)

export function setPart(holder: unknown, name: unknown, value: unknown): void {
  if (!isMap(holder)) setField(holder, name as PropertyKey, value)
  else if (value === DELETED) holder.delete(name)
  else holder.set(name, value)
}

function copyOf(raw: object): object {
  if (isMap(raw)) return new Map(raw)
  if (isSet(raw)) return [...raw]
  return isIndexable(raw) ? raw.slice() : copyPlain(raw as Fields)
}

function toSet(copy: unknown[]): Set<unknown> {
  const set = new Set(copy)
  addVersion(copy, set)
  return set
}

/** Tells whether `found` is what a step expects. An owner may load another record into the same object. */
export type Expectation = (step: Step, found: unknown) => boolean

export const isAsItWas: Expectation = ({ old, id }, found) => isVersionOf(found, old) && !hasOtherId(id, found)

/** After an answer, a value may have been trimmed, and an object cloned. The step expects that from now on. */
export const expectAnswered =
  (carries: CarryTest): Expectation =>
  (step, found) => {
    const { old } = step
    if (isAsItWas(step, found)) return true
    if (isObject(old) && isObject(found)) {
      const id = step.id ?? partOf(old, 'id')
      if (knownTokenOf(found) || (id != null && !carries(id, partOf(found, 'id')))) return false
      addVersion(old, found)
      step.id &&= partOf(found, 'id')
      return true
    }
    if (carries(old, found)) step.old = found
    return step.old === found
  }

/** The name under which `holder` has what the step expects. The owner may have moved an object within its array. */
function locate(holder: object, step: Step, expects: Expectation): { name: unknown } | undefined {
  if (expects(step, partOf(holder, step.name))) return step
  if (!Array.isArray(holder) || !isObject(step.old)) return
  const name = holder.findIndex((part) => isAsItWas(step, part))
  return name < 0 ? undefined : { name }
}

function applySplice(array: unknown, { start, length, replaced, plan }: Splice, expects: Expectation): boolean {
  if (!Array.isArray(array) || array.length !== length) return false
  if (!replaced.every((step) => expects(step, array[step.name as number]))) return false
  const parts = plan.map((planned) => (typeof planned === 'number' ? array[planned] : planned.element))
  replaceRange(array, start, replaced.length, parts)
  return true
}

/** A copy of `collection` with the changes, or `undefined` if one of them does not find what it replaced. */
export function layOver(collection: unknown, changes: Change[], expects: Expectation): object | undefined {
  const top = { collection: collection ?? [] }
  const copies = new Set<unknown>()
  /** A Set is changed as an array, and made a Set again at the end. */
  const finishers: (() => void)[] = []

  /** Replaces a part with a copy, once, and returns that. */
  function open(holder: object, name: unknown): object | undefined {
    const part = partOf(holder, name)
    if (!isObject(part)) return
    if (copies.has(part)) return part
    const bare = copyOf(toRaw(part))
    addVersion(part, bare)
    const copy = holder === top ? bare : (keepPartsReactive(bare, part, []) as object)
    copies.add(copy)
    setPart(holder, name, copy)
    if (isSet(part)) finishers.push(() => setPart(holder, name, toSet(copy as unknown[])))
    return copy
  }

  function apply({ path, value, splice }: Change): boolean {
    let holder: object | undefined = top
    let name: unknown = 'collection'
    for (const step of path) {
      holder = open(holder, name)
      const place = holder && locate(holder, step, expects)
      if (!holder || !place) return false
      name = place.name
    }
    if (splice) return applySplice(open(holder, name), splice, expects)
    setPart(holder, name, value)
    return true
  }

  if (!changes.every(apply)) return
  for (const finish of finishers.reverse()) finish()
  return toRaw(top.collection)
}
