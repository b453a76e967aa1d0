import { isReactive, isReadonly, isRef, isShallow, reactive, toRaw, toValue, triggerRef, unref } from 'vue'
import type { Ref } from 'vue'
import { isMapOrSet, isObject, isPlain } from '../base/values.js'
import { readWithStandIn } from '../copy/stand-in.js'
import type { StandIn, StandInHost } from '../copy/stand-in.js'
import { outboxOf, COPY_NOT_BUILT } from '../copy/outbox.js'
import type { Sender, Outbox } from '../copy/outbox.js'
import { readTwice } from '../copy/stable.js'
import { isDeepState } from '../copy/stored.js'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { wrapLike } from '../reactivity/internals.js'
import { buildsItsValue, hasOwnSetter, isReadonlyProperty } from '../reactivity/refs.js'
import { Cell } from '../reactivity/signal.js'
import { chooseFieldMode, chooseMode } from './mode.js'
import type { SourceFacts } from './mode.js'
import { refuse, refuseSource } from './refusal.js'
import type { WriteMode } from './types.js'

export interface WriteOptions {
  write?: WriteMode
  optimistic?: boolean | number
}

const isWithin = (inner: StandInHost | undefined, host: StandInHost): boolean =>
  !!inner && (inner === host || isWithin(inner.outer, host))

/**
 * The source of a list of bindings: reads it, and hands it new collections. mode.ts says how it wants to be written.
 */
export class Owner {
  /** As of the last read. `undefined` if the collection cannot be written at all. */
  mode: WriteMode | undefined
  /** As `mode`, for the fields of an element. `undefined` if only those of a reactive one can be written in place. */
  fieldMode: WriteMode | undefined
  /** What the source held at the last read, whatever is pending. */
  held: unknown
  /** Set if the collection is part of another list's row that is written by copy. */
  standIn: StandIn | undefined
  /** Whether assigning runs the owner's code, which may answer later or never. */
  readonly isModel: boolean
  /** The `write` option, as it was at the start. */
  readonly write: WriteMode | undefined
  readonly #source: unknown
  /** The source, if it takes assignments. */
  readonly #ref: Ref<unknown> | undefined
  readonly #outbox: Outbox | undefined
  readonly #touches = new Cell(0)
  /** The copies that were stored in a deep ref. */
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

  /** What sends copies to the ref. `toRef(row, 'tags')` needs none: the outer row's stand-in takes them at once. */
  get outbox(): Outbox | undefined {
    return this.standIn && !this.isModel ? undefined : this.#outbox
  }

  /** The collection, or `COPY_NOT_BUILT`. Call it from the work of the list's stage. */
  read(host: StandInHost, reader: Sender | undefined): unknown {
    this.#touches.read()
    const value = this.#readThroughStandIn(host)
    this.held = toRaw(value)
    const shown = this.#outbox ? this.#outbox.show(value, reader) : value
    if (shown === COPY_NOT_BUILT) return shown
    this.#noteCollection(value)
    return shown
  }

  /** Whether the elements live in deep state, and so need no proxy around them to stay reactive. */
  isDeep({ collection, elements }: Entries): boolean {
    if (isReactive(collection)) return isDeepState(collection)
    // A getter that filters deep state gives a plain array of proxies. They are not in the data, and must not get
    // there.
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
    else if (this.standIn) this.standIn.replaceWith(collection)
    else this.#store(this.#ref!, collection)
  }

  /** Throws for a write that cannot land. `element` is the one that it was for, if any. */
  refuse(element?: unknown): never {
    refuseSource(() => unref(toValue(this.#source)), this.write, element)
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

  #readThroughStandIn(host: StandInHost): unknown {
    const { given, standIn } = readWithStandIn(() => this.#readSource())
    // A list that is given a part of its own row, as when a folder is opened, cannot write through itself.
    this.standIn = standIn && !isWithin(standIn.host, host) ? standIn : undefined
    // Tracking only the outer row spares every nested list a check on each change to the outer one.
    const isKeptCurrent = host.list.stage.relyOn(this.isModel ? this.standIn?.host.list.stage : undefined)
    if (!standIn) return given
    return isKeptCurrent ? standIn.currentInRow() : standIn.current()
  }

  #noteCollection(collection: unknown): void {
    const facts: SourceFacts = {
      write: this.write,
      ref: this.#ref,
      isModel: this.isModel,
      isInCopiedRow: !!this.standIn,
      isTemporary: !!this.#outbox?.ref.isTemporary,
      isOwnCopy: !!this.#copies?.has(this.held as object),
      isLasting: () => collection === this.#source || (!!this.write && collection === this.#readSource()),
    }
    this.mode = chooseMode(collection, facts)
    // While another record is being loaded, the removed rows are written as they were.
    if (collection != null || !this.fieldMode) this.fieldMode = chooseFieldMode(this.mode, facts)
    this.#secondReading = this.#isDerived = undefined
  }
}
