// After a refetch, objects with no id can be known only by their data. Comparing each old one with each new one would be
// quadratic, and a hash would read every point of a chart that has changed. So they are sorted, which brings equal ones
// together, and each comparison ends at the first difference or at an object that both share.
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

/** The kind of an object, and then its data. With `undefined`, it is compared by identity. */
function contentsOf(raw: object): unknown[] | undefined {
  try {
    if (!isPlainData(raw)) return tagOf(raw) === '[object Date]' ? ['date', Number(raw)] : undefined
    if (Array.isArray(raw)) return ['array', ...raw]
    const contents: unknown[] = ['object']
    // A database may reorder the fields, and a clone by way of JSON has lost those that were `undefined`.
    for (const name of [...Object.keys(raw).sort(), ...Object.getOwnPropertySymbols(raw)]) {
      const field = fieldOf(raw, name)
      if (field !== undefined) contents.push(name, field)
    }
    return contents
  } catch {
    // It cannot be looked into, as the window of another origin.
  }
}

/** An object that has been compared: its contents, what it was last compared with, and the result. */
interface Compared {
  contents: unknown[] | undefined
  other?: unknown
  order?: number
}

/** Orders values so that equal data is level. The order itself means nothing. */
export class DataOrder {
  /** For what is compared by value or by identity, in the order of first sight. */
  readonly #serials = new Map<unknown, number>()
  readonly #compared = new Map<unknown, Compared>()

  compare(first: unknown, second: unknown, depth = 0): number {
    if (first === second) return 0
    const [a, b] = [toRaw(first), toRaw(second)]
    const [one, other] = [this.#look(a), this.#look(b)]
    if (a === b || !one?.contents || !other?.contents || depth > DEEPEST) {
      return Number(!one?.contents) - Number(!other?.contents) || this.#serialOf(a) - this.#serialOf(b)
    }
    if (one.other === b) return one.order!
    // Unequal for now, so that a cycle ends here.
    Object.assign(one, { other: b, order: 1 })
    let order = one.contents.length - other.contents.length
    for (let at = 0; !order && at < one.contents.length; at++) {
      order = this.compare(one.contents[at], other.contents[at], depth + 1)
    }
    Object.assign(one, { other: b, order })
    return order
  }

  /** A number for each value, which equal data shares. */
  rank(values: unknown[]): number[] {
    const sorted = [...values.keys()].sort((a, b) => this.compare(values[a], values[b]))
    const ranks: number[] = Array(values.length)
    sorted.forEach((position, at) => {
      const previous = sorted[at - 1]
      ranks[position] = at && !this.compare(values[position], values[previous]) ? ranks[previous] : at
    })
    return ranks
  }

  /** Whether both are plain objects, and differ in one field at most. */
  areOneEditApart(a: unknown, b: unknown): boolean {
    const [one, other] = [a, b].map(toRaw)
    if (!isPlainData(one) || !isPlainData(other)) return false
    const names = [...new Set([one, other].flatMap(Reflect.ownKeys))]
    return names.filter((name) => this.compare(fieldOf(one, name), fieldOf(other, name))).length < 2
  }

  #look(raw: unknown): Compared | undefined {
    if (!isObject(raw)) return
    if (!this.#compared.has(raw)) this.#compared.set(raw, { contents: contentsOf(raw) })
    return this.#compared.get(raw)
  }

  #serialOf(value: unknown): number {
    if (!this.#serials.has(value)) this.#serials.set(value, this.#serials.size)
    return this.#serials.get(value)!
  }
}
