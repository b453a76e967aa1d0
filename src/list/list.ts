import { isReactive, queuePostFlushCb, toValue, unref } from 'vue'
import type { EffectScope } from 'vue'
import { DEV, fail, warn } from '../base/errors.js'
import { setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import { showToBatch } from '../reactivity/batch.js'
import { Stage } from '../reactivity/stage.js'
import { isCovered } from '../row/cover.js'
import { recordOf } from '../row/proxy.js'
import type { Observable, RowRecord } from '../row/record.js'
import { readEntries } from './entries.js'
import type { Entries, IdOption } from './entries.js'
import { matchEntries } from './identity.js'
import type { Pins } from './identity.js'
import { collectIds } from './ids.js'
import { Lineup } from './lineup.js'
import type { Claims, LineupHost, Snapshot } from './lineup.js'
import { Lookup } from './lookup.js'
import type { Rule } from './match.js'
import { checkOptions } from './options.js'
import { Shuffle } from './shuffle.js'
import { View } from './view.js'
import type { ViewOptions } from './view.js'

export interface ListOptions extends ViewOptions {
  id?: IdOption
}

export const INDEXED_FIELDS = ['key', 'index', 'element', '$offset', '$first', '$last', '$removed']

const FIELD_NAMES = new Set<PropertyKey>(INDEXED_FIELDS)

export function warnRemoved(): void {
  warn(
    'A write was ignored: its row was removed. Check row.$removed before a delayed write. ' +
      'To keep the element elsewhere, store row.element, not the row.',
  )
}

/** The read side of a list: source → entries → matched rows → view. */
export class List implements LineupHost {
  readonly fieldNames: ReadonlySet<PropertyKey> = FIELD_NAMES
  readonly lineup = new Lineup(this)
  /** Keeps the lineup in step with the source. */
  readonly stage: Stage
  /** Whether some option makes the view differ from the source. */
  readonly hasViewOptions: boolean
  /** Called at the end of a tick in which rows were removed. */
  onForget: (() => void) | undefined
  protected readonly shuffle = new Shuffle()
  protected lookup: Lookup | undefined
  #view: View | undefined
  #isForgettingSoon = false

  constructor(
    protected readonly source: unknown,
    readonly options: ListOptions,
    readonly scope: EffectScope | undefined,
  ) {
    if (DEV) checkOptions(options)
    this.stage = new Stage(() => this.followSource(), scope)
    this.hasViewOptions = !!(options.filter || options.sort || options.reverse || options.slice)
  }

  /** Made on first use: most lists have no view options, and never read an offset. */
  get view(): View {
    return (this.#view ??= new View(this))
  }

  get hasView(): boolean {
    return !!this.#view
  }

  refresh(): void {
    this.stage.refresh()
  }

  peek(): Snapshot {
    return this.lineup.snapshot
  }

  /** All rows, in the order of the source. The list's own edits change this array. */
  readRecords(): RowRecord[] {
    this.stage.check()
    this.lineup.order.read()
    return this.lineup.snapshot.records
  }

  readShown(): RowRecord[] {
    return this.hasViewOptions ? this.view.readShown() : this.readRecords()
  }

  readTotal(): number {
    return (this.hasViewOptions ? this.view.readArranged() : this.readRecords()).length
  }

  findById(id: unknown): RowRecord | undefined {
    return (this.lookup ??= new Lookup(this)).find(id)
  }

  readField(record: RowRecord, name: PropertyKey): unknown {
    switch (name) {
      case 'key':
        return record.key
      case 'element':
        return this.readElement(record)
      case 'index':
        this.#subscribe(record, 'index')
        this.lineup.renumber()
        return record.index
      case '$removed':
        this.#subscribe(record, 'isRemoved')
        return record.isRemoved
      case '$first':
        return this.#readFromView(record, 'isFirst')
      case '$last':
        return this.#readFromView(record, 'isLast')
      default:
        return this.#readFromView(record, 'offset')
    }
  }

  readElement(record: RowRecord): unknown {
    this.#subscribe(record, 'element')
    return (record.element ??= this.lineup.wrap(record.stored))
  }

  readNested(_record: RowRecord, _name: PropertyKey, value: object): unknown {
    return value
  }

  write(record: RowRecord, name: PropertyKey, value: unknown): void {
    if (this.fieldNames.has(name)) {
      const field = name as string
      fail(`row.${field} is read-only. Write row.element.${field}, or replace elements with useElementBindings.`)
    }
    this.refresh()
    if (!record.isRemoved) this.writeField(record, name, value)
    else if (DEV) warnRemoved()
    showToBatch(this.lineup.snapshot.raw)
  }

  forgetSoon(): void {
    if (this.#isForgettingSoon) return
    this.#isForgettingSoon = true
    queuePostFlushCb(() => {
      this.#isForgettingSoon = false
      this.lineup.forgetDeparted()
      this.shuffle.forget()
      this.onForget?.()
    })
  }

  protected writeField(record: RowRecord, name: PropertyKey, value: unknown): void {
    setField(this.readElement(record), name, value)
  }

  /** The work of `stage`. */
  protected followSource(): void {
    const { raw } = this.lineup.snapshot
    this.adopt(unref(toValue(this.source)))
    if (this.lineup.snapshot.raw === raw) this.wakeUnseen()
  }

  /** Reads a collection, and matches the rows with it. */
  protected adopt(collection: unknown): void {
    const found = readEntries(collection, this.options.id)
    const pins = this.#unwrapOwnRows(found)
    collectIds(found)
    this.stage.readsCollection(isReactive(collection) ? (found.raw as object) : undefined)
    this.lineup.reconcile(found, this.claim(found, pins))
  }

  /** Decides which row each of the entries is to have. */
  protected claim(found: Entries, pins?: Pins, moreRules?: Rule<Entries>[]): Claims {
    const before = this.lineup.snapshot
    const origins = matchEntries(before, found, moreRules, pins)
    if (before.raw === found.raw) this.forgetSoon()
    return this.shuffle.follow(before, found, origins) ?? origins.map((old) => before.records[old])
  }

  /** A plain collection that is read again was given to `triggerRef`: any object in it may have changed unseen. */
  protected wakeUnseen(): void {
    const { collection, records } = this.lineup.snapshot
    if (isReactive(collection)) return
    for (const record of records) if (isObject(record.stored) && !isReactive(record.stored)) record.wake('element')
  }

  /** The row of this list that `value` stands for, if any. */
  protected ownRecordOf(value: unknown): RowRecord | undefined {
    const record = recordOf(value)
    return record?.host === this ? record : undefined
  }

  protected onOwnRowsInSource(): void {
    if (DEV) warn("The source holds this list's own rows. Store row.element: rows.map((row) => row.element).")
  }

  /** Puts its element in the place of each of this list's own rows, and returns where those rows are now. */
  #unwrapOwnRows({ elements }: Entries): Pins | undefined {
    const known = this.lineup.snapshot.elements
    let pins: Pins | undefined
    for (let position = 0; position < elements.length; position++) {
      const record = elements[position] !== known[position] && this.ownRecordOf(elements[position])
      if (!record) continue
      this.lineup.renumber()
      elements[position] = record.stored
      pins ??= []
      if (!record.isRemoved) pins[position] = record.position
    }
    if (pins) this.onOwnRowsInSource()
    return pins
  }

  /** Brings a field of the row up to date, and has the reader depend on it. */
  #subscribe(record: RowRecord, name: Observable): void {
    if (!isCovered(record)) this.refresh()
    record.observe(name)
  }

  #readFromView(record: RowRecord, name: Observable): unknown {
    this.view.paging.refresh()
    record.observe(name)
    return record[name]
  }
}
