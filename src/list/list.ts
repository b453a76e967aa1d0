import { computed, toRaw, toValue, unref } from 'vue'
import type { ComputedRef } from 'vue'
import { assign } from '../base/fields.js'
import { readEntries } from './entries.js'
import type { Entries, IdOption } from './entries.js'
import { fail, warnRemoved } from '../base/errors.js'
import { matchEntries } from './identity.js'
import { wrapLike } from '../reactivity/internals.js'
import { checkOptions } from './options.js'
import { createReconciler } from './reconcile.js'
import type { Claims, Snapshot } from './reconcile.js'
import { createBulkTest, isCovered } from '../row/readers.js'
import { createRowHandler } from '../row/proxy.js'
import type { FieldReaders, RowAccess } from '../row/proxy.js'
import { observe } from '../row/record.js'
import type { ObservableName, RowState } from '../row/record.js'
import { createSignal } from '../reactivity/signal.js'
import { createStep, follow, resultOf } from '../reactivity/stage.js'
import type { Follower } from '../reactivity/stage.js'
import { createView } from './view.js'
import type { ViewOptions } from './view.js'

export interface ListOptions extends ViewOptions {
  id?: IdOption
}

/** The read side of a list: source → entries → matched rows → view. */
export interface List {
  matched: Follower<Snapshot>
  shown: Follower<RowState[]>
  elementOf(row: RowState): unknown
  offsetOf(row: RowState): number
  /** Makes the ref that a composable returns. */
  publish(extension?: Extension): ComputedRef<unknown>
}

/** What a composable adds to plain indexed rows. */
export interface Extension extends Partial<Omit<RowAccess, 'elementOf'>> {
  /** Assigns `row.element`. */
  replace?(row: RowState, element: unknown): void
  /** Methods of the array. */
  methods?: object
}

export type Claimer = (before: Snapshot, after: Entries) => Claims

const claimByIdentity: Claimer = (before, after) => matchEntries(before, after).map((old) => before.rows[old])

export function createList(source: unknown, options: ListOptions, claim = claimByIdentity): List {
  checkOptions(options)
  const reconcile = createReconciler()
  let snapshot: Snapshot = { ...readEntries(null), rows: [] }

  const matchStep = createStep(() => {
    const entries = readEntries(unref(toValue(source)), options.id)
    return (snapshot = reconcile(snapshot, entries, claim(snapshot, entries)))
  })
  const matched = follow(matchStep)
  const shown = follow(createView(matchStep, options))
  const positionsById = follow(
    createStep(() => {
      const { source, items, idAt } = resultOf(matchStep.value)
      const positions = new Map<unknown, number>()
      // Backwards, so that the first of equal ids wins.
      for (let position = items.length; position--;) {
        const id = idAt(position, wrapLike(source, items[position]))
        if (id != null) positions.set(id, position)
      }
      return positions
    }),
  )

  const probe = createSignal()
  const isBulk = createBulkTest(probe)

  /** Brings a row's field up to date, and has the reader depend on it. */
  function subscribe(row: RowState, stage: Follower<unknown>, name: ObservableName) {
    if (!isCovered(row, probe)) {
      if (isBulk(row)) return stage.track()
      stage.refresh()
    }
    observe(row, name)
  }

  const fieldOf =
    <Name extends ObservableName>(stage: Follower<unknown>, name: Name) =>
    (row: RowState) => {
      subscribe(row, stage, name)
      return row[name]
    }
  const offsetOf = fieldOf(shown, '$offset')

  function elementOf(row: RowState) {
    subscribe(row, matched, 'element')
    return (row.element ??= wrapLike(snapshot.source, row.item))
  }

  function publish({ fields: moreFields, readNested, write, replace, methods }: Extension = {}) {
    const fields: FieldReaders = {
      key: (row) => row.key,
      index: fieldOf(matched, 'index'),
      element: elementOf,
      $offset: offsetOf,
      $first: fieldOf(shown, '$first'),
      $last: fieldOf(shown, '$last'),
      $removed: fieldOf(matched, '$removed'),
      ...moreFields,
    }
    const handler = createRowHandler({
      fields,
      elementOf,
      readNested,
      write(row, name, value) {
        const replaces = name === 'element' && replace
        if (!replaces && Object.hasOwn(fields, name)) {
          const field = name as string
          fail(`row.${field} is read-only. Write row.element.${field}, or replace elements with useElementBindings.`)
        }
        matched.refresh()
        if (row.$removed) warnRemoved()
        else if (replaces) replace(row, value)
        else if (write) write(row, name, value)
        else assign(elementOf(row), name, value)
      },
    })
    const proxyOf = (row: RowState) => (row.proxy ??= new Proxy(row, handler))

    function byId(id: unknown) {
      const row = matched.read().rows[positionsById.read().get(toRaw(id)) ?? -1]
      return row && proxyOf(row)
    }

    const arrays = new WeakMap<RowState[], readonly object[]>()
    function get() {
      const rows = shown.read()
      if (!arrays.has(rows)) {
        const array = rows.map(proxyOf)
        for (const [name, value] of Object.entries({ byId, ...methods })) Object.defineProperty(array, name, { value })
        arrays.set(rows, Object.freeze(array))
      }
      return arrays.get(rows)
    }
    // A computed to Vue, Pinia and the devtools, but one that throws on every read of a bad source, not just the first.
    return Object.create(computed(get), { value: { get } })
  }

  return { matched, shown, elementOf, offsetOf, publish }
}
