import { toValue } from 'vue'
import type { MaybeRef, MaybeRefOrGetter } from 'vue'
import { DEV } from '../base/errors.js'
import { isSameSequence } from '../base/values.js'
import { Cell } from '../reactivity/signal.js'
import { Stage } from '../reactivity/stage.js'
import type { RowCore } from '../row/core.js'
import { filterAndSort } from './arrange.js'
import type { Comparator } from './arrange.js'
import type { List } from './list.js'
import { warnOfBadBounds } from './options.js'

export interface ViewOptions {
  filter?: MaybeRef<((element: unknown, index: unknown) => unknown) | undefined>
  sort?: MaybeRef<Comparator | undefined>
  reverse?: MaybeRefOrGetter<boolean | undefined>
  slice?: MaybeRefOrGetter<readonly (number | undefined)[] | undefined>
  reapplyOn?: unknown
}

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
    const directed = toValue(reverse) ? (this.#reversed ??= [...arranged].reverse()) : arranged
    const bounds = toValue(slice) ?? []
    if (DEV) warnOfBadBounds(this.#list, bounds)
    const page = directed.slice(...bounds)
    const oldPage = this.#shown.current
    if (isSameSequence(page, oldPage)) return

    // From the shorter page's last row on, a row that has kept its offset may have begun or ceased to be last.
    const firstEnd = Math.min(page.length, oldPage.length) - 1
    page.forEach((core, offset) => {
      if (core !== oldPage[offset] || offset >= firstEnd) core.show(offset, offset === page.length - 1)
    })
    oldPage.forEach((core, offset) => {
      const isStillShown = page[offset] === core || page[core.offset] === core
      if (isStillShown) return
      // A removed row keeps its last offset, for a leave transition.
      if (core.isRemoved) core.isShown = false
      else core.show(-1)
    })
    this.#shown.update(page)
  }
}
