import { isReactive, isReadonly, isRef, isShallow, reactive, toRaw, toValue, triggerRef, unref } from 'vue'
import type { Ref } from 'vue'
import { isMapOrSet, isObject, isPlain } from '../base/values.js'
import { readWithDraft } from '../copy/draft.js'
import type { Draft, DraftHost } from '../copy/draft.js'
import { outboxOf, COPY_NOT_BUILT } from '../copy/outbox.js'
import type { Sender, Outbox } from '../copy/outbox.js'
import { readTwice } from '../copy/stable.js'
import { isCopyable } from '../copy/plain.js'
import { isDeepState } from '../copy/stored.js'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import { buildsItsValue, hasOwnSetter, isReadonlyProperty, isReadonlyProxy } from '../reactivity/refs.js'
import { Cell } from '../reactivity/signal.js'
import { isPlainData } from '../row/proxy.js'
import { refuse } from './refusal.js'
import type { WriteMode } from './types.js'

export interface WriteOptions {
  write?: WriteMode
  optimistic?: boolean | number
}

/** Whether an object takes writes. */
export const isOpen = (value: unknown): boolean => !isReadonlyProxy(value) && Object.isExtensible(value)

/** As `reactive({ red: ref(1) })`, whose copy would be cut off from the refs. */
const isStateOfRefs = (collection: unknown) =>
  isReactive(collection) && isOpen(collection) && isPlainData(collection) && !isCopyable(collection)

const isWithin = (inner: DraftHost | undefined, host: DraftHost): boolean =>
  !!inner && (inner === host || isWithin(inner.outer, host))

/**
 * The source of a list of bindings, and the way it wants to be written. `write` is what the user asked for, and
 * `isModel` is the kind of ref. From those and the present value come `mode`, for `append`, `$remove` and
 * `row.element = x`, and `fieldMode`, for `row.name = x`.
 *
 * | source                                        | `write`  | `isModel` | `mode`   | `fieldMode` |
 * | --------------------------------------------- | -------- | --------- | -------- | ----------- |
 * | `ref([])`, `reactive([])`, `() => store.list` |          | false     | in-place | in-place    |
 * | `ref([])`                                     | copy     | false     | copy     | copy        |
 * | `shallowRef([])`, `ref(null)`                 |          | false     | copy     | copy        |
 * | `defineModel()`, a writable `computed`        |          | true      | copy     | copy        |
 * | `defineModel()`                               | in-place | false     | in-place | in-place    |
 * | `toRef` of accessors that hand a list through |          | false     | in-place | in-place    |
 * | `toRef` of accessors that build a new list    |          | false     | copy     | none        |
 * | `() => items.filter(…)`, `readonly([])`       |          | false     | none     | none        |
 *
 * With no `mode`, a list operation throws. With no `fieldMode`, a reactive element is still written in place.
 */
export class Owner {
  /** As of the last read. `undefined` if the collection cannot be written at all. */
  mode: WriteMode | undefined
  /** As `mode`, for the fields of an element. `undefined` if only those of a reactive one can be written in place. */
  fieldMode: WriteMode | undefined
  /** What the source held at the last read, whatever is pending. */
  held: unknown
  /** Set if the collection is part of another list's row that is written by copy. */
  draft: Draft | undefined
  /** Whether assigning runs the owner's code, which may answer later or never. */
  readonly isModel: boolean
  /** The `write` option, as it was at the start. */
  readonly write: WriteMode | undefined
  readonly #source: unknown
  /** The source, if it takes assignments. */
  readonly #ref: Ref<unknown> | undefined
  readonly #outbox: Outbox | undefined
  readonly #touches = new Cell(0)
  /** Copies stored in a deep ref. They look writable, but share parts with the frozen or read-only original. */
  #copies: WeakSet<object> | undefined
  /** The elements that the source gave when it was asked once more. */
  #secondReading: Set<unknown> | undefined
  #isDerived: boolean | undefined

  constructor(
    source: unknown,
    readonly options: WriteOptions,
  ) {
    const { write } = options
    const isBareCollection = !isRef(source) && (isPlain(source) || isMapOrSet(source))
    this.#source = isBareCollection ? reactive(source as object) : source
    this.write = write
    this.#ref = isRef(source) && !isReadonly(source) && !isReadonlyProperty(source) ? source : undefined
    this.#outbox = this.#ref && outboxOf(this.#ref)
    this.#outbox?.ref.refresh()
    this.isModel = !!this.#ref && write !== 'in-place' && hasOwnSetter(this.#ref)
  }

  /** What sends copies to the ref. `toRef(row, 'tags')` needs none: the outer row's draft takes them at once. */
  get outbox(): Outbox | undefined {
    return this.draft && !this.isModel ? undefined : this.#outbox
  }

