// Most owners answer with a new collection, but one may change its own objects: `Object.assign(list[0], sent[0])`. The
// pending copy shows another version of `list[0]`, and would hide that. So the old version is watched too.
import { toRaw } from 'vue'
import { isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { isSameCollection, readEntries, trackWhole } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import type { RowRecord } from '../row/record.js'
import { isCopyable, storedFields } from './plain.js'
import { isVersionOf } from './versions.js'

/** Tracked, if the object is reactive. Runs no getter, since one may give another array each time. */
function readContents(object: Fields): unknown[] {
  if (Array.isArray(object)) return [...trackWhole(object)]
  const raw = toRaw(object)
  return Reflect.ownKeys(object).flatMap((name) => {
    const field = Object.getOwnPropertyDescriptor(raw, name)!
    return 'value' in field ? [name, toRaw(object[name])] : []
  })
}

/** `old`, and the objects in it that were copied to make `version`. */
function copiedParts(old: unknown, version: unknown): Fields[] {
  if (toRaw(old) === toRaw(version) || !isCopyable(old) || !isCopyable(version)) return []
  const copies = storedFields(toRaw(version))
  const copied = storedFields(toRaw(old)).flatMap(([, part], at) => {
    const copy = copies[at]?.[1]
    return part !== copy && isVersionOf(copy, part as object) ? copiedParts(part, copy) : []
  })
  return [old, ...copied]
}

/** What the owner held at one moment. */
export class Holding {
  readonly entries: Entries
  readonly #parts: [part: Fields, contents: unknown[]][]

  /** `written` is the row that was last written. */
  constructor(held: unknown, written: RowRecord | undefined) {
    this.entries = readEntries(held)
    const parts = written ? copiedParts(this.entries.elements[written.position], written.stored) : []
    this.#parts = parts.map((part) => [part, readContents(wrapLike(held, part) as Fields)])
  }

  /** Tracked. */
  isStillHeld(held: unknown): boolean {
    return (
      toRaw(held) === this.entries.raw &&
      isSameCollection(this.entries, readEntries(held)) &&
      this.#parts.every(([part, contents]) => isSameSequence(readContents(wrapLike(held, part) as Fields), contents))
    )
  }
}
