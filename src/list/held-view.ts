// The `reapplyOn` option. A live view runs `filter` and `sort` after each edit, so a row can leave while it is typed
// in. A held view asks them once about each row, and keeps the answer until a value of `reapplyOn` changes. A row that
// the list has added itself is shown without asking, and so is an element that was shown when it left, or undo would
// look dead.
import { toRaw, toValue, unref } from 'vue'
import type { MaybeRefOrGetter } from 'vue'
import { isSameSequence, replaceRange } from '../base/values.js'
import { cachedComputed, asOneUpdate } from '../reactivity/internals.js'
import type { RowCore } from '../row/core.js'
import { filterAndSort, rowComparator } from './arrange.js'
import { Departures, REMEMBERED } from './departures.js'
import { lastIdOf } from './entries.js'
import type { List } from './list.js'
import { sortIn } from './merge.js'

/** Stands for a row in the view. It outlasts the row's removal, which the owner may refuse, yet keeps nothing alive. */
interface Seat {
  /** `undefined` until the row has been filtered. */
  isShown?: boolean
  /** Where the row was in the source at the last `arrange`, or -1. */
  position: number
}

const isTaken = (seat: Seat) => seat.position >= 0

/** All that is forgotten when a value of `reapplyOn` changes. */
class Memory {
  readonly seats = new WeakMap<RowCore, Seat>()
  departures = new Departures()
  /** In a sorted view, the seats that are shown. */
  order: Seat[] = []
  /** Put the list's own additions into `order`, once it has all the other rows. */
  readonly additions: (() => void)[] = []

  seatOf(core: RowCore): Seat {
    if (!this.seats.has(core)) this.seats.set(core, { position: -1 })
    return this.seats.get(core)!
  }
}

/** Returns a function that gives the values of one source of `reapplyOn`, as a getter last gave them. */
function cacheValues(source: MaybeRefOrGetter<unknown>): () => unknown[] {
  // A copy, since an array may be changed in place.
  const read = () => [unref(toValue(source))].flat().map(unref)
  // A computed would throw only on the first read.
  const cache = cachedComputed(() => {
    try {
      return read()
    } catch {
      return undefined
    }
  })
  return () => cache.value ?? read()
}

/** The filtered and sorted rows of a list that holds still. */
export class HeldView {
  readonly #list: List
  readonly #sources: (() => unknown[])[]
  /** The callbacks and the values of `reapplyOn` that the memory is for. */
  #settings: unknown[] = []
  #memory = new Memory()

  constructor(list: List) {
    this.#list = list
    this.#sources = [list.options.reapplyOn].flat().map(cacheValues)
  }

  /** Forgets all if a value of `reapplyOn` has changed. Throws what its getter throws. Tracked. */
  refresh(): void {
    const { filter, sort } = this.#list.options
    const settings = [unref(filter), unref(sort), ...this.#sources.flatMap((read) => read())]
    if (!isSameSequence(settings, this.#settings)) this.#memory = new Memory()
    this.#settings = settings
  }

  /** Shows rows that the list's own operation has added: beside `neighbour`, or else last. Call `refresh` first. */
  add(cores: RowCore[], neighbour?: RowCore, isAfter?: boolean): void {
    const memory = this.#memory
    const beside = neighbour && memory.seatOf(neighbour)
    // New seats: an object that is put back has its old row, which must leave its old place.
    const seats = cores.map((core) => {
      const seat = { isShown: true, position: -1 }
      memory.seats.set(core, seat)
      return seat
    })
    if (!unref(this.#list.options.sort)) return
    memory.additions.push(() => {
      const found = beside ? memory.order.indexOf(beside) : -1
      replaceRange(memory.order, found < 0 ? memory.order.length : found + Number(isAfter), 0, seats)
    })
  }

  /** Call before a row is removed, or is given `successor` for its element. */
  noteLeaving(core: RowCore, successor?: unknown): void {
    const isShown = this.#memory.seats.get(core)?.isShown
    if (isShown === undefined) return
    const mark = this.#markOf(core)
    // A refetch or an edit that keeps the id is no departure, and must not crowd out the real ones.
    if (core.isRemoved || mark !== this.#markOf(core, successor)) this.#memory.departures.note(mark, isShown)
  }

  /** Call after a change from outside. If it has taken all of several rows, what comes next belongs to another list. */
  noteReplaced(oldCores: RowCore[]): void {
    if (oldCores.length > 1 && oldCores.every((core) => core.isRemoved)) this.#memory.departures = new Departures()
  }

  /** Of `cores`, which are all the list's, those to show, in order. `previous` is the last result. */
  arrange(cores: RowCore[], previous: RowCore[]): RowCore[] {
    this.refresh()
    const memory = this.#memory
    for (const seat of memory.order) seat.position = -1
    const seats = cores.map((core, position) => Object.assign(memory.seatOf(core), { position }))
    const arrivals = cores.filter((_, position) => seats[position].isShown === undefined)
    const admit = () => this.#admit(arrivals, cores, seats, previous)
    try {
      if (arrivals.length) asOneUpdate(admit)
    } catch {
      // Tracked this time, so that the view recovers with the cause gone.
      admit()
    }
    if (!unref(this.#list.options.sort)) return cores.filter((_, position) => seats[position].isShown)

    for (const putIn of memory.additions.splice(0)) putIn()
    const taken = memory.order.filter(isTaken)
    if (memory.order.length > taken.length + REMEMBERED) {
      for (const seat of memory.order) if (!isTaken(seat)) seat.isShown = undefined
      memory.order = taken
    }
    return taken.map(({ position }) => cores[position])
  }

  #admit(arrivals: RowCore[], cores: RowCore[], seats: Seat[], previous: RowCore[]): void {
    const memory = this.#memory
    const isBack = (core: RowCore) => memory.departures.wasShown(this.#markOf(core))
    const passed = filterAndSort(this.#list, arrivals, previous, isBack).map(({ position }) => seats[position])
    const sort = unref(this.#list.options.sort)
    if (sort) {
      const compare = rowComparator(sort)
      const rivals = memory.order.filter(isTaken)
      memory.order = sortIn(memory.order, rivals, passed, (a, b) => compare(cores[a.position], cores[b.position]))
    }
    for (const { position } of arrivals) seats[position].isShown = false
    for (const seat of passed) seat.isShown = true
  }

  /** What an element is known by if it comes back: its id, or else itself. */
  #markOf(core: RowCore, element = core.stored): unknown {
    return lastIdOf(this.#list.sourceRows.snapshot, element, core.index) ?? toRaw(element)
  }
}
