// Compares what was sent with what came back, at every depth. Knows nothing of Vue or of rows.
import { isMapOrSet, isObject, isPlain, isSameSequence } from '../base/values.js'
import type { Fields } from '../base/values.js'

/** Deeper data counts as different, which spares the stack. */
const DEEPEST = 1000

/** A field whose getter throws counts as missing. */
export function fieldOf(value: Fields, name: PropertyKey): unknown {
  try {
    return value[name]
  } catch {
    return undefined
  }
}

/** Inherited ones too, which is where a `File` has its name. Fields that JSON would drop are left out. */
export function fieldNames(value: Fields): string[] {
  const names = []
  for (const name in value) {
    const field = fieldOf(value, name)
    if (field !== undefined && typeof field !== 'function') names.push(name)
  }
  return names
}

/** The data of an object that keeps it elsewhere than in fields. */
function asData(value: unknown): unknown {
  if (isMapOrSet(value)) return [...(value as Iterable<unknown>)]
  return isObject(value) && typeof value.toJSON === 'function' ? value.toJSON() : value
}

interface Likeness {
  arePrimitivesAlike(a: unknown, b: unknown): boolean
  /** The fields by which to compare two objects, or `undefined` if they differ whatever those hold. */
  namesOf(a: Fields, b: Fields): string[] | undefined
}

export type Comparison = (a: unknown, b: unknown) => boolean

/** The function remembers the objects that it has found alike, so many copies that share them cost no more than one. */
function createComparison({ arePrimitivesAlike, namesOf }: Likeness): Comparison {
  const alike = new Map<unknown, unknown>()

  function isAlike(given: unknown, other: unknown, depth: number): boolean {
    if (given === other || (isObject(other) && alike.get(given) === other)) return true
    const [a, b] = [asData(given), asData(other)]
    if (!isObject(a) || !isObject(b)) return arePrimitivesAlike(a, b)
    if (depth > DEEPEST) return false
    // Taken as alike while their parts are compared, so that a cycle ends here.
    alike.set(given, other)
    if (havePartsAlike(a, b, depth + 1)) return true
    alike.delete(given)
    return false
  }

  function havePartsAlike(a: Fields, b: Fields, depth: number): boolean {
    if (Array.isArray(a) && Array.isArray(b)) {
      return a.length === b.length && a.every((item, at) => isAlike(item, b[at], depth))
    }
    const names = namesOf(a, b)
    // Two instances with no fields, such as two promises, may differ in what they hide.
    if (!names || (!names.length && !isPlain(a) && !isPlain(b))) return false
    return names.every((name) => isAlike(fieldOf(a, name), fieldOf(b, name), depth))
  }

  return (a, b) => isAlike(a, b, 0)
}

function sameNames(a: Fields, b: Fields): string[] | undefined {
  const names = fieldNames(a)
  return Array.isArray(a) === Array.isArray(b) && isSameSequence(names, fieldNames(b)) ? names : undefined
}

/** Tells whether one value is an exact clone of the other, also of the instances in it. */
export const createCloneTest = (): Comparison => createComparison({ arePrimitivesAlike: Object.is, namesOf: sameNames })

export const isSameData: Comparison = (a, b) => createCloneTest()(a, b)

/** Owners trim what was typed, or change its case. JSON has one spelling for `undefined`, `NaN` and `null`. */
export function normalize(value: unknown): unknown {
  if (typeof value === 'string') return value.trim().toLowerCase()
  return Number.isNaN(value) ? null : (value ?? null)
}

/** Tells whether its second value carries the first: has all its data, apart from case, spaces and added fields. */
export const createCarryTest = (idFields: readonly PropertyKey[]): Comparison =>
  createComparison({
    arePrimitivesAlike: (sent, found) => normalize(sent) === normalize(found),
    // An id of `null` is no id, so the owner adds one by filling it in.
    namesOf: (sent) => fieldNames(sent).filter((name) => sent[name] !== null || !idFields.includes(name)),
  })
