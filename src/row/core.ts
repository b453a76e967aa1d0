import { wrapLike } from '../reactivity/internals.js'
import { createSignal, track, wakeLater } from '../reactivity/signal.js'
import type { Signal } from '../reactivity/signal.js'

/** The list that a row passes its reads and writes to. */
export interface RowHost {
  /** The row's own fields. They hide the element's. */
  readonly fieldNames: ReadonlySet<PropertyKey>
  readonly sourceRows: { readonly snapshot: { raw: unknown; cores: RowCore[] } }
  refresh(): void
  readCores(): RowCore[]
  readField(core: RowCore, name: string): unknown
  readElement(core: RowCore): unknown
  readNested(core: RowCore, name: PropertyKey, value: object): unknown
  writeProperty(core: RowCore, name: PropertyKey, value: unknown): void
}

/** The fields that a reader can depend on one by one. */
export type Observable = 'element' | 'index' | 'isRemoved' | 'offset' | 'isFirst' | 'isLast'

let nextSerial = 0

/** All that is known of one row. The row that users get is a proxy in front of it. */
export class RowCore {
  /** Unique among the rows of all lists, unlike `key`. */
  readonly serial = nextSerial++
  /** The element as the collection holds it. */
  stored: unknown
  /** Where the element is among all the entries, whatever the kind of index. */
  position = -1
  index: unknown
  isRemoved = false
  offset = -1
  isFirst = false
  isLast = false
  /** The proxy, and its target, which is what a console prints. Made when the row is first handed out. */
  row: object | undefined
  proxyTarget: { element: unknown } | undefined
  /** What `row.element` is a proxy of, where the element is written by copy. */
  standIn: { accepts(element: unknown): boolean } | undefined
  /** The functions that the row has handed out, so that each is the same on every read. */
  #methods: Map<unknown, unknown> | undefined
  /** An object that is as reactive as the source makes its elements. */
  #sample: unknown
  #element: unknown
  /** Made on first read, so that a row nobody has looked at stays small. */
  #signals: Partial<Record<Observable, Signal>> | undefined

  constructor(
    readonly list: RowHost,
    readonly key: string | number,
  ) {}

  /** `stored`, as reactive as the source gives it. */
  get element(): unknown {
    return (this.#element ??= wrapLike(this.#sample, this.stored))
  }

  track(name: Observable): void {
    this.#signals ??= {}
    track((this.#signals[name] ??= createSignal()))
  }

  wake(name: Observable): void {
    wakeLater(this.#signals?.[name])
  }

  update<Name extends Observable>(name: Name, value: this[Name]): void {
    if (Object.is(this[name], value)) return
    this[name] = value
    this.wake(name)
  }

  store(stored: unknown, sample = this.#sample): void {
    if (Object.is(stored, this.stored) && sample === this.#sample) return
    const old = this.#element
    this.stored = stored
    this.#sample = sample
    this.#element = undefined
    if (this.proxyTarget) this.proxyTarget.element = stored
    // A stand-in would keep the old element alive.
    if (this.standIn && !this.standIn.accepts(this.element)) this.standIn = undefined
    if (old === undefined || old !== this.element) this.wake('element')
  }

  /** Puts the row at an offset of the view, or hides it with -1. */
  show(offset: number, isLast = false): void {
    this.update('offset', offset)
    this.update('isFirst', offset === 0)
    this.update('isLast', isLast)
  }

  /** The function that `create` gave when `name` was first asked for. */
  method(name: unknown, create: () => unknown): unknown {
    this.#methods ??= new Map()
    if (!this.#methods.has(name)) this.#methods.set(name, create())
    return this.#methods.get(name)
  }
}
