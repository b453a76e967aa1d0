// Most owners answer with a new collection, but one may change its own objects: `Object.assign(list[0], sent[0])`. The
// pending copy shows another version of `list[0]`, and would hide that. So the written fields of the old version are
// watched too. A change to any other, such as `saving = true`, is no answer.
import { toRaw } from 'vue'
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

/** A field of one of the owner's raw objects, and what it held. */
type Field = [object: Fields, name: PropertyKey, value: unknown]

/** The fields of `held`, at any depth, that a write has changed on the way from one version to the next. */
function writtenFields(held: unknown, from: unknown, to: unknown): Field[] {
  const versions = [held, from, to].map(toRaw)
  if (versions[1] === versions[2] || !versions.every(isCopyable)) return []
  const [object, ...others] = versions
  const [before, after] = others.map((version) => new Map(storedFields(version)))
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name) => {
    const [old, next] = [before.get(name), after.get(name)]
    if (isSameElement(old, next)) return []
    const deeper = isVersionOf(next, old as object) ? writtenFields(object[name], old, next) : []
    return [[object, name, object[name]], ...deeper]
  })
}

/** What the owner held at one moment. */
export class Holding {
  readonly entries: Entries
  readonly #written: Field[]

  /** `edited` is the row that was last written, and `shownBefore` has the elements from before that. */
  constructor(held: unknown, edited?: RowCore, shownBefore: unknown[] = []) {
    this.entries = readEntries(held)
    const at = edited?.position ?? -1
    this.#written = writtenFields(this.entries.elements[at], shownBefore[at], edited?.stored)
  }

  /** Tracked. */
  isStillHeld(held: unknown): boolean {
    if (toRaw(held) !== this.entries.raw) return false
    const hasSameElements = Array.isArray(held)
      ? isSameSequence(trackWhole(held) as unknown[], this.entries.elements)
      : isSameCollection(this.entries, readEntries(held))
    const isUnchanged = ([object, name, value]: Field) => isSameElement((wrapLike(held, object) as Fields)[name], value)
    return hasSameElements && this.#written.every(isUnchanged)
  }
}
