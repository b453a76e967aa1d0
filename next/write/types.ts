import type {
  AnyRow,
  Decoy,
  ElementOf,
  IndexOf,
  Narrowed,
  Proxied,
  RowFields,
  RowFocusOptions,
  RowPosition,
  Rows,
  UseIndexedOptions,
} from '../row/types.js'

export type WriteMode = 'in-place' | 'copy'

export interface UseElementBindingsOptions<T, Index = number> extends UseIndexedOptions<T, Index> {
  /** Whether writes change the data or assign a copy to the ref. By default the source decides. */
  write?: WriteMode
  /**
   * How long a write stays on show while the model has yet to store it. By default an edit stays for 5 seconds, and an
   * addition, a removal or a move until the tick ends. `true` keeps all for 5 seconds, and a number for that many
   * milliseconds. `false` takes all back when the tick ends, for an owner that refuses some.
   *
   * Not for a server: an answer that differs from what was sent erases what was typed since. Keep a draft instead.
   */
  optimistic?: boolean | number
}

interface Focusable {
  /**
   * Focuses this row once the tick has rendered, so the row may be new. A `<ForEach manage-focus>` must show it.
   *
   * @example
   * row.$insertAfter(rest)[0].$focus({ caret: 0 })
   * rows[row.$offset + 1]?.$focus({ selector: '.amount' })
   */
  readonly $focus: (options?: RowFocusOptions | Event) => void
}

interface Position<Index> extends RowPosition<Index>, Focusable {}

/**
 * What a list stores: an element, or a row of any list. The last member lets the decoy of `{ ...row }` through, so that
 * a spread is judged by the element's fields alone.
 */
export type ElementOrRow<T> = T | { readonly element: T; readonly $removed: boolean } | { readonly element: never }

interface Replaceable<T> {
  /** The element itself. Pass this, not the row, to code that wants an element. Assign to replace it. */
  get element(): T
  set element(value: ElementOrRow<T>)
}

interface Removable {
  /** Removes this row's element from the source. */
  readonly $remove: () => void
}

interface Movable {
  /** Moves this row so that it ends up at `offset` in the view. */
  readonly $moveTo: (offset: number) => void
}

/** A `Value` for each of a call's arguments. Unlike a generic argument, it leaves a misspelt field an error. */
type OnePer<Arguments extends unknown[], Value> = { [At in keyof Arguments]: Value }

/**
 * `Kind` is `T` in an ordinary call. The compiler leaves it out when it compares two rows, so a row that was narrowed to
 * one member of a union passes for a row of that member, though it can insert the others too.
 */
type Insert<T> = <Arguments extends unknown[], Kind extends T = T>(
  ...elements: OnePer<Arguments, ElementOrRow<Kind>>
) => OnePer<Arguments, ElementBinding<Kind>>

interface Insertable<T> {
  /** Adds elements right before this row's, even if it is hidden, and returns their rows. */
  readonly $insertBefore: Insert<T>
  /** Adds elements right after this row's, even if it is hidden, and returns their rows. */
  readonly $insertAfter: Insert<T>
}

type Hidden =
  keyof RowFields<unknown, unknown> | keyof Removable | keyof Movable | keyof Insertable<unknown> | keyof Focusable

/** A narrowed row still takes any element of the list. */
interface NarrowedElement<T> {
  get element(): T
  set element(value: unknown)
}

type NarrowedBinding<T, All = T> = T extends unknown
  ? (Proxied<T, Hidden> & NarrowedElement<T>) | Decoy<T, Hidden, All>
  : never

interface BindingFields<T> extends Position<number>, Replaceable<T>, Removable, Movable, Insertable<T> {}

/**
 * A row of `useElementBindings` over a `T[]`.
 *
 * @example
 * defineProps<{ row: ElementBinding<Todo> }>()
 */
export type ElementBinding<T> = NarrowedBinding<T> & BindingFields<T>

/** A row over a Map or a plain object. */
type EntryBinding<T, Index> = NarrowedBinding<T> & Position<Index> & Replaceable<T> & Removable

type SetBinding<T> = Narrowed<T, Hidden> & RowFields<T, number> & Focusable & Removable

type TypedArrayBinding<T> = NarrowedBinding<T> & Position<number> & Replaceable<T>

/** A row over a string, a count or an iterable, which has no place to write to. */
type FixedBinding<T> = Narrowed<T, Hidden> & RowFields<T, number> & Focusable

type BindingOf<S, T> = [S] extends [readonly unknown[]]
  ? ElementBinding<T>
  : [S] extends [ReadonlyMap<unknown, unknown>]
    ? EntryBinding<T, IndexOf<S>>
    : [S] extends [ReadonlySet<unknown>]
      ? SetBinding<T>
      : [S] extends [ArrayBufferView]
        ? TypedArrayBinding<T>
        : [S] extends [Iterable<unknown> | number]
          ? FixedBinding<T>
          : EntryBinding<T, IndexOf<S>>

/**
 * A row of `useElementBindings` over a collection of type `S`, as in `BindingRow<Map<string, Todo>>`.
 * For the row of one `Todo` in an array, write `ElementBinding<Todo>`.
 */
export type BindingRow<S> = BindingOf<NonNullable<S>, ElementOf<S>>

interface BatchOperation {
  /** Runs `change`, whose writes and operations become one update. It must not be async. */
  batch<Result>(change: () => Result): Result
}

type RowOrOffset = number | (Pick<AnyRow, 'key' | '$offset'> & Removable)

type Selection = RowOrOffset | readonly RowOrOffset[] | ReadonlySet<RowOrOffset>

interface RemoveOperation {
  /** Removes rows, shown or hidden, or those at these offsets of the view. */
  remove(rowsOrOffsets: Selection): void
}

interface ArrayOperations<T> extends RemoveOperation {
  /** Adds elements at the end of the source, and returns their rows. */
  append<Arguments extends unknown[]>(
    ...elements: OnePer<Arguments, ElementOrRow<T>>
  ): OnePer<Arguments, ElementBinding<T>>
  /** Adds elements before the row at `offset` of the view, or after the last row, and returns their rows. */
  insert<Arguments extends unknown[]>(
    offset: number,
    ...elements: OnePer<Arguments, ElementOrRow<T>>
  ): OnePer<Arguments, ElementBinding<T>>
  /** Moves rows so that they end up together, in their present order, the first at `to`. */
  move(rowsOrOffsets: Selection, to: number): void
  /** Exchanges two rows, or those at two offsets of the view. */
  swap(a: RowOrOffset, b: RowOrOffset): void
}

type Operations<S> = [S] extends [readonly unknown[]]
  ? ArrayOperations<ElementOf<S>>
  : BindingOf<S, unknown> extends Removable
    ? RemoveOperation
    : unknown

/** The array of `useElementBindings`, with the operations that a collection of type `S` supports. */
export type BindingRows<S> = Rows<BindingRow<S>> & BatchOperation & Operations<NonNullable<S>>

/** What the rows of an array can be assigned: rows, of this list or another, and elements. */
export type NextRows<S> = [NonNullable<S>] extends [readonly unknown[]] ? readonly ElementOrRow<ElementOf<S>>[] : never
