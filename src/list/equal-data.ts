// After a refetch, objects with no id can be known only by their data. Comparing each old one with each new one would
// be quadratic, so every value gets a number instead, and equal data gets the same number.
import { toRaw } from 'vue'
import { isObject, tagOf } from '../base/values.js'
import { isPlainData } from '../row/proxy.js'

/** Data below this depth is compared by identity, which spares the stack. */
const DEEPEST = 300

/** A getter is not run, since it may throw or build data without end. It stands for itself. */
function fieldOf(raw: object, name: PropertyKey): unknown {
  const field = Object.getOwnPropertyDescriptor(raw, name)
  return field?.enumerable ? (field.get ?? field.value) : undefined
}

/**
 * Numbers values: primitives by value, plain objects and arrays by contents, a Date by its time, all else by identity.
 */
export class DataNumbers {
  readonly #byValue = new Map<unknown, number>()
  readonly #byContents = new Map<string, number>()

  of(value: unknown, depth = 0): number {
    const raw = toRaw(value)
    const known = this.#byValue.get(raw)
    if (known !== undefined) return known
    // Set first, so that a cycle ends here. No clone of a cycle then has the same number.
    const own = this.#byValue.size
    this.#byValue.set(raw, own)
    const contents = isObject(raw) && depth < DEEPEST && this.#tryContentsOf(raw, depth + 1)
    if (!contents) return own
    const shared = this.#byContents.get(contents)
    if (shared === undefined) this.#byContents.set(contents, own)
    else this.#byValue.set(raw, shared)
    return shared ?? own
  }

  /** Whether both are plain objects, and differ in one field at most. */
  areOneEditApart(a: unknown, b: unknown): boolean {
    const [one, other] = [a, b].map(toRaw)
    if (!isPlainData(one) || !isPlainData(other)) return false
    const names = [...new Set([one, other].flatMap(Reflect.ownKeys))]
    return names.filter((name) => this.of(fieldOf(one, name)) !== this.of(fieldOf(other, name))).length < 2
  }

  #tryContentsOf(raw: object, depth: number): string | undefined {
    try {
      return this.#contentsOf(raw, depth)
    } catch {
      // It holds what cannot be looked into, such as the window of another origin.
    }
  }

  #contentsOf(raw: object, depth: number): string | undefined {
    if (!isPlainData(raw)) return tagOf(raw) === '[object Date]' ? `at ${Number(raw)}` : undefined
    if (Array.isArray(raw)) return `[${raw.map((item) => this.of(item, depth))}]`
    const fields = []
    for (const name of Reflect.ownKeys(raw)) {
      const field = fieldOf(raw, name)
      // A clone by way of JSON has lost the fields that were `undefined`, and a database may reorder the rest.
      if (field !== undefined) fields.push(`${this.of(name)}:${this.of(field, depth)}`)
    }
    return `{${fields.sort()}}`
  }
}
