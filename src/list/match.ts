// Which element of a new collection is which of the old one, by the rules of docs/identity.md. Knows nothing of rows.
import { toRaw } from 'vue'
import type { Typed } from '../base/dom.js'
import { storedValueOf } from '../base/fields.js'
import { isIndexable, isObject } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'
import { idAt } from './entries.js'
import type { Entries } from './entries.js'
import { createComparison, createGrouping, isSameData } from './equal-data.js'

/** For each new position, the old position it came from, or -1. */
export type Origins = number[]

/** Marks a position. Positions with equal marks match, in order. `undefined` matches nothing. */
export type Rule = (side: Entries, position: number) => unknown

export type Pairing = (old: number, position: number) => boolean

const sameObject: Rule = ({ elements }, position) =>
  isObject(elements[position]) ? toRaw(elements[position]) : undefined

const hasNoId = (side: Entries, position: number) => idAt(side, position) == null

const isBarePrimitive = (side: Entries, position: number) =>
  !isObject(side.elements[position]) && hasNoId(side, position)

/** The marks of `undefined` and `null` as elements. */
const [UNDEFINED, NULL] = [{}, {}]

/** Pairs positions step by step, each in linear time. */
class Matching {
  readonly origins: Origins
  /** The positions that are still unmatched. */
  #olds: number[] = []
  #news: number[] = []

  /** Pairs the common head and tail, which is all that most changes need. */
  constructor(
    readonly before: Entries,
    readonly after: Entries,
    isUnchanged: Pairing,
  ) {
    let [start, oldEnd, end] = [0, before.elements.length, after.elements.length]
    const origins: Origins = Array(end).fill(-1)
    for (; start < oldEnd && start < end && isUnchanged(start, start); start++) origins[start] = start
    while (start < oldEnd && start < end && isUnchanged(oldEnd - 1, end - 1)) origins[--end] = --oldEnd
    for (let at = start; at < oldEnd || at < end; at++) {
      // As between the two of a swap. Equal primitives are left to match in order.
      if (oldEnd === end && typeof after.elements[at] === 'object' && isUnchanged(at, at)) origins[at] = at
      else {
        if (at < oldEnd) this.#olds.push(at)
        if (at < end) this.#news.push(at)
      }
    }
    this.origins = origins
  }

  get isDone(): boolean {
    return !this.#olds.length || !this.#news.length
  }

