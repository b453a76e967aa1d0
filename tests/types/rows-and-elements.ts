// A row reads as its element does, and never passes for it. The list's own operations take either.
import { defineStore } from 'pinia'
import { expectTypeOf } from 'vitest'
import { reactive, ref, toRefs } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import type { ElementBinding, IndexedRow } from 'vue-indexed-rows'

interface Todo {
  readonly id: number
  title: string
  isDone: boolean
  note?: string
}
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number } | { kind: 'dot' }

class Account {
  #cents = 0
  owner = ''
  deposit(cents: number) {
    return (this.#cents += cents)
  }
}

declare const todos: Todo[]
declare function take<Wanted>(value: Wanted): void
declare function rowOf<T>(): ElementBinding<T>

/** Which of the three composables give a row that passes for a `Wanted`. */
declare function passing<Wanted>(): <Rows extends { value: readonly unknown[] }[]>(
  ...lists: Rows
) => { [At in keyof Rows]: [Rows[At]['value'][number]] extends [Wanted] ? At : never }[number]

export function everySource(
  map: Map<string, Todo>,
  record: Record<string, Todo>,
  set: Set<Todo>,
  lazy: Iterable<Todo>,
) {
  const asTodo = passing<Todo>()
  expectTypeOf(asTodo({ value: todos }, useIndexed(todos))).toEqualTypeOf<'0'>()
  expectTypeOf(asTodo(useIndexed(todos), useNumbered(todos), useElementBindings(todos))).toBeNever()
  expectTypeOf(asTodo(useIndexed(map), useNumbered(map), useElementBindings(map))).toBeNever()
  expectTypeOf(asTodo(useIndexed(record), useNumbered(record), useElementBindings(record))).toBeNever()
  expectTypeOf(asTodo(useIndexed(set), useNumbered(set), useElementBindings(set))).toBeNever()
  expectTypeOf(asTodo(useIndexed(lazy), useNumbered(lazy), useElementBindings(lazy))).toBeNever()
  expectTypeOf(passing<string>()(useIndexed('ab'), useNumbered(['a']), useElementBindings('ab'))).toBeNever()
  expectTypeOf(passing<number>()(useIndexed(3), useNumbered([1]), useElementBindings(new Uint8Array()))).toBeNever()
}

export function passingOn(row: ElementBinding<Todo>) {
  todos.indexOf(row.element)
  take<IndexedRow<Todo>>(row)
  // @ts-expect-error a row
  todos.indexOf(row)
  // @ts-expect-error a row
  if (row.isDone && row.note && !row.$removed) todos.push(row)
  // @ts-expect-error a row, where a part of the element is wanted
  take<{ title: string }>(row)
  // @ts-expect-error rows
  take<readonly Todo[]>(useIndexed(todos).value)
  // @ts-expect-error rows
  take<Todo[]>(useIndexed(todos).value.filter(({ isDone }) => isDone))
}

export function fields(row: ElementBinding<Todo>, name: 'title' | 'note') {
  expectTypeOf(row.title).toEqualTypeOf<string>()
  expectTypeOf(row[name]).toEqualTypeOf<string | undefined>()
  expectTypeOf(toRefs(row).isDone.value).toEqualTypeOf<boolean>()
  row[name] = ''
  delete row.note
  // @ts-expect-error not a string
  row.title = 1
  // @ts-expect-error no such field
  row.titel = ''
  // @ts-expect-error not optional
  delete row.title

  const alike = rowOf<{ s: number; status: string }>()
  expectTypeOf(alike.status).toEqualTypeOf<string>()
}

export function optionalFields(row: ElementBinding<Partial<Todo>>) {
  expectTypeOf(row.title).toEqualTypeOf<string | undefined>()
  // @ts-expect-error a row
  take<Partial<Todo>>(row)
}

export function instances(account: ElementBinding<Account>, date: IndexedRow<Date>) {
  expectTypeOf(account.deposit).toEqualTypeOf<(cents: number) => number>()
  expectTypeOf(date.valueOf()).toEqualTypeOf<number>()
  expectTypeOf(date.toLocaleString('en', { month: 'long' })).toEqualTypeOf<string>()
  // @ts-expect-error a row
  take<Account>(account)
  // @ts-expect-error a row
  take<Date>(date)
}

export function unions(row: ElementBinding<Shape>, maybe: IndexedRow<Todo | null>) {
  if (row.kind === 'circle') expectTypeOf(row.element).toEqualTypeOf<{ kind: 'circle'; radius: number }>()
  if ('side' in row) expectTypeOf([row.side, row.element.side]).toEqualTypeOf<number[]>()
  if (row.kind !== 'circle' && row.kind !== 'square' && row.kind !== 'dot') expectTypeOf(row).toBeNever()
  if (maybe.element) expectTypeOf(maybe.title).toEqualTypeOf<string>()
  // @ts-expect-error a row, however it was narrowed
  if (row.kind === 'circle') take<Shape>(row)
  // @ts-expect-error a row, however it was narrowed
  if (row.kind === 'dot') take<Shape>(row)
  // @ts-expect-error a row, however it was narrowed
  if ('side' in row) take<Shape>(row)
  // @ts-expect-error a row, however it was narrowed
  if (maybe.element) take<Todo>(maybe)
}

type Circle = Extract<Shape, { kind: 'circle' }>

export function narrowedRows(row: ElementBinding<Shape>, indexed: IndexedRow<Shape>, circle: ElementBinding<Circle>) {
  if (row.kind === 'circle') take<ElementBinding<Circle>>(row)
  if ('radius' in row) take<ElementBinding<Circle>>(row)
  if (row.kind !== 'dot') take<ElementBinding<Exclude<Shape, { kind: 'dot' }>>>(row)
  if (indexed.kind === 'circle') take<IndexedRow<Circle>>(indexed)
  if (row.kind === 'circle') expectTypeOf(row.$insertAfter({ kind: 'dot' })).toEqualTypeOf<[ElementBinding<Shape>]>()
  take<ElementBinding<Shape>>(circle)
  // @ts-expect-error not narrowed
  take<ElementBinding<Circle>>(row)
  // @ts-expect-error another kind
  if (row.kind === 'square') take<ElementBinding<Circle>>(row)
  // @ts-expect-error a row, even of the right kind
  if (row.kind === 'circle') take<Circle>(row)
  // @ts-expect-error the new row is no circle
  take<ElementBinding<Circle>[]>(row.$insertAfter({ kind: 'dot' }))
  // @ts-expect-error no such field
  row.$insertAfter({ kind: 'dot', radius: 1 })
}

export function otherDiscriminants(either: ElementBinding<Circle> | ElementBinding<{ kind: 'dot' }>) {
  type Result = { isOk: true; error?: undefined; code: 0 } | { isOk: false; error: string; code: number }
  const row = rowOf<Result>()
  // @ts-expect-error a row, narrowed by a boolean
  if (row.isOk) take<Result>(row)
  // @ts-expect-error a row, narrowed by a field that is literal only in the other member
  if (row.error) take<Result>(row)
  // @ts-expect-error a row, narrowed by a number
  if (row.code === 404) take<Result>(row)
  // @ts-expect-error a row, narrowed from a union of rows
  if (either.kind === 'dot') take<Shape>(either)
}

export function indexSignatures(name: string) {
  type Cells = { id: number; [column: string]: string | number }
  const row = rowOf<Cells>()
  expectTypeOf(row.id).toEqualTypeOf<number>()
  expectTypeOf(row[name]).toEqualTypeOf<string | number>()
  row[name] = 1
  // @ts-expect-error a row
  take<Cells>(row)
}

export function arrays(row: ElementBinding<number[]>) {
  expectTypeOf([row[0], ...row, ...row.map((cell) => cell + 1)]).toEqualTypeOf<number[]>()
  row[0] = 1
  // @ts-expect-error a row
  take<readonly number[]>(row)
}

export function generic<T extends { id: string }, Unknown>(list: T[], unknowns: Unknown[]) {
  const rows = useElementBindings(list).value
  rows[0].element = rows.append(rows[1], useIndexed(list).value[0])[0]
  useElementBindings(unknowns).value.append(useNumbered(unknowns).value[0])
  // @ts-expect-error a row
  list.push(rows[0])
  // @ts-expect-error a row
  take<{ id: string }>(rows[0])
}

export function inState(row: ElementBinding<Todo>) {
  const store = defineStore('todos', () => ({ rows: useElementBindings(ref(todos)) }))()
  for (const held of [ref(row).value, reactive({ row }).row, ref([row]).value[0]]) {
    expectTypeOf(held).toEqualTypeOf<ElementBinding<Todo>>()
  }
  store.rows[0].element = row
  // @ts-expect-error a row
  todos.push(store.rows[0])
}

export function ownOperations(todo: Todo, map: Map<string, Todo>) {
  const rows = useElementBindings(todos)
  const [row] = rows.value
  const others = [
    row,
    useIndexed(map).value[0],
    useNumbered(todos).value[0],
    useElementBindings(new Set(todos)).value[0],
  ]
  for (const other of [todo, ...others]) {
    rows.value.append(other, todo)
    rows.value.insert(0, other)
    row.$insertBefore(other)
    row.$insertAfter(other)
    rows.value = [other]
    row.element = other
    expectTypeOf(row.element).toEqualTypeOf<Todo>()
    useElementBindings(map).value[0].element = other
  }
  rowOf<string>().$insertAfter(rowOf<string>())
  rowOf<Account>().element = rowOf<Account>()
  rowOf<Shape | null>().element = rowOf<Shape>()
  // @ts-expect-error a row of something else
  rows.value.append(rowOf<Shape>())
  // @ts-expect-error a row of something else
  row.element = rowOf<string>()
  // @ts-expect-error half an element
  rows.value.append({ title: '' })
  // @ts-expect-error no such field
  rows.value.append({ ...todo, titel: '' })
}

export function spreads(row: ElementBinding<Todo>, header: ElementBinding<{ key: string; value: string }>) {
  row.element = { ...row, isDone: true }
  row.$insertAfter({ ...row, id: 2 })
  take<Todo>({ ...row.element, id: 2 })
  expectTypeOf({ ...row }.title).toEqualTypeOf<string>()
  // @ts-expect-error not a number
  row.$insertAfter({ ...row, id: 'two' })
  // @ts-expect-error a spread has none of the row's own fields
  void { ...row }.index
  // @ts-expect-error the element's `key` would be lost
  header.$insertAfter({ ...header })
  // @ts-expect-error the methods would be lost
  rowOf<Account>().$insertAfter({ ...rowOf<Account>() })
}

export function mutators(row: ElementBinding<Todo>) {
  type Mutator = Exclude<keyof unknown[], keyof (readonly unknown[])>
  for (const rows of [useIndexed(todos).value, useNumbered(todos).value, useElementBindings(todos).value]) {
    take<IndexedRow<Todo>[]>(rows)
    expectTypeOf<(typeof rows)[Mutator]>().toBeNever()
    // @ts-expect-error the array is read-only
    rows.push(row)
    // @ts-expect-error the array is read-only
    rows.length = 0
  }
}
