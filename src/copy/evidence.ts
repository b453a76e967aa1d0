// Whether an element that came back changed is a version of the one that was sent. Knows nothing of Vue or of rows.
import { isMapOrSet, isObject, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'

type Leaves = (a: unknown, b: unknown) => boolean

/** Inherited ones too, which is where a `File` has its name. Fields that JSON would drop are left out. */
export function fieldNames(value: Fields): string[] {
  const names = []
  for (const name in value) if (value[name] !== undefined && typeof value[name] !== 'function') names.push(name)
  return names
}

/** The data of an object that keeps it elsewhere than in fields. */
function asData(value: unknown): unknown {
  if (isMapOrSet(value)) return [...(value as Iterable<unknown>)]
  return isObject(value) && typeof value.toJSON === 'function' ? value.toJSON() : value
}

/** JSON has one spelling for all three. */
const asInJson = (value: unknown) => (value === undefined || Number.isNaN(value) ? null : value)

const hidesItsData = (value: Fields) =>
  !Array.isArray(value) && value.constructor && value.constructor.name !== 'Object'

const fieldsOfEither = (a: Fields, b: Fields) => [...new Set([...fieldNames(a), ...fieldNames(b)])]

/** The fields by which to compare two objects, or `undefined` if they differ whatever those hold. */
type Names = (a: Fields, b: Fields) => string[] | undefined

function isAlike(first: unknown, second: unknown, areLeavesAlike: Leaves, namesOf: Names = fieldsOfEither): boolean {
  const compared = new Map<unknown, unknown>()
  const pairs = [[first, second]]
  // The loop also runs over what it adds, which spares the stack.
  for (const [given, other] of pairs) {
    const isCompared = compared.has(given) && compared.get(given) === other
    if (given === other || isCompared) continue
    compared.set(given, other)
    const [a, b] = [asData(given), asData(other)]
    if (!isObject(a) || !isObject(b)) {
      if (areLeavesAlike(a, b)) continue
      return false
    }
    if (Array.isArray(a) && Array.isArray(b) && a.length !== b.length) return false
    const names = namesOf(a, b)
    if (!names || (!names.length && hidesItsData(a) && hidesItsData(b))) return false
    for (const name of names) pairs.push([a[name], b[name]])
  }
  return true
}

/** Whether one value could be a deep clone of the other, also by way of JSON or a store that drops `null`. */
export const isClone = (a: unknown, b: unknown): boolean =>
  isAlike(a, b, (one, other) => Object.is(asInJson(one), asInJson(other)))

function sameFieldsOfBoth(a: Fields, b: Fields): string[] | undefined {
  const names = fieldNames(a)
  return Array.isArray(a) === Array.isArray(b) && isSameSequence(names, fieldNames(b)) ? names : undefined
}

/** As `isClone`, with no allowances: a `null` for a missing field, or another order of fields, is a change. */
export const isSameData = (a: unknown, b: unknown): boolean => isAlike(a, b, Object.is, sameFieldsOfBoth)

/** Owners trim what was typed, or change its case. */
export const normalize = (value: unknown): unknown => (typeof value === 'string' ? value.trim().toLowerCase() : value)

const isSameNormalized: Leaves = (a, b) => normalize(asInJson(a)) === normalize(asInJson(b))

const agrees = (a: unknown, b: unknown) => isAlike(a, b, isSameNormalized)

/** Whether `found` agrees with `sent` at every depth, whatever fields it has beside. */
export function carries(sent: unknown, found: unknown, idFields: readonly PropertyKey[]): boolean {
  // An id of `null` is no id, so the owner adds one by filling it in.
  const fieldsOfSent = (part: Fields, foundPart: Fields) =>
    Array.isArray(part)
      ? fieldsOfEither(part, foundPart)
      : fieldNames(part).filter((name) => part[name] !== null || !idFields.includes(name))
  return isAlike(sent, found, isSameNormalized, fieldsOfSent)
}

/** As `carries`, whatever has become of the id. */
export function carriesAllButId(sent: unknown, found: unknown, idFields: readonly PropertyKey[]): boolean {
  if (!isObject(sent) || !isObject(found) || Array.isArray(sent)) return carries(sent, found, idFields)
  return fieldNames(sent).every((name) => idFields.includes(name) || carries(sent[name], found[name], idFields))
}

export const agreeingFields = (sent: Fields, found: Fields): string[] =>
  fieldNames(sent).filter((name) => agrees(sent[name], found[name]))

/** Stands for the original of an element that a write added. */
export const NO_ORIGINAL = Symbol()

/** `undecided` where there is nothing to compare: a primitive, or an object whose every field was written. */
export type Verdict = 'version' | 'unrelated' | 'undecided'

/**
 * Judges `found` by its fields. `original` is what `sent` was before the write. It is a version if every field that the
 * write left alone agrees, or if the written ones and half of all do. One that was just added needs that half.
 */
export function judge(original: unknown, sent: unknown, found: unknown): Verdict {
  if (isObject(sent) !== isObject(found)) return 'unrelated'
  if (!isObject(sent) || !isObject(found) || !fieldNames(sent).length) {
    return agrees(sent, found) ? 'version' : 'undecided'
  }
  const names = fieldNames(sent)
  const agreeing = new Set(agreeingFields(sent, found))
  const halfAgrees = agreeing.size * 2 >= names.length
  if (original === NO_ORIGINAL) return halfAgrees ? 'version' : 'unrelated'

  const before = Object(original) as Fields
  const isWritten = (name: string) => !isClone(before[name], sent[name])
  const written = [...names, ...fieldNames(before)].filter(isWritten)
  if (halfAgrees && written.every((name) => agrees(sent[name], found[name]))) return 'version'
  const untouched = names.filter((name) => !isWritten(name))
  if (!untouched.length) return 'undecided'
  return untouched.every((name) => agreeing.has(name)) ? 'version' : 'unrelated'
}
