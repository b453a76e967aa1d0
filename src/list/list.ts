// The read side of a list: source → entries → matched rows → view. `stage` keeps the rows in step with the source.
import { getCurrentInstance, isReactive, queuePostFlushCb, toRaw, toValue, unref } from 'vue'
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import { typedField } from '../base/dom.js'
import { DEV, fail, warn } from '../base/errors.js'
import { setField } from '../base/fields.js'
import { isObject } from '../base/values.js'
import { Cell } from '../reactivity/signal.js'
import { listeningScope, Stage } from '../reactivity/stage.js'
import type { Observable, RowCore, RowHost } from '../row/core.js'
import { watchFocusedControl } from '../row/ignored-write.js'
import { isKeptCurrent } from '../row/kept-current.js'
import { coreOf } from '../row/proxy.js'
import type { Comparator } from './arrange.js'
import { isRowArray, RowArray } from './array.js'
import { idOf, indexAt, readEntries } from './entries.js'
import type { Entries, IdOption } from './entries.js'
import { HeldView } from './held-view.js'
import { matchLoneEdit, matchWithOverwrites } from './match.js'
import { checkOptions, warnOfUnstableId } from './options.js'
import { Shuffle } from './shuffle.js'
import { SourceRows } from './source-rows.js'
import type { Claims } from './source-rows.js'
import { View } from './view.js'

export interface ListOptions {
  id?: IdOption
  startingAt?: MaybeRefOrGetter<number | undefined>
  filter?: MaybeRef<((element: unknown, index: unknown) => unknown) | undefined>
  sort?: MaybeRef<Comparator | undefined>
  reverse?: MaybeRefOrGetter<boolean | undefined>
  slice?: MaybeRefOrGetter<readonly (number | undefined)[] | undefined>
  reapplyOn?: unknown
}

const VIEW_FIELDS: Record<string, Observable> = { $offset: 'offset', $first: 'isFirst', $last: 'isLast' }

export const fieldNamesWith = (...more: string[]): ReadonlySet<PropertyKey> =>
  new Set(['key', 'index', 'element', '$removed', ...Object.keys(VIEW_FIELDS), ...more])

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith()

const isUntracked = (element: unknown) => isObject(element) && !isReactive(element)

/** A child that has the array as a prop never reads the ref. Its `v-for` reads the keys, and is subscribed through them. */
const isRenderingRowsProp = () => Object.values(toRaw(getCurrentInstance()?.props ?? {})).some(isRowArray)

/** A row that is in its own source is the row of that place. */
function withOwnRows(claims: Claims, positions: Map<RowCore, number>): Claims {
  const others = claims.map((core) => (positions.has(core!) ? undefined : core))
  positions.forEach((position, core) => (others[position] = core))
  return others
}

/** The rows of one source. */
export class List implements RowHost {
  fieldNames = FIELD_NAMES
  readonly sourceRows = new SourceRows(this)
  readonly array = new RowArray(this)
  readonly stage: Stage
  /** Whether some option makes the view differ from the source. */
  readonly hasViewOptions: boolean
  /** Made on first use: most lists have no view options, and never read an offset. */
  view: View | undefined
  /** Set under `reapplyOn`. */
  readonly heldView: HeldView | undefined
  protected readonly shuffle = new Shuffle()
  /** Counts the collections of plain objects that came from outside. */
  readonly #replacements = new Cell(0)
  #hasPlainObjects = false
  #isForgettingSoon = false

  constructor(
    readonly source: unknown,
    readonly options: ListOptions,
    readonly scope = listeningScope(),
  ) {
    if (DEV) checkOptions(options)
    this.stage = new Stage(() => this.follow(), scope)
    this.hasViewOptions = !!(options.filter || options.sort || options.reverse || options.slice)
    if (options.reapplyOn !== undefined && (options.filter || options.sort)) this.heldView = new HeldView(this)
  }

