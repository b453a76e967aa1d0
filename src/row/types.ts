import type { MaybeRef, MaybeRefOrGetter, WatchSource } from 'vue'

/** Anything that `v-for` takes. */
export type Source = object | string | number | null | undefined

type IsAny<T> = 0 extends 1 & T ? true : false

/** The type of a source's elements. */
export type ElementOf<S> = IsAny<S> extends true ? S : KnownElementOf<S>

type KnownElementOf<S> = S extends number
  ? number
  : S extends ReadonlyMap<unknown, infer Value>
    ? Value
    : S extends Iterable<infer Item>
      ? Item
      : S extends object
        ? S[Exclude<keyof S, symbol>]
        : never

/** The type of a source's indexes: a Map's key, a property name, or a position. */
export type IndexOf<S> =
  S extends ReadonlyMap<infer Key, unknown>
    ? Key
    : S extends Iterable<unknown> | number
      ? number
      : S extends object
        ? `${Exclude<keyof S, symbol>}`
        : never

/** What identifies an element: one of its properties, or a function. */
export type IdOf<T, Index> = keyof NonNullable<T> | ((element: T, index: Index) => unknown)

export interface UseIndexedOptions<T, Index = number> {
  /** What identifies an element. By default its `id` property, then its key in a Map or plain object. */
  id?: IdOf<T, Index>
  /** Shows only the elements that pass. Reactive reads are tracked. A ref can turn it off with `undefined`. */
  filter?: MaybeRef<((element: T, index: Index) => boolean) | undefined>
  /** Orders the view, never the source. Stable and tracked. A ref can turn it off with `undefined`. */
  sort?: MaybeRef<((a: T, b: T) => number) | undefined>
  /** Reverses the view. */
  reverse?: MaybeRefOrGetter<boolean | undefined>
  /** Shows a part of the view, as `Array.prototype.slice` does. Applied last. */
  slice?: MaybeRefOrGetter<readonly [start: number, end?: number] | undefined>
  /**
   * Holds the view still: an edit neither moves nor hides its row, and `filter` and `sort` are applied again only when
   * one of these values changes. If the source can switch to another list with the same ids, include what picks it.
   *
   * @example
   * reapplyOn: () => [search.value, props.folderId]
   */
  reapplyOn?: WatchSource<unknown> | readonly WatchSource<unknown>[]
}

export interface RowFields<T, Index> {
  /** For `:key`. Unique in the list and fixed for the row's life. */
  readonly key: string | number
  /** Where the element is in the source, whatever the view. */
  readonly index: Index
  readonly element: T
  /** Position in the view, from 0; -1 while hidden. */
  readonly $offset: number
  /** First in the view. */
  readonly $first: boolean
  /** Last in the view. */
  readonly $last: boolean
  /** The element has left the source. */
  readonly $removed: boolean
}

/** The element's properties, less those that the row's own fields hide. */
export type Proxied<T, Hidden extends PropertyKey> = IsAny<T> extends true ? Record<string, T> : KnownFields<T, Hidden>

type KnownFields<T, Hidden extends PropertyKey> = T extends object
  ? [keyof T & Hidden] extends [never]
    ? T
    : { [Name in keyof T as Exclude<Name, Hidden>]: T[Name] }
  : T extends string | number | boolean | bigint | symbol
    ? Readonly<Omit<T, Hidden>>
    : unknown

/**
 * A union of elements gives a union of these, so that a row narrows as its element does. The fields that every row
 * has stay outside it: in a generic component, this is known only as far as the constraint of `T`.
 */
export type Narrowed<T, Hidden extends PropertyKey> = T extends unknown
  ? { readonly element: T } & Proxied<T, Hidden>
  : never

export type AnyRow = RowFields<unknown, unknown>

/** A row of `useIndexed`. */
export type IndexedRow<T, Index = number> = RowFields<T, Index> & Narrowed<T, keyof RowFields<T, Index>>

/** The array that a composable returns. */
export interface Rows<Row> extends ReadonlyArray<Row> {
  /** The row of the element with this id, shown or hidden. */
  byId(id: unknown): Row | undefined
  /** How many elements pass the filter, before the slice. */
  readonly total: number
}

export interface RowFocusOptions {
  /** Where the caret goes, in an input or textarea that has one. At the end by default. */
  caret?: number | null
  /** A CSS selector for the control, or for an element around it. By default `data-autofocus`, or else the first. */
  selector?: string
}
