import type { ElementOf, IndexOf, Proxied, RowFields, Rows, UseIndexedOptions } from '../row/types.js'

export type WriteMode = 'in-place' | 'copy'

export interface UseElementBindingsOptions<T, Index = number> extends UseIndexedOptions<T, Index> {
  /** Whether writes change the data or assign a copy to the ref. By default the source decides. */
  write?: WriteMode
}

/** A narrowed row still takes any element of the list. */
interface Replaceable<T, Any> {
  get element(): T
  set element(value: T | Any)
}

interface Removable {
  /** Removes this row's element from the source. */
  readonly $remove: () => void
}

interface Movable {
  /** Moves this row so that it ends up at `offset` in the view. */
  readonly $moveTo: (offset: number) => void
}

type Abilities<S, T> = [S] extends [readonly unknown[]]
  ? Replaceable<T, ElementOf<S>> & Removable & Movable
  : [S] extends [ReadonlyMap<unknown, unknown>]
    ? Replaceable<T, ElementOf<S>> & Removable
    : [S] extends [ReadonlySet<unknown>]
      ? { readonly element: T } & Removable
      : [S] extends [ArrayBufferView]
        ? Replaceable<T, ElementOf<S>>
        : [S] extends [Iterable<unknown> | number]
          ? { readonly element: T }
          : Replaceable<T, ElementOf<S>> & Removable

type BindingOf<S, T> = T extends unknown
  ? Omit<RowFields<T, IndexOf<S>>, 'element'> &
      Abilities<S, T> &
      Proxied<T, keyof RowFields<T, unknown> | keyof Removable | keyof Movable>
  : never

/** A row of `useElementBindings` over a collection of type `S`, as in `BindingRow<Person[]>`. */
export type BindingRow<S> = BindingOf<NonNullable<S>, ElementOf<S>>

interface RemoveOperation {
  /** Removes the rows at these offsets of the view. */
  remove(offsets: number | readonly number[]): void
}

interface ArrayOperations<T> extends RemoveOperation {
  /** Adds elements at the end of the source. */
  append(...elements: T[]): void
  /** Adds elements before the row at `offset` of the view, or after the last row. */
  insert(offset: number, ...elements: T[]): void
  /** Moves rows so that they end up together, in their present order, the first at `to`. */
  move(offsets: number | readonly number[], to: number): void
  /** Exchanges the rows at two offsets of the view. */
  swap(a: number, b: number): void
}

type Operations<S> = [S] extends [readonly unknown[]]
  ? ArrayOperations<ElementOf<S>>
  : Abilities<S, unknown> extends Removable
    ? RemoveOperation
    : unknown

/** The array of `useElementBindings`, with the operations that a collection of type `S` supports. */
export type BindingRows<S> = Rows<BindingRow<S>> & Operations<NonNullable<S>>
