import type { MaybeRef, MaybeRefOrGetter, Raw, WatchSource } from 'vue'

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

/** A class with getters, so that the type of `{ ...row }` lacks these, as its value does. */
declare class RowGetters<Index> {
  /** For `:key`. Unique in the list and fixed for the row's life. */
  get key(): string | number
  /** Where the element is in the source, whatever the view. */
  get index(): Index
  /** Position in the view, from 0; -1 while hidden. */
  get $offset(): number
  /** First in the view. */
  get $first(): boolean
  /** Last in the view. */
  get $last(): boolean
  /** The element has left the source. */
  get $removed(): boolean
}

/** `Raw`, because a row is itself in a `ref` or a store, so Vue must not unwrap its type. */
export interface RowPosition<Index> extends RowGetters<Index>, Raw<unknown> {}

export interface RowFields<T, Index> extends RowPosition<Index> {
  /** The element itself. Pass this, not the row, to code that wants an element. */
  readonly element: T
}

/** The element's properties, less those that the row's own fields hide. */
export type Proxied<T, Hidden extends PropertyKey> = IsAny<T> extends true ? Record<string, T> : KnownFields<T, Hidden>

type KnownFields<T, Hidden extends PropertyKey> = T extends object
  ? [keyof T & Hidden] extends [never]
    ? T
    : { [Name in keyof T as Exclude<Name, Hidden>]: T[Name] }
  : T extends string | number | boolean | bigint | symbol
    ? NotTheElement & Readonly<Omit<T, Hidden>>
    : unknown

/** Only there for error messages. It comes first in a row's type, because the compiler cuts a long type short. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unused-vars
interface NotTheElement<Advice = 'use row.element'> {}

/**
 * What keeps a row from passing for its element. A row's type is a union of its real shape and this decoy, which has
 * index signatures in place of the element's properties. `row.title` reads through those, so its type is unchanged,
 * but they do not count where a `title` is required. `T` is one member of the union `All`.
 */
export type Decoy<T, Hidden extends PropertyKey, All> =
  IsAny<T> extends true
    ? never
    : NotTheElement & AnyName & ByPattern<Proxied<T, Hidden>, Discriminants<All>> & DecoyMembers<T, All>

interface AnyName {
  // An error about `{ ...row }` prints this name, and no type's.
  [useRowDotElement: string]: never
  [position: number]: never
}

/** `Name`, unless its value is an object, any string or any number. Only literal types narrow a union. */
type IfLiteral<Value, Name> = [Value] extends [object]
  ? never
  : string extends Value
    ? never
    : number extends Value
      ? never
      : Name

/** The fields that may narrow the union `All`. */
type Discriminants<All> = All extends object
  ? keyof { [Name in keyof All as IfLiteral<All[Name], Name>]: unknown }
  : never

/**
 * A signature for each name, as a pattern. With `never` alone, `row.kind === 'circle'` would narrow the decoy away.
 * The compiler tries every pattern at every use of a row, so there must be few.
 */
type ByPattern<T, Names> = { [Name in Names & keyof T & string as `${Name}${string}` & `${string}${Name}`]: T[Name] }

/**
 * What no signature can stand in for. `element` adds nothing to the real one, unless it is needed to rule out `null`.
 */
type DecoyMembers<T, All> = Pick<T, keyof T & (symbol | 'valueOf')> & {
  readonly element: [All] extends [object] ? never : T
}

/**
 * A union of elements gives a union of these, so that a row narrows as its element does. The fields that every row
 * has stay outside it: in a generic component, this is known only as far as the constraint of `T`.
 */
export type Narrowed<T, Hidden extends PropertyKey, All = T> = T extends unknown
  ? (Proxied<T, Hidden> & { readonly element: T }) | Decoy<T, Hidden, All>
  : never

export type AnyRow = RowFields<unknown, unknown>

/** A row of `useIndexed`. */
export type IndexedRow<T, Index = number> = Narrowed<T, keyof RowFields<T, Index>> & RowFields<T, Index>

/**
 * The array that a composable returns. Tables and drag libraries ask for a mutable array, though they only read it, so
 * this passes for one. Its mutators cannot be called.
 */
export interface Rows<Row> extends Array<Row> {
  /** The row of the element with this id, shown or hidden. */
  byId(id: unknown): Row | undefined
  /** How many elements pass the filter, before the slice. */
  readonly total: number

  readonly [offset: number]: Row
  readonly length: number
  /** Use `append`, of `useElementBindings`. */
  readonly push: never
  /** Use `insert`, of `useElementBindings`. */
  readonly unshift: never
  /** Use `remove`, of `useElementBindings`. */
  readonly pop: never
  /** Use `remove`, of `useElementBindings`. */
  readonly shift: never
  /** Use `insert` or `remove`, of `useElementBindings`. */
  readonly splice: never
  /** Use the `sort` option, or sort a copy. */
  readonly sort: never
  /** Use the `reverse` option, or reverse a copy. */
  readonly reverse: never
  readonly fill: never
  readonly copyWithin: never
}

export interface RowFocusOptions {
  /** Where the caret goes, in an input or textarea that has one. At the end by default. */
  caret?: number | null
  /** A CSS selector for the control, or for an element around it. By default `data-autofocus`, or else the first. */
  selector?: string
}
