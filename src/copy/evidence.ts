// Whether an element that came back changed is a version of the one that was sent. Knows nothing of Vue or of rows.
import { isObject } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { fieldNames, fieldOf, isSameData } from './compare.js'
import type { Comparison } from './compare.js'

export const agreeingFields = (sent: Fields, found: Fields, carries: Comparison): string[] =>
  fieldNames(sent).filter((name) => carries(sent[name], fieldOf(found, name)))

/** Stands for the original of an element that a write added. */
export const NO_ORIGINAL = Symbol()

/** `undecided` where there is nothing to compare: a primitive, or an object whose every field was written. */
export type Verdict = 'version' | 'unrelated' | 'undecided'

/**
 * Judges `found` by its fields. `original` is what `sent` was before the write. It is a version if every field that the
 * write left alone agrees, or if the written ones and half of all do. One that was just added needs that half.
 */
export function judge(original: unknown, sent: unknown, found: unknown, carries: Comparison): Verdict {
  if (isObject(sent) !== isObject(found)) return 'unrelated'
  if (!isObject(sent) || !isObject(found)) return carries(sent, found) ? 'version' : 'undecided'
  const names = fieldNames(sent)
  if (!names.length) return isSameData(sent, found) ? 'version' : 'undecided'
  const agreeing = new Set(agreeingFields(sent, found, carries))
  const halfAgrees = agreeing.size * 2 >= names.length
  if (original === NO_ORIGINAL) return halfAgrees ? 'version' : 'unrelated'

  const before = Object(original) as Fields
  const isWritten = (name: string) => !isSameData(fieldOf(before, name), fieldOf(sent, name))
  const written = [...names, ...fieldNames(before)].filter(isWritten)
  if (halfAgrees && written.every((name) => carries(fieldOf(sent, name), fieldOf(found, name)))) return 'version'
  const untouched = names.filter((name) => !isWritten(name))
  if (!untouched.length) return 'undecided'
  return untouched.every((name) => agreeing.has(name)) ? 'version' : 'unrelated'
}
