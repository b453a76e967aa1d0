import { getCurrentInstance, isReactive, queuePostFlushCb, toRaw, toValue, unref } from 'vue'
import type { EffectScope, MaybeRefOrGetter } from 'vue'
import { DEV, fail, warn } from '../base/errors.js'
import { setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import { watchFocusedControl } from '../row/ignored-write.js'
import { isKeptCurrent } from '../row/kept-current.js'
import { coreOf } from '../row/proxy.js'
import type { ListField, Observable, RowField, RowHost, RowCore } from '../row/core.js'
import { readEntries } from './entries.js'
import type { Entries, IdOption } from './entries.js'
import { HeldView } from './held-view.js'
import { matchEntries, matchLoneEdit } from './identity.js'
import type { KnownOrigins } from './identity.js'
import { collectIds, warnOfUnstableId } from './ids.js'
import { SourceRows } from './source-rows.js'
import type { Claims } from './source-rows.js'
import { Lookup } from './lookup.js'
import type { Rule } from './match.js'
import { checkOptions } from './options.js'
import { Shuffle } from './shuffle.js'
import { View } from './view.js'
import type { ViewOptions } from './view.js'

export interface ListOptions extends ViewOptions {
  id?: IdOption
  startingAt?: MaybeRefOrGetter<number | undefined>
}

/** How `Bindings` plugs into a list: the rows pass their reads and writes to it, and it reads the source. */
export interface ListDriver extends RowHost {
  followSource(): void
  /** The row that a value in the source stands for, if any. */
  coreOf(value: unknown): RowCore | undefined
  /** The source holds rows of this list. Returns false if it cannot put their elements there. */
  replaceOwnRows(): boolean
}

const INDEXED_FIELDS: ListField[] = ['key', 'index', 'element', '$offset', '$first', '$last', '$removed']

export const fieldNamesWith = (...more: RowField[]): ReadonlySet<PropertyKey> => new Set([...INDEXED_FIELDS, ...more])

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith()

const isUntracked = (element: unknown) => isObject(element) && !isReactive(element)

/** A child that has the array as a prop never reads the ref. Its `v-for` reads the keys, and is subscribed through them. */
const isRenderingRowsProp = () =>
  Object.values(toRaw(getCurrentInstance()?.props ?? {})).some((prop) => Array.isArray(prop) && 'byId' in prop)

/** Throws for a write to one of the row's own fields. */
export function refuseRowField({ host }: RowCore, name: PropertyKey): void {
  if (!host.fieldNames.has(name)) return
  const field = String(name)
  if (name !== 'element') fail(`row.${field} is read-only. For the element's own field, write row.element.${field}.`)
  fail('These rows cannot replace their element. Use useElementBindings, or v-model on <ForEach> in place of :data.')
}

/** The read side of a list: source → entries → matched rows → view. */
export class List implements RowHost {
  fieldNames = FIELD_NAMES
  readonly list: List = this
  readonly sourceRows: SourceRows
  /** Keeps the rows in step with the source. */
  readonly stage: Stage
  /** Whether some option makes the view differ from the source. */
  readonly hasViewOptions: boolean
  /** Set under `reapplyOn`. */
  readonly heldView: HeldView | undefined
  /** Called at the end of a tick in which rows were removed. */
  onForget: (() => void) | undefined
  readonly shuffle = new Shuffle()
  /** Counts the collections of plain objects that came from outside. */
  readonly replacements = new Cell(0)
  readonly #driver: ListDriver | undefined
  #lookup: Lookup | undefined
  #view: View | undefined
  #isForgettingSoon = false

  constructor(
    source: unknown,
    readonly options: ListOptions,
    readonly scope: EffectScope | undefined,
    driver?: ListDriver,
  ) {
    if (DEV) checkOptions(options)
    this.#driver = driver
    this.sourceRows = new SourceRows(this, driver ?? this)
    this.stage = new Stage(() => (driver ? driver.followSource() : this.#follow(source)), scope)
    this.hasViewOptions = !!(options.filter || options.sort || options.reverse || options.slice)
    if (options.reapplyOn !== undefined && (options.filter || options.sort)) this.heldView = new HeldView(this)
  }

  get lookup(): Lookup {
    return (this.#lookup ??= new Lookup(this))
  }

  /** Made on first use: most lists have no view options, and never read an offset. */
  get view(): View {
    return (this.#view ??= new View(this))
  }

  /** Whether a view keeps the offsets of the rows. */
  get hasView(): boolean {
    return !!this.#view
  }

  refresh(): void {
    this.stage.refresh()
  }

  /** All rows, in the order of the source. The list's own edits change this array. */
  readCores(): RowCore[] {
    this.stage.check()
    this.sourceRows.order.read()
    return this.sourceRows.snapshot.cores
  }

  readShown(): RowCore[] {
    return this.hasViewOptions ? this.view.readShown() : this.readCores()
  }

  readTotal(): number {
    return (this.hasViewOptions ? this.view.readArranged() : this.readCores()).length
  }

  readField(core: RowCore, name: ListField): unknown {
    switch (name) {
      case 'key':
        if (!isKeptCurrent(core) && isRenderingRowsProp()) this.replacements.read()
        return core.key
      case 'element':
        return this.readElement(core)
      case 'index':
        this.#subscribe(core, 'index')
        this.sourceRows.renumber()
        return core.index
      case '$removed':
        this.#subscribe(core, 'isRemoved')
        return core.isRemoved
      case '$first':
        return this.#readFromView(core, 'isFirst')
      case '$last':
        return this.#readFromView(core, 'isLast')
      case 'number':
        return (toValue(this.options.startingAt) ?? 1) + (this.#readFromView(core, 'offset') as number)
      case '$offset':
        return this.#readFromView(core, 'offset')
    }
  }

  readElement(core: RowCore): unknown {
    this.#subscribe(core, 'element')
    return this.sourceRows.elementOf(core)
  }

  readNested(_core: RowCore, _name: PropertyKey, value: object): unknown {
    return value
  }

  writeProperty(core: RowCore, name: PropertyKey, value: unknown): void {
    refuseRowField(core, name)
    setField(this.readElement(core), name, value)
  }

  /** Lets go of the removed rows when the tick ends. Until then, an object that is put back gets its row again. */
  forgetSoon(): void {
    if (this.#isForgettingSoon) return
    this.#isForgettingSoon = true
    if (DEV && this.#driver) watchFocusedControl()
    queuePostFlushCb(() => {
      if (this.heldView?.hasAdditions) this.view.paging.refreshUnlessStopped()
      this.#isForgettingSoon = false
      this.sourceRows.forgetDeparted()
      this.shuffle.forget()
      this.onForget?.()
    })
  }

  /** Reads a collection, and gives its elements the rows that `claim` chooses. Call it from the work of `stage`. */
  adopt(collection: unknown, claim: (found: Entries, knownOrigins?: KnownOrigins) => Claims): void {
    const found = readEntries(collection, this.options.id)
    const knownOrigins = this.#unwrapOwnRows(found)
    collectIds(found)
    const before = this.sourceRows.snapshot
    if (DEV) warnOfUnstableId(this, found, before)
    this.sourceRows.reconcile(found, claim(found, knownOrigins))
    this.heldView?.noteReplaced(before)
  }

  /** Decides which row each of the entries is to have, by the rules of identity. */
  claim(found: Entries, knownOrigins?: KnownOrigins, moreRules?: Rule<Entries>[]): Claims {
    const before = this.sourceRows.snapshot
    // The first rows of a list have nothing to be matched with.
    if (before.raw === null) return Array(found.elements.length)
    const origins = matchEntries(before, found, moreRules, knownOrigins)
    if (!this.#driver) matchLoneEdit(before, found, origins)
    if (before.raw === found.raw) this.forgetSoon()
    return this.shuffle.follow(before, found, origins) ?? origins.map((old) => before.cores[old])
  }

  /**
   * Call when a plain collection has changed from outside. Any object in it may have been mutated unseen. After a
   * `triggerRef`, all their readers run again. A new collection is mostly an immutable update, which must not render
   * every row of a `ForEach`, so it wakes only the readers of the list.
   */
  wakeUnseen(isSameCollection: boolean): void {
    const { collection, cores, elements } = this.sourceRows.snapshot
    if (isReactive(collection)) return
    if (isSameCollection) for (const core of cores) if (isUntracked(core.stored)) core.wake('element')
    if (!isSameCollection && elements.some(isUntracked)) this.replacements.update(this.replacements.current + 1)
  }

  #follow(source: unknown): void {
    const { raw } = this.sourceRows.snapshot
    this.adopt(unref(toValue(source)), (found, knownOrigins) => this.claim(found, knownOrigins))
    this.wakeUnseen(this.sourceRows.snapshot.raw === raw)
  }

  /** After `list.value = rows.value.filter(…)` the source holds rows. Each is read as its element. */
  #unwrapOwnRows({ elements }: Entries): KnownOrigins | undefined {
    const known = this.sourceRows.snapshot.elements
    const driver = this.#driver
    let knownOrigins: KnownOrigins | undefined
    for (let position = 0; position < elements.length; position++) {
      const core = elements[position] !== known[position] && (driver?.coreOf ?? coreOf)(elements[position])
      if (!core || core.host !== (driver ?? this)) continue
      this.sourceRows.renumber()
      elements[position] = core.stored
      knownOrigins ??= []
      if (!core.isRemoved) knownOrigins[position] = core.position
    }
    const areLeftInSource = knownOrigins && !driver?.replaceOwnRows()
    if (DEV && areLeftInSource) {
      warn("The source holds this list's own rows. Store row.element: rows.map((row) => row.element).")
    }
    return knownOrigins
  }

  /** Brings a field of the row up to date, and has the reader depend on it. */
  #subscribe(core: RowCore, name: Observable): void {
    if (!isKeptCurrent(core)) this.refresh()
    core.observe(name)
  }

  #readFromView(core: RowCore, name: Observable): unknown {
    this.view.paging.refresh()
    core.observe(name)
    return core[name]
  }
}
