import { isReactive, queuePostFlushCb, toValue, unref } from 'vue'
import type { EffectScope, MaybeRefOrGetter } from 'vue'
import { DEV, fail, warn } from '../base/errors.js'
import { setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import { watchFocusedControl } from '../row/ignored-write.js'
import { isKeptCurrent } from '../row/kept-current.js'
import { recordOf } from '../row/proxy.js'
import type { ListField, Observable, RowField, RowHost, RowRecord } from '../row/record.js'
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
  recordOf(value: unknown): RowRecord | undefined
  /** The source holds rows of this list. Returns false if it cannot put their elements there. */
  replaceOwnRows(): boolean
}

const INDEXED_FIELDS: ListField[] = ['key', 'index', 'element', '$offset', '$first', '$last', '$removed']

export const fieldNamesWith = (...more: RowField[]): ReadonlySet<PropertyKey> => new Set([...INDEXED_FIELDS, ...more])

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith()

const isUntracked = (element: unknown) => isObject(element) && !isReactive(element)

/** Throws for a write to one of the row's own fields. */
export function refuseRowField({ host }: RowRecord, name: PropertyKey): void {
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
  readRecords(): RowRecord[] {
    this.stage.check()
    this.sourceRows.order.read()
    return this.sourceRows.snapshot.records
  }

  readShown(): RowRecord[] {
    return this.hasViewOptions ? this.view.readShown() : this.readRecords()
  }

  readTotal(): number {
    return (this.hasViewOptions ? this.view.readArranged() : this.readRecords()).length
  }

  readField(record: RowRecord, name: ListField): unknown {
    switch (name) {
      case 'key':
        // For the `v-for` of a child that has the array as a prop, and so never reads the ref.
        if (!isKeptCurrent(record)) this.replacements.read()
        return record.key
      case 'element':
        return this.readElement(record)
      case 'index':
        this.#subscribe(record, 'index')
        this.sourceRows.renumber()
        return record.index
      case '$removed':
        this.#subscribe(record, 'isRemoved')
        return record.isRemoved
      case '$first':
        return this.#readFromView(record, 'isFirst')
      case '$last':
        return this.#readFromView(record, 'isLast')
      case 'number':
        return (toValue(this.options.startingAt) ?? 1) + (this.#readFromView(record, 'offset') as number)
      case '$offset':
        return this.#readFromView(record, 'offset')
    }
  }

  readElement(record: RowRecord): unknown {
    this.#subscribe(record, 'element')
    return this.sourceRows.elementOf(record)
  }

  readNested(_record: RowRecord, _name: PropertyKey, value: object): unknown {
    return value
  }

  writeProperty(record: RowRecord, name: PropertyKey, value: unknown): void {
    refuseRowField(record, name)
    setField(this.readElement(record), name, value)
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
    return this.shuffle.follow(before, found, origins) ?? origins.map((old) => before.records[old])
  }

  /**
   * Call when a plain collection has changed from outside. Any object in it may have been mutated unseen. After a
   * `triggerRef`, all their readers run again. A new collection is mostly an immutable update, which must not render every
   * row of a `ForEach`, so it wakes only the readers of the list.
   */
  wakeUnseen(isSameCollection: boolean): void {
    const { collection, records, elements } = this.sourceRows.snapshot
    if (isReactive(collection)) return
    if (isSameCollection) for (const record of records) if (isUntracked(record.stored)) record.wake('element')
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
      const record = elements[position] !== known[position] && (driver?.recordOf ?? recordOf)(elements[position])
      if (!record || record.host !== (driver ?? this)) continue
      this.sourceRows.renumber()
      elements[position] = record.stored
      knownOrigins ??= []
      if (!record.isRemoved) knownOrigins[position] = record.position
    }
    const areLeftInSource = knownOrigins && !driver?.replaceOwnRows()
    if (DEV && areLeftInSource) {
      warn("The source holds this list's own rows. Store row.element: rows.map((row) => row.element).")
    }
    return knownOrigins
  }

  /** Brings a field of the row up to date, and has the reader depend on it. */
  #subscribe(record: RowRecord, name: Observable): void {
    if (!isKeptCurrent(record)) this.refresh()
    record.observe(name)
  }

  #readFromView(record: RowRecord, name: Observable): unknown {
    this.view.paging.refresh()
    record.observe(name)
    return record[name]
  }
}
