// `filter`, `sort`, `reverse` and `slice`, and the offset that they give each row.
import { toValue } from 'vue'
import { DEV } from '../base/errors.js'
import { isSameSequence } from '../base/values.js'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import type { RowCore } from '../row/core.js'
import { filterAndSort } from './arrange.js'
import type { List } from './list.js'
import { warnOfBadBounds } from './options.js'

/** The rows that are shown, in order. It takes two stages, so that turning a page costs only the page. */
export class View {
  readonly #list: List
  /** Filtered and sorted. */
  readonly #arranged = new Cell<RowCore[]>([])
  #reversed: RowCore[] | undefined
  readonly #shown = new Cell<RowCore[]>([])
  readonly #arranging: Stage
  readonly paging: Stage

  constructor(list: List) {
    this.#list = list
    this.#arranging = new Stage(() => this.#arrange(), list.scope, list.stage)
    this.paging = new Stage(() => this.#turnPage(), list.scope, this.#arranging)
  }

  readShown(): RowCore[] {
    this.paging.check()
    return this.#shown.read()
  }

  readArranged(): RowCore[] {
    this.#arranging.check()
    return this.#arranged.read()
  }

  /** A removed row has kept its last offset. Back in the list, it is hidden until a page has it. */
  noteReturn(core: RowCore): void {
    if (this.#shown.current[core.offset] !== core) core.show(-1)
  }

  #arrange(): void {
    const list = this.#list
    const [cores, previous] = [list.readCores(), this.#arranged.current]
    const arranged = list.heldView?.arrange(cores, previous) ?? filterAndSort(list, cores, previous)
    if (isSameSequence(arranged, previous)) return
    this.#arranged.update(arranged)
    this.#reversed = undefined
  }

  #turnPage(): void {
    const { reverse, slice } = this.#list.options
    const arranged = this.readArranged()
    const directed = toValue(reverse) ? (this.#reversed ??= arranged.toReversed()) : arranged
    const bounds = toValue(slice) ?? []
    if (DEV) warnOfBadBounds(this.#list, bounds)
    const page = directed.slice(...bounds)
    const oldPage = this.#shown.current
    if (isSameSequence(page, oldPage)) return
    page.forEach((core, offset) => core.show(offset, offset === page.length - 1))
    for (const core of oldPage) if (page[core.offset] !== core && !core.isRemoved) core.show(-1)
    this.#shown.update(page)
  }
}
