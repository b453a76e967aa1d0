import { createSignal, track, wakeLater } from '../reactivity/signal.js'
import type { Signal } from '../reactivity/signal.js'
import type { Fields } from '../base/values.js'

/** The fields that a reader can depend on one by one. */
interface Observable {
  /** The item as reactive as the source gives it. `undefined` until it is first read. */
  element: unknown
  index: unknown
  $offset: number
  $first: boolean
  $last: boolean
  $removed: boolean
}

export type ObservableName = keyof Observable

/** What stands behind a row's proxy. */
export interface RowState extends Observable {
  readonly key: string | number
  item: unknown
  /** Position among all the entries, whatever the kind of index. */
  position: number
  /** Whether the view holds the row. A removed one may have left it and still read its last place. */
  isShown: boolean
  proxy: object | undefined
  /** Gives the stand-in for the element. Set once a binding has needed one. */
  draft: (() => Fields) | undefined
  /** Made on first read, so that a row nobody has looked at stays small. */
  signals: Partial<Record<ObservableName, Signal>> | undefined
}

export const createRowState = (key: string | number): RowState => ({
  key,
  item: undefined,
  position: -1,
  isShown: false,
  element: undefined,
  index: undefined,
  $offset: -1,
  $first: false,
  $last: false,
  $removed: false,
  proxy: undefined,
  draft: undefined,
  signals: undefined,
})

export function observe(row: RowState, name: ObservableName): void {
  track(((row.signals ??= {})[name] ??= createSignal()))
}

export function update<Name extends ObservableName>(row: RowState, name: Name, value: RowState[Name]): void {
  if (!Object.is(row[name], value)) {
    row[name] = value
    wakeLater(row.signals?.[name])
  }
}

export function place(row: RowState, offset: number, isLast = false): void {
  row.isShown = offset >= 0
  update(row, '$offset', offset)
  update(row, '$first', offset === 0)
  update(row, '$last', isLast)
}
