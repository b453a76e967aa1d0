import { createSignal, track, wakeLater } from '../reactivity/signal.js'
import type { Signal } from '../reactivity/signal.js'

/** The row's own fields that any list can give. */
export type ListField = 'key' | 'index' | 'element' | 'number' | '$offset' | '$first' | '$last' | '$removed'

/** Those that bindings add. */
export type RowMethod = '$remove' | '$moveTo' | '$insertBefore' | '$insertAfter' | '$focus'

export type RowField = ListField | RowMethod

/** What a row's proxy passes its reads and writes to: a list, or bindings around one. */
export interface RowHost {
  /** The row's own fields. They hide the element's. */
  readonly fieldNames: ReadonlySet<PropertyKey>
  readField(core: RowCore, name: RowField): unknown
  /** The element, as reactive as the source gives it. Tracked. */
  readElement(core: RowCore): unknown
  /** What to hand out for `value`, an object that was read from a field of the element. */
  readNested(core: RowCore, name: PropertyKey, value: object): unknown
  writeProperty(core: RowCore, name: PropertyKey, value: unknown): void
  readonly list: {
    /** Brings the rows up to date, and has the caller checked whenever the source changes. */
    refresh(): void
    /** The collection as it was last read, and the row of each element. Not tracked. */
    readonly sourceRows: { readonly snapshot: { raw: unknown; cores: RowCore[] } }
  }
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
  /** `stored`, as reactive as the source gives it. `undefined` until it is first read. */
  element: unknown
  /** Where the element is among all the entries, whatever the kind of index. */
  position = -1
  index: unknown
  isRemoved = false
  /** Set on removal: an object as reactive as the source then was. It may since have become `null`. */
  wrappedLike: unknown
  /** Whether the view holds the row. A removed one has left it, yet still reads its last offset. */
  isShown = false
  offset = -1
  isFirst = false
  isLast = false
  /** The proxy, and its target, which is what a console prints. Made when the row is first handed out. */
  row: object | undefined
  proxyTarget: { element: unknown } | undefined
  /** Held weakly once the element has changed, since it keeps the last version that it saw alive. */
  #standIn: object | undefined
  /** The row's bound methods, so that each is the same function on every read. */
  #methods: Map<PropertyKey, unknown> | undefined
  /** Made on first read, so that a row nobody has looked at stays small. */
  #signals: Partial<Record<Observable, Signal>> | undefined

  constructor(
    readonly host: RowHost,
    readonly key: string | number,
  ) {}

  /** What `row.element` is a proxy of, where the element is written by copy. */
  get standIn(): object | undefined {
    return this.#standIn instanceof WeakRef ? this.#standIn.deref() : this.#standIn
  }

  set standIn(standIn: object) {
    this.#standIn = standIn
  }

  observe(name: Observable): void {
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

  /** Gives the row its element. `wrap` makes it as reactive as the source would. */
  store(stored: unknown, wrap: (stored: unknown) => unknown): void {
    const standIn = stored !== this.stored && this.standIn
    if (standIn) this.#standIn = new WeakRef(standIn)
    this.stored = stored
    if (this.proxyTarget) this.proxyTarget.element = stored
    const hasBeenRead = this.element !== undefined || this.#signals?.element
    if (hasBeenRead) this.update('element', wrap(stored))
  }

  /** Puts the row at an offset of the view, or hides it with -1. */
  show(offset: number, isLast = false): void {
    this.isShown = offset >= 0
    this.update('offset', offset)
    this.update('isFirst', offset === 0)
    this.update('isLast', isLast)
  }

  method<Method>(name: PropertyKey, bound: Method): Method {
    this.#methods ??= new Map()
    if (!this.#methods.has(name)) this.#methods.set(name, bound)
    return this.#methods.get(name) as Method
  }
}