  /** Brings the rows up to date, and has the caller checked whenever the source changes. */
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
    return this.hasViewOptions ? this.#useView().readShown() : this.readCores()
  }

  readTotal(): number {
    return (this.hasViewOptions ? this.#useView().readArranged() : this.readCores()).length
  }

  /** The value of a composable's ref. */
  readRows(): readonly object[] {
    const rows = this.array.read()
    this.#replacements.read()
    return rows
  }

  readField(core: RowCore, name: string): unknown {
    switch (name) {
      case 'key':
        if (this.#hasPlainObjects && !isKeptCurrent(core) && isRenderingRowsProp()) this.#replacements.read()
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
      case 'number':
        return (toValue(this.options.startingAt) ?? 1) + (this.readField(core, '$offset') as number)
      default:
        this.#useView().paging.refresh()
        core.track(VIEW_FIELDS[name])
        return core[VIEW_FIELDS[name]]
    }
  }

  /** The element, as reactive as the source gives it. Tracked. */
  readElement(core: RowCore): unknown {
    this.#subscribe(core, 'element')
    return core.element
  }

  /** What to hand out for `value`, an object that was read from a field of the element. */
  readNested(_core: RowCore, _name: PropertyKey, value: object): unknown {
    return value
  }

  writeProperty(core: RowCore, name: PropertyKey, value: unknown): void {
    if (name === 'element') {
      fail(
        'These rows cannot replace their element.',
        DEV && 'Use useElementBindings, or v-model on <ForEach> in place of :data.',
      )
    }
    this.refuseRowField(name)
    setField(this.readElement(core), name, value)
  }

  /** Lets go of removed rows and old snapshots when the tick ends. */
  forgetSoon(): void {
    if (this.#isForgettingSoon) return
    this.#isForgettingSoon = true
    if (DEV && this.fieldNames.has('$remove')) watchFocusedControl()
    queuePostFlushCb(() => {
      this.#isForgettingSoon = false
      this.shuffle.forget()
      this.array.dropRemoved()
    })
  }

  protected refuseRowField(name: PropertyKey): void {
    if (!this.fieldNames.has(name)) return
    const field = String(name)
    fail(`row.${field} is read-only.`, DEV && `For the element's own field, write row.element.${field}.`)
  }

  /** The work of `stage`. */
  protected follow(): void {
    const { raw } = this.sourceRows.snapshot
    this.adopt(unref(toValue(this.source)))
    this.wakeUnseen(this.sourceRows.snapshot.raw === raw)
  }

  /** Reads a collection, and gives each of its elements a row. */
  protected adopt(collection: unknown): void {
    const before = this.sourceRows.snapshot
    const found = readEntries(collection, this.options.id)
    const ownRows = this.#unwrapOwnRows(found)
    if (typeof found.idOption === 'function') {
      // One that throws must do so before any row has changed.
      const ids = found.elements.map((element, position) => idOf(found, element, indexAt(found, position)))
      if (DEV) warnOfUnstableId(this, found, ids)
    }
    const isChangedInPlace = before.raw === found.raw
    if (isChangedInPlace) this.forgetSoon()
    const unshuffled = isChangedInPlace ? this.shuffle.follow(before, found) : undefined
    const claims = unshuffled ?? this.claim(found)
    this.sourceRows.adopt(found, ownRows.size ? withOwnRows(claims, ownRows) : claims)
    if (ownRows.size) this.noteOwnRows()
    this.heldView?.noteReplaced(before.cores)
  }

  /** Decides which row each of the entries is to have. */
  protected claim(found: Entries): Claims {
    const before = this.sourceRows.snapshot
    const origins = matchWithOverwrites(before, found, typedField())
    // A store has replaced an element with an edited copy. A guess, so not for bindings, where it could misdirect a write.
    matchLoneEdit(before, found, origins, (changed) => changed.length < 2)
    return origins.map((old) => before.cores[old])
  }

  /**
   * Call when a plain collection has changed from outside. Any object in it may have been mutated unseen. After a
   * `triggerRef`, all their readers run again. A new collection is mostly an immutable update, which must not render
   * every row of a `ForEach`, so it wakes only the readers of the list.
   */
  protected wakeUnseen(isSameCollection: boolean): void {
    const { collection, cores, elements } = this.sourceRows.snapshot
    this.#hasPlainObjects = !isReactive(collection) && elements.some(isUntracked)
    if (!this.#hasPlainObjects) return
    if (isSameCollection) for (const core of cores) core.wake('element')
    else this.#replacements.update(this.#replacements.current + 1)
  }

  /** The row that a value in the source stands for, if any. */
  protected coreBehind(value: unknown): RowCore | undefined {
    return coreOf(value)
  }

  /** Called when the source holds rows of this list. */
  protected noteOwnRows(): void {
    if (DEV) warn("The source holds this list's own rows. Store row.element: rows.map((row) => row.element).")
  }

  /** After `list.value = rows.value.filter(…)` the source holds rows. Reads each as its element, and says where. */
  #unwrapOwnRows({ elements }: Entries): Map<RowCore, number> {
    const known = this.sourceRows.snapshot.elements
    const positions = new Map<RowCore, number>()
    elements.forEach((element, position) => {
      const core = element !== known[position] && this.coreBehind(element)
      if (!core || core.list !== this) return
      elements[position] = core.stored
      if (!positions.has(core)) positions.set(core, position)
    })
    return positions
  }

  #useView(): View {
    return (this.view ??= new View(this))
  }

  /** Brings a field of the row up to date, and has the reader depend on it. */
  #subscribe(core: RowCore, name: Observable): void {
    if (!isKeptCurrent(core)) this.refresh()
    core.track(name)
  }
}
