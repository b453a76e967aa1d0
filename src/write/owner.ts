// The source of a list of bindings, and how it wants to be written. `mode` is for `append`, `$remove` and
// `row.element = x`, and `fieldMode` for `row.name = x`.
//
// | source                                        | `mode`   | `fieldMode` |
// | --------------------------------------------- | -------- | ----------- |
// | `ref([])`, `reactive([])`, `() => store.list` | in-place | in-place    |
// | `shallowRef([])`, `ref(null)`, a model        | copy     | copy        |
// | `toRef` of accessors that build a new list    | copy     | none        |
// | `() => items.filter(…)`, `readonly([])`       | none     | none        |
//
// With no `mode`, a list operation throws. With no `fieldMode`, a reactive element is still written in place.
import { isReactive, isReadonly, isRef, isShallow, reactive, toRaw, toValue, triggerRef, unref } from 'vue'
import type { Ref } from 'vue'
import { DEV, fail } from '../base/errors.js'
import { isMapOrSet, isPlain } from '../base/values.js'
import { outboxOf } from '../copy/outbox.js'
import type { Outbox } from '../copy/outbox.js'
import { holdsRef } from '../copy/plain.js'
import type { StandIn } from '../copy/stand-in.js'
import { readEntries } from '../list/entries.js'
import { hasOwnSetter, isReadonlyProperty, isReadonlyProxy } from '../reactivity/refs.js'
import { Cell } from '../reactivity/signal.js'
import { readKeptCurrent } from '../row/kept-current.js'
import type { Bindings } from './bindings.js'
import { explainRefusal } from './refusal.js'
import type { WriteMode } from './types.js'

/** Whether an object takes writes. */
export const isOpen = (value: unknown): boolean => !isReadonlyProxy(value) && Object.isExtensible(value)

export class Owner {
  mode: WriteMode | undefined
  fieldMode: WriteMode | undefined
  /** Set if the collection is part of another list's row that is written by copy. */
  standIn: StandIn | undefined
  readonly outbox: Outbox
  /** Whether assigning runs the owner's code, which may answer later or never. */
  readonly isModel: boolean
  readonly #list: Bindings
  readonly #source: unknown
  /** The source, if it takes assignments. */
  readonly #ref: Ref<unknown> | undefined
  readonly #touches = new Cell(0)
  /** The copies that were stored in a deep ref. One of frozen data looks writable, but shares parts with it. */
  #copies: WeakSet<object> | undefined

  constructor(
    list: Bindings,
    readonly write: WriteMode | undefined,
  ) {
    const { source } = list
    const isBareCollection = !isRef(source) && (isPlain(source) || isMapOrSet(source))
    this.#list = list
    this.#source = isBareCollection ? reactive(source as object) : source
    this.#ref = isRef(source) && !isReadonly(source) && !isReadonlyProperty(source) ? source : undefined
    this.isModel = !!this.#ref && write !== 'in-place' && hasOwnSetter(this.#ref)
    this.outbox = outboxOf(this.#ref ?? this.#createRef())
    this.outbox.model.refresh()
  }

  /** The list in whose row this one is nested. */
  get outer(): Bindings | undefined {
    return this.standIn?.core.list as Bindings | undefined
  }

  /** The collection to show. Call it from the work of the list's stage. */
  read(): unknown {
    this.#touches.read()
    const { value, standIn, isTemporary } = this.outbox.model.read()
    // A list that is given a part of its own row, as when a folder is opened, cannot write through itself.
    this.standIn = standIn && !this.#list.contains(standIn.core.list as Bindings) ? standIn : undefined
    // Tracking only the outer row spares every nested list a check on each change to the outer one.
    const isKeptCurrent = this.#list.stage.relyOn(this.isModel ? this.outer?.stage : undefined)
    const reader = { core: standIn?.core, applies: () => isKeptCurrent }
    const stored = standIn ? readKeptCurrent(reader, () => standIn.current()) : value
    this.mode = this.#chooseMode(stored, isTemporary)
    // While another record is being loaded, the removed rows are written as they were.
    if (stored != null || !this.fieldMode) {
      this.fieldMode = isTemporary && !this.isModel && !this.write ? undefined : this.mode
    }
    return this.outbox.show(stored, this.#list)
  }

  noteCopy(copy: object): void {
    if (!this.isModel && !isShallow(this.#ref)) (this.#copies ??= new WeakSet()).add(copy)
  }

  /** Whether the source makes this element anew on each read, so that a write to it in place would reach nobody. */
  isBuiltOnRead(element: unknown): boolean {
    return !readEntries(unref(toValue(this.#source))).elements.includes(element)
  }

  /** Reports a change that was made in place, where Vue cannot have seen it. */
  reportUnseen(): void {
    this.#touches.update(this.#touches.current + 1)
    if (this.#ref && !isReactive(this.#ref.value)) triggerRef(this.#ref)
  }

  /** Throws for a write that cannot land. */
  refuse(): never {
    return fail('Cannot write to this source.', DEV && explainRefusal(this.outbox.model.read(), this.write))
  }

  /** A getter of a row's part, such as `() => row.tags`, is assigned through that row. */
  #createRef(): { value: unknown } {
    const get = () => unref(toValue(this.#source))
    const set = (copy: object) => this.standIn!.replaceWith(copy)
    return Object.defineProperty({ value: undefined }, 'value', { get, set })
  }

  #chooseMode(collection: unknown, isTemporary?: boolean): WriteMode | undefined {
    const { write } = this
    const ref = this.#ref
    if (this.standIn) return 'copy'
    const isLasting = isReactive(collection) || write === 'in-place' || collection === this.#source
    const canMutate = isOpen(collection) && !isTemporary && isLasting
    const wantsCopy =
      this.isModel || write === 'copy' || (!write && isShallow(ref)) || this.#copies?.has(toRaw(collection) as object)
    // A copy of `reactive({ red: ref(1) })` would be cut off from the refs.
    if (canMutate && (!wantsCopy || (isPlain(collection) && holdsRef(toRaw(collection))))) return 'in-place'
    return ref && (write !== 'in-place' || collection == null) ? 'copy' : undefined
  }
}