  /** Pairs the first and the last of what is left, for as long as they agree. */
  trim(isSame: Pairing): void {
    const [olds, news] = [this.#olds, this.#news]
    let start = 0
    const hasMore = () => start < olds.length && start < news.length
    for (; hasMore() && isSame(olds[start], news[start]); start++) this.origins[news[start]] = olds[start]
    while (hasMore() && isSame(olds.at(-1)!, news.at(-1)!)) this.origins[news.pop()!] = olds.pop()!
    this.#olds = olds.slice(start)
    this.#news = news.slice(start)
  }

  apply(rule: Rule): void {
    if (this.isDone) return
    // For each mark, a linked list of the old positions that have it.
    const firsts = new Map<unknown, number | undefined>()
    const nexts: (number | undefined)[] = Array(this.before.elements.length)
    for (const old of this.#olds.toReversed()) {
      const mark = rule(this.before, old)
      if (mark == null) continue
      nexts[old] = firsts.get(mark)
      firsts.set(mark, old)
    }
    const isTaken = new Uint8Array(nexts.length)
    for (const position of firsts.size ? this.#news : []) {
      const mark = rule(this.after, position)
      const old = firsts.get(mark)
      if (old === undefined) continue
      firsts.set(mark, nexts[old])
      isTaken[old] = 1
      this.origins[position] = old
    }
    this.#olds = this.#olds.filter((old) => !isTaken[old])
    this.#news = this.#news.filter((position) => this.origins[position] < 0)
  }
}

/** Matches by object, id, `moreRules` and equal data. */
export function match(before: Entries, after: Entries, moreRules: Rule[] = []): Origins {
  const hasIdsByPosition = typeof after.idOption === 'function' || after.indexes
  const isUnchanged: Pairing = (old, position) =>
    before.elements[old] === after.elements[position] &&
    (!hasIdsByPosition || idAt(before, old) === idAt(after, position))
  const matching = new Matching(before, after, isUnchanged)
  for (const rule of [sameObject, idAt, ...moreRules]) matching.apply(rule)
  if (matching.isDone) return matching.origins

  const isEqual = createComparison()
  const groupOf = createGrouping(isEqual)
  matching.trim(
    (old, position) =>
      hasNoId(before, old) && hasNoId(after, position) && isEqual(before.elements[old], after.elements[position]),
  )
  matching.apply((side, position) => {
    const element = side.elements[position]
    if (!hasNoId(side, position)) return
    if (element == null) return element === null ? NULL : UNDEFINED
    return isObject(element) ? groupOf(element) : element
  })
  return matching.origins
}

/** Gives each unmatched position the unmatched old one that followed the same neighbour, if `replaces` agrees. */
export function matchByPlace(origins: Origins, before: Entries, replaces: Pairing): void {
  const taken = new Set(origins)
  let candidate = 0
  origins.forEach((old, position) => {
    if (old >= 0) candidate = old + 1
    else if (candidate < before.elements.length && !taken.has(candidate)) {
      if (replaces(candidate, position)) origins[position] = candidate
      taken.add(origins[position])
      candidate++
    }
  })
}

export const shows = (typed: Typed | undefined, value: unknown): boolean =>
  !isObject(value) && String(value) === typed?.value

const isSameShape = (before: Entries, after: Entries) =>
  before.elements.length === after.elements.length && isIndexable(after.raw)

/**
 * As `match`, and a primitive gets the row of one that it has replaced: in the same array, as by `tags[2] = 'x'`, or
 * while the user is in its field, `typed`.
 */
export function matchWithOverwrites(before: Entries, after: Entries, typed?: Typed, moreRules: Rule[] = []): Origins {
  const origins = match(before, after, moreRules)
  if (!origins.includes(-1) || !isIndexable(after.raw)) return origins
  const isSameArray = before.raw === after.raw
  const isUnmoved = (position: number) => before.elements[position] === after.elements[position]
  // A search box shows one of its results too, but changes several.
  const isLoneChange = !!typed && origins.filter((_, position) => !isUnmoved(position)).length === 1
  const isTypedIn: Pairing = (old, position) =>
    [typed?.value, typed?.rendered].includes(String(before.elements[old])) ||
    (isLoneChange && shows(typed, after.elements[position]))
  const isOverwrite: Pairing = (old, position) =>
    isBarePrimitive(before, old) && isBarePrimitive(after, position) && (isSameArray || isTypedIn(old, position))
  if (isSameArray) matchByPlace(origins, before, isOverwrite)
  if (!isSameShape(before, after) || !origins.some((old, at) => old !== at && isOverwrite(at, at))) return origins

  // `aaa` → `xay`: in order, the middle `a` has taken the first row. Try leaving untouched ones where they are.
  const unmoved = match(before, after, [(_, at) => (isUnmoved(at) ? at : undefined), ...moreRules])
  const taken = new Set(unmoved)
  const inPlace = unmoved.map((old, at) => (old < 0 && !taken.has(at) && isOverwrite(at, at) ? at : old))
  return isSameArray && inPlace.includes(-1) ? origins : inPlace
}

/**
 * Gives its row to the only element that has been replaced, if it has no id and `isEdit` agrees. That is given the old
 * values of the fields that differ. A primitive is its own field.
 */
export function matchLoneEdit(
  before: Entries,
  after: Entries,
  origins: Origins,
  isEdit: (changed: unknown[]) => boolean,
): void {
  const edited = origins.indexOf(-1)
  const hasOtherChange = (old: number, position: number) => old !== position && position !== edited
  if (edited < 0 || !isSameShape(before, after) || origins.some(hasOtherChange)) return
  if (!hasNoId(before, edited) || !hasNoId(after, edited)) return
  const [old, next] = [before, after].map(({ elements }) => toRaw(elements[edited]))
  let changed: unknown[] | undefined = isObject(old) || isObject(next) ? undefined : [old]
  if (isPlainData(old) && isPlainData(next)) {
    const differs = (name: string) => !isSameData(storedValueOf(old, name), storedValueOf(next, name))
    changed = [...new Set([old, next].flatMap(Object.keys))].filter(differs).map((name) => storedValueOf(old, name))
  }
  if (changed && isEdit(changed)) origins[edited] = edited
}