  /** The collection, or `COPY_NOT_BUILT`. Call it from the work of the list's stage. */
  read(host: DraftHost, reader: Sender | undefined): unknown {
    this.#touches.read()
    const value = this.#readThroughDraft(host)
    this.held = toRaw(value)
    const shown = this.#outbox ? this.#outbox.show(value, reader) : value
    if (shown === COPY_NOT_BUILT) return shown
    this.mode = this.#chooseMode(value)
    if (this.mode === 'copy' && isStateOfRefs(value)) this.mode = 'in-place'
    this.#secondReading = this.#isDerived = undefined
    // As in `toRef(state, 'open')`, with `get open() { return this.all.filter(…) }`. The array is temporary, but its
    // elements are the real ones. Their fields are written in place, since there may be no setter to take a copy.
    const isBuiltByGetter = !this.isModel && !this.write && this.#outbox?.ref.isTemporary
    // While the next record is loading, the removed rows are written as they were.
    if (value != null || !this.fieldMode) this.fieldMode = isBuiltByGetter ? undefined : this.mode
    return shown
  }

  /** Whether the elements live in deep state, and so need no proxy around them to stay reactive. */
  isDeep({ collection, elements }: Entries): boolean {
    if (isReactive(collection)) return isDeepState(collection)
    // A getter that filters deep state gives a plain array of proxies. They are not in the data, and must not get there.
    return (this.#isDerived ??=
      !!this.#ref && elements.some(isReactive) && (this.#outbox!.ref.isTemporary || buildsItsValue(this.#ref)))
  }

  /** Whether the source makes this element anew on each read, so that a write to it in place would reach nobody. */
  isBuiltOnRead(element: unknown): boolean {
    this.#secondReading ??= new Set(readEntries(unref(toValue(this.#source))).elements.map(toRaw))
    return !this.#secondReading.has(toRaw(element))
  }

  /** Hands over a new collection. */
  deliver(collection: object): void {
    if (this.isModel) this.#outbox!.ref.assign(collection)
    else if (this.draft) this.draft.replaceWith(collection)
    else this.#store(this.#ref!, collection)
  }

  /** Throws for a write that cannot land. `element` is the one that it was for, if any. */
  refuse(element?: unknown): never {
    const { value, isTemporary } = readTwice(() => unref(toValue(this.#source)))
    if (value == null) refuse('absent')
    if (!isOpen(value) || isReadonlyProxy(element)) refuse('read-only')
    // As from a computed that filters deep state.
    const isDerived = Array.isArray(value) && !isReactive(value) && value.some(isReactive)
    if (isTemporary || isDerived) refuse('temporary')
    refuse(this.write === 'copy' ? 'no ref' : 'untracked')
  }

  /** Has the list read its source again. */
  touch(): void {
    this.#touches.update(this.#touches.current + 1)
  }

  /** Reports a change that was made in place, where Vue cannot have seen it. */
  reportUnseen(): void {
    this.touch()
    if (this.#ref && !isReactive(this.#ref.value)) triggerRef(this.#ref)
  }

  #store(ref: Ref<unknown>, collection: object): void {
    const before = toRaw(ref.value)
    if (isObject(before)) (this.#copies ??= new WeakSet()).add(collection)
    ref.value = isShallow(ref) ? wrapLike(ref.value, collection) : collection
    // A ref into read-only state drops the assignment, in production without a word.
    const wasDropped = toRaw(ref.value) === before && isReadonly(ref.value)
    if (wasDropped) refuse('read-only')
  }

  #readSource(): unknown {
    if (this.#outbox) return this.#outbox.ref.read()
    const read = () => unref(toValue(this.#source))
    const value = read()
    return isReactive(value) ? readTwice(read, value).value : value
  }

  #readThroughDraft(host: DraftHost): unknown {
    const { given, draft } = readWithDraft(() => this.#readSource())
    // A list that is given a part of its own row, as when a folder is opened, cannot write through itself.
    this.draft = draft && !isWithin(draft.host, host) ? draft : undefined
    // Tracking only the outer row spares every nested list a check on each change to the outer one.
    const isKeptCurrent = host.list.stage.relyOn(this.isModel ? this.draft?.host.list.stage : undefined)
    if (!draft) return given
    return isKeptCurrent ? draft.currentInRow() : draft.current()
  }

  #chooseMode(collection: unknown): WriteMode | undefined {
    if (this.isModel || this.draft || this.write === 'copy') return 'copy'
    const ref = this.#ref
    const canMutate = this.#canMutate(collection)
    const canCopy = ref && (this.write !== 'in-place' || collection == null)
    const wantsCopy = !canMutate || isShallow(ref) || this.#copies?.has(toRaw(collection) as object)
    if (canCopy && wantsCopy) return 'copy'
    return canMutate ? 'in-place' : undefined
  }

  #canMutate(collection: unknown): boolean {
    if (!isOpen(collection) || this.#outbox?.ref.isTemporary) return false
    if (isReactive(collection) || collection === this.#source) return true
    // Asked twice, a getter that builds a temporary collection gives two.
    return !!this.write && collection === this.#readSource()
  }
}
