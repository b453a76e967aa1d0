// Most owners answer with a new collection, but one may change its own objects: `Object.assign(list[0], sent[0])`. The
// pending copy shows another version of `list[0]`, and would hide that. So the old version is watched too.
import { isReactive, toRaw } from 'vue'
import { isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isSameElement, readEntries, trackWhole } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import type { RowCore } from '../row/core.js'
import { isCopyable, storedFields } from './plain.js'
import { isVersionOf } from './versions.js'

/** Whether `found` is the collection of `known`, and still holds what it did. */
export const isSameCollection = (known: Pick<Entries, 'raw' | 'elements'>, found: Entries): boolean =>
  known.raw === found.raw &&
  known.elements.length === found.elements.length &&
  known.elements.every((element, position) => isSameElement(element, found.elements[position]))

/** Runs no getter, since one may give another array each time. */
const contentsOf = (raw: Fields): unknown[] => (Array.isArray(raw) ? raw : storedFields(raw).flat())

function trackContents(part: Fields): void {
  if (Array.isArray(part)) return void trackWhole(part)
  for (const name of Reflect.ownKeys(part))
    if (!Object.getOwnPropertyDescriptor(toRaw(part), name)!.get) void part[name]
}

/** `old`, and the objects in it that were copied to make `version`. */
function copiedParts(old: unknown, version: unknown): Fields[] {
  if (toRaw(old) === toRaw(version) || !isCopyable(old) || !isCopyable(version)) return []
  const copies = storedFields(toRaw(version))
  const copied = storedFields(toRaw(old)).flatMap(([, part], at) => {
    const copy = copies[at]?.[1]
    return part !== copy && isVersionOf(copy, part as object) ? copiedParts(part, copy) : []
  })
  return [toRaw(old), ...copied]
}

/** What the owner held at one moment. */
export class Holding {
  readonly entries: Entries
  readonly #parts: [part: Fields, contents: unknown[]][]

  /** `written` is the row that was last written. */
  constructor(held: unknown, written: RowCore | undefined) {
    this.entries = readEntries(held)
    const parts = written ? copiedParts(this.entries.elements[written.position], written.stored) : []
    this.#parts = parts.map((part) => [part, [...contentsOf(part)]])
  }

  isStillHeld(held: unknown): boolean {
    const raw = toRaw(held)
    if (raw !== this.entries.raw) return false
    const hasSameElements = Array.isArray(raw)
      ? isSameSequence(raw, this.entries.elements)
      : isSameCollection(this.entries, readEntries(held))
    return hasSameElements && this.#parts.every(([part, contents]) => isSameSequence(contentsOf(part), contents))
  }

  /** Has the caller run again when the owner changes any of it. */
  track(held: unknown): void {
    if (!isReactive(held)) return
    if (Array.isArray(held)) trackWhole(held)
    for (const [raw] of this.#parts) trackContents(wrapLike(held, raw) as Fields)
  }
}
