// The `reapplyOn` option. A live view runs `filter` and `sort` after each edit, so a row can leave while it is typed
// in. A held view asks them once about each row, and keeps the answer until a value of `reapplyOn` changes. Then it
// forgets all, so that every row is new to it again. A row that the list has added itself is shown without asking, and
// so is an element that was shown when it left, or undo would look dead.
import { toValue, unref } from 'vue'
import type { ComputedRef, MaybeRefOrGetter } from 'vue'
import { isSameSequence } from '../base/values.js'
import { cachedComputed, holdEffects } from '../reactivity/internals.js'
import type { RowCore } from '../row/core.js'
import { filterAndSort, rowComparator } from './arrange.js'
import { Departures, markAt } from './departures.js'
import type { List } from './list.js'
import { sortIn } from './merge.js'
import type { Snapshot } from './source-rows.js'

/** Puts the rows that the list's own operation has added into the order of a sorted view. */
type Placement = (order: RowCore[]) => RowCore[]

/** What one source of `reapplyOn` gave. An error is kept, since a computed would throw it only on the first read. */
interface Reading {
  values: unknown[]
  failure?: { error: unknown }
}

function read(source: MaybeRefOrGetter<unknown>): Reading {
  try {
    // A copy, since an array may be changed in place.
    return { values: [unref(toValue(source))].flat().map(unref) }
  } catch (error) {
    return { values: [], failure: { error } }
  }
}

const isPresent = (core: RowCore) => !core.isRemoved

/**
 * Runs the user's callbacks untracked. If one throws, it runs tracked, so that the view recovers with the cause gone.
 */
function untrackedUnlessThrowing(run: () => void): void {
  try {
    holdEffects(run)
  } catch {
    run()
  }
}

/** The filtered and sorted rows of a list that holds still. */
export class HeldView {
  readonly #list: List
  readonly #sources: ComputedRef<Reading>[]
  /** The callbacks and the values of `reapplyOn` that the rest was worked out for. */
  #settings: unknown[][] = []
  /** Whether each row is shown. A row that is not in here has yet to be filtered. */
  #verdicts = new WeakMap<RowCore, boolean>()
  /** The elements that were shown when they were removed or replaced. */
  #departures: Departures | undefined
  /** In a sorted view, the shown rows. A removed one keeps its place, since the owner may refuse the removal. */
  #order: (RowCore | WeakRef<RowCore>)[] = []
  /** In a sorted view, the list's own additions that `#order` does not have yet. A loop of them reads no view. */
  #placements: Placement[] = []

  constructor(list: List) {
    this.#list = list
    this.#sources = [list.options.reapplyOn].flat().map((source) => cachedComputed(() => read(source)))
  }

  /** Whether it holds rows that only a read of the view would let go of. */
  get hasAdditions(): boolean {
    return this.#placements.length > 0
  }

  /** Throws what a getter of `reapplyOn` threw. Call it before an addition, which must then change nothing. */
  check(): void {
    for (const { value } of this.#sources) if (value.failure) throw value.failure.error
  }

  /** Shows rows that the list's own operation has added. `putIn` is told whether the view has had one of them before. */
  add(cores: RowCore[], putIn: (order: RowCore[], isPutBack: boolean) => RowCore[]): void {
    this.#forgetIfDue()
    const isPutBack = cores.some((core) => this.#verdicts.has(core))
    if (unref(this.#list.options.sort)) this.#placements.push((order) => putIn(order, isPutBack))
    for (const core of cores) this.#verdicts.set(core, true)
  }

  /** Call when the row at `position` of `before` is removed, or gets another element, which has `successorId`. */
  noteLeaving(before: Snapshot, position: number, successorId?: unknown): void {
    const isShown = this.#verdicts.get(before.cores[position])
    if (isShown === undefined) return
    const mark = markAt(before, position)
    // A refetch or an edit that keeps the id is no departure, and must not crowd out the real ones.
    if (successorId != null && successorId === mark) return
    this.#departures ??= new Departures()
    // 'red' is edited to 'rex' while shown, so 'red' is noted. If a hidden 'red' then leaves, it must come back hidden.
    if (isShown) this.#departures.add(mark)
    else this.#departures.delete(mark)
  }

  /** Call after a change from outside. If it has taken all of several rows, what comes next belongs to another list. */
  noteReplaced({ cores }: Snapshot): void {
    if (cores.length > 1 && !cores.some(isPresent)) this.#departures = undefined
  }

  /** Of `cores`, which are all the list's, those to show, in order. `previous` is the last result. */
  arrange(cores: RowCore[], previous: RowCore[]): RowCore[] {
    this.check()
    this.#forgetIfDue()
    const sort = unref(this.#list.options.sort)
    const arrivals = cores.filter((core) => !this.#verdicts.has(core))
    let order = this.#readOrder()
    if (arrivals.length) {
      untrackedUnlessThrowing(() => {
        const passed = filterAndSort(this.#list, arrivals, previous, (core) => this.#isBack(core))
        if (sort) order = sortIn(order, order.filter(isPresent), passed, rowComparator(this.#list, sort))
        for (const core of arrivals) this.#verdicts.set(core, false)
        for (const core of passed) this.#verdicts.set(core, true)
      })
    }
    if (!sort) return cores.filter((core) => this.#verdicts.get(core))

    for (const placement of this.#placements.splice(0)) order = placement(order)
    this.#order = order.map((core) => (core.isRemoved ? new WeakRef(core) : core))
    return order.filter(isPresent)
  }

  #isBack({ position }: RowCore): boolean {
    return !!this.#departures?.has(markAt(this.#list.sourceRows.snapshot, position))
  }

  #forgetIfDue(): void {
    if (this.#sources.some(({ value }) => value.failure)) return
    const { filter, sort } = this.#list.options
    const settings = [[unref(filter), unref(sort)], ...this.#sources.map(({ value }) => value.values)]
    if (settings.every((values, at) => isSameSequence(values, this.#settings[at] ?? []))) return
    this.#settings = settings
    this.#verdicts = new WeakMap()
    this.#departures = undefined
    this.#order = []
    this.#placements = []
  }

  #readOrder(): RowCore[] {
    return this.#order.map((entry) => (entry instanceof WeakRef ? entry.deref() : entry)).filter((core) => !!core)
  }
}
