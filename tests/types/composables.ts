import { useSortable } from '@vueuse/integrations/useSortable'
import { expectTypeOf } from 'vitest'
import { computed, reactive, ref, shallowRef, toRef } from 'vue'
import type { ComputedRef, ModelRef } from 'vue'
import { useDraggable } from 'vue-draggable-plus'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import type {
  BindingRow,
  ElementBinding,
  IndexedRow,
  NumberedRow,
  UseElementBindingsOptions,
  UseElementBindingsReturn,
  UseIndexedOptions,
  UseIndexedReturn,
  UseNumberedOptions,
  UseNumberedReturn,
} from 'vue-indexed-rows'

interface Person {
  readonly id: number
  name: string
  note?: string
  tags: string[]
}
type Shape = { kind: 'circle'; radius: number } | { kind: 'square'; side: number }
declare const people: Person[]
declare const model: ModelRef<Person[] | undefined>

export function sources() {
  expectTypeOf(useIndexed(people)).toEqualTypeOf<UseIndexedReturn<Person>>()
  expectTypeOf(useIndexed(() => people)).toExtend<ComputedRef<readonly IndexedRow<Person>[]>>()
  expectTypeOf(useNumbered(shallowRef(people))).toEqualTypeOf<UseNumberedReturn<Person>>()
  expectTypeOf(useNumbered(computed(() => people)).value[0]).toEqualTypeOf<NumberedRow<Person>>()
  expectTypeOf(useElementBindings(people)).toEqualTypeOf<UseElementBindingsReturn<Person[]>>()
  expectTypeOf(useElementBindings(model).value[0]).toExtend<BindingRow<Person[]>>()
  expectTypeOf(useIndexed(reactive(people)).value[0].name).toEqualTypeOf<string>()
  expectTypeOf(useIndexed(ref<Person[] | null>(null)).value[0].index).toEqualTypeOf<number>()
  expectTypeOf(useIndexed(new Map<symbol, Date>()).value[0].index).toEqualTypeOf<symbol>()
  expectTypeOf(useIndexed({ a: 1, 2: 1 }).value[0].index).toEqualTypeOf<'a' | '2'>()
  expectTypeOf(useIndexed({} as Record<string, Person>).value[0].index).toEqualTypeOf<string>()
  expectTypeOf(useIndexed(new Set([1])).value[0].element).toEqualTypeOf<number>()
  expectTypeOf(useIndexed(new Uint8Array()).value[0].element).toEqualTypeOf<number>()
  expectTypeOf(useIndexed('abc').value[0].element).toEqualTypeOf<string>()
  expectTypeOf(useIndexed(3).value[0].element).toEqualTypeOf<number>()
  expectTypeOf(useIndexed([] as unknown[]).value[0].element).toBeUnknown()
  expectTypeOf(useIndexed(people).value.byId(1)).toEqualTypeOf<IndexedRow<Person> | undefined>()
  // @ts-expect-error no collection
  useIndexed(true)
  // @ts-expect-error the array is read-only
  useIndexed(people).value.pop()
}

export function options(
  indexed: UseIndexedOptions<Person>,
  numbered: UseNumberedOptions<Person>,
  bound: UseElementBindingsOptions<Person>,
) {
  useIndexed(people, indexed)
  useNumbered(people, numbered)
  useElementBindings(people, bound)
  useIndexed(people, { id: 'name', slice: () => [0, 5], reverse: ref(true), sort: (a, b) => a.id - b.id })
  useIndexed(people, { slice: ref<[number, number]>([0, 5]) })
  useIndexed(new Map<string, Person>(), { filter: (person, key) => person.name.startsWith(key) })
  // @ts-expect-error no such property
  useIndexed(people, { id: 'nmae' })
  // @ts-expect-error numbered rows only
  useIndexed(people, { startingAt: 0 })
}

export function fields() {
  const row = useIndexed(people).value[0]
  expectTypeOf(row.note).toEqualTypeOf<string | undefined>()
  expectTypeOf(toRef(row, 'name').value).toEqualTypeOf<string>()
  row.name = ''
  // @ts-expect-error read-only on the element
  row.id = 1
  // @ts-expect-error the row's own
  row.index = 1
  // @ts-expect-error bindings only
  row.element = people[0]
  // @ts-expect-error numbered rows only
  void row.number

  const clash = useIndexed([{ index: 'a', key: true, number: 'one' }]).value[0]
  expectTypeOf(clash.index).toEqualTypeOf<number>()
  expectTypeOf(clash.element.index).toEqualTypeOf<string>()
  expectTypeOf(clash.number).toEqualTypeOf<string>()
  // @ts-expect-error the row's own
  clash.key = true

  const text = useIndexed(['a']).value[0]
  expectTypeOf(text.length).toEqualTypeOf<number>()
  expectTypeOf(text).not.toExtend<string>()
}

export function unions(shapes: Shape[], flags: boolean[], maybe: (string | null)[]) {
  const row = useElementBindings(shapes).value[0]
  // @ts-expect-error not narrowed yet
  void row.radius
  if (row.kind === 'circle') {
    expectTypeOf(row.radius).toEqualTypeOf<number>()
    expectTypeOf(row.element.radius).toEqualTypeOf<number>()
    row.element = { kind: 'square', side: 1 }
  }
  const flag = useElementBindings(flags).value[0]
  flag.element = !flag.element
  useElementBindings(maybe).value[0].element = null
}

export function generic<T extends { name: string }>(list: T[]): string[] {
  useElementBindings(() => list).value.append(list[0])
  return [useIndexed(list).value[0].name, useElementBindings(list).value[0].element.name]
}

export function operations() {
  const rows = useElementBindings(model).value
  rows.append(people[0])
  rows.move([0, 1], 2)
  useElementBindings(() => rows[0].tags).value.insert(0, 'a')
  // @ts-expect-error not a person
  rows.append('Ada')

  const map = useElementBindings(new Map<string, number>()).value
  map[0].element = 1
  map.remove(0)
  expectTypeOf(map).not.toHaveProperty('append')
  expectTypeOf(map[0]).not.toHaveProperty('$moveTo')

  const record = useElementBindings({} as Record<string, number>).value
  record[0].element = 1
  record[0].$remove()
  expectTypeOf(record).not.toHaveProperty('move')

  const set = useElementBindings(new Set(people)).value
  set[0].name = ''
  set.remove(0)
  // @ts-expect-error a Set has no slot to assign
  set[0].element = people[0]
  expectTypeOf(useElementBindings(3).value).not.toHaveProperty('remove')
  expectTypeOf(useElementBindings('ab').value[0]).not.toHaveProperty('$remove')
}

export function editing(list: HTMLElement) {
  const rows = useElementBindings(model)
  expectTypeOf(rows).toExtend<ComputedRef<readonly ElementBinding<Person>[]>>()
  expectTypeOf(rows.value[0]).toEqualTypeOf<ElementBinding<Person>>()
  expectTypeOf<BindingRow<Person[]>>().toEqualTypeOf<ElementBinding<Person>>()
  expectTypeOf(rows.value.append(people[0])).toEqualTypeOf<[ElementBinding<Person>]>()
  expectTypeOf(rows.value.insert(0, people[0])).toEqualTypeOf<[ElementBinding<Person>]>()
  expectTypeOf(rows.value.append(people[0], people[1]).length).toEqualTypeOf<2>()
  expectTypeOf(rows.value.append(...people)).toEqualTypeOf<ElementBinding<Person>[]>()
  expectTypeOf(rows.value.batch(() => 'done' as const)).toEqualTypeOf<'done'>()
  expectTypeOf(useIndexed(people).value.total).toEqualTypeOf<number>()
  rows.value = rows.value.filter((row) => row.name)
  rows.value = [...rows.value, ...useIndexed(people).value, people[0]]
  useSortable(list, rows)
  useDraggable(list, rows)
  // @ts-expect-error not a person
  rows.value = ['Ada']
  // @ts-expect-error not a person
  rows.value[0].element = 'Ada'
  // @ts-expect-error the array is read-only
  rows.value.push(rows.value[0])
  // @ts-expect-error the array is read-only
  rows.value[0] = rows.value[1]
  // @ts-expect-error arrays only
  useElementBindings(new Map<string, number>()).value = []
  // @ts-expect-error bindings only
  useIndexed(people).value = []

  const sort = ref<(a: Person, b: Person) => number>()
  useIndexed(people, { sort, filter: computed(() => (sort.value ? (person: Person) => !!person.name : undefined)) })
  // @ts-expect-error not a comparator of people
  useIndexed(people, { sort: ref((a: string, b: string) => a.localeCompare(b)) })
}

export function genericElements<T extends { id: string }>(list: T[], row: ElementBinding<T>): T[] {
  const bindings = useElementBindings(() => list)
  bindings.value[0].element = list[0]
  bindings.value = [...bindings.value.filter(({ id }) => id), list[0]]
  const [added] = bindings.value.append(list[0])
  return [useIndexed(list).value[0].element, useNumbered(list).value[0].element, added.element, row.element]
}

export function rowsAsArguments(shapes: Shape[]) {
  const rows = useElementBindings(model).value
  const [row] = rows
  const selected = ref<ElementBinding<Person>[]>([])
  rows.remove(row)
  rows.remove(selected.value)
  rows.remove(ref(new Set([row])).value)
  rows.remove(rows.filter(({ name }) => name))
  rows.move([row, 0], 2)
  rows.swap(row, 1)
  // @ts-expect-error an element is no row
  rows.remove(people[0])
  // @ts-expect-error not a row of bindings
  rows.remove(useIndexed(people).value[0])
  // @ts-expect-error the destination is an offset
  rows.move(0, row)

  expectTypeOf(row.$insertAfter(people[0])).toEqualTypeOf<[ElementBinding<Person>]>()
  selected.value[0].$insertBefore(people[0], people[1])
  // @ts-expect-error not a person
  row.$insertBefore('Ada')
  // @ts-expect-error the row's own
  row.$insertAfter = () => []
  expectTypeOf(row.$insertAfter(people[0])[0]!.$focus({ caret: 0, selector: '.name' })).toBeVoid()
  // @ts-expect-error a caret is a number
  row.$focus({ caret: 'end' })
  // @ts-expect-error a selector goes in an object
  row.$focus('.name')
  expectTypeOf(useElementBindings(new Set([1])).value[0]!.$focus).toEqualTypeOf(row.$focus)
  expectTypeOf(useIndexed(people).value[0]).not.toHaveProperty('$focus')
  const shape = useElementBindings(shapes).value[0]
  if (shape.kind === 'circle') shape.$insertAfter({ kind: 'square', side: 1 })

  const map = useElementBindings(new Map<string, number>()).value
  map.remove(map[0])
  expectTypeOf(map[0]).not.toHaveProperty('$insertAfter')
  expectTypeOf(useElementBindings(new Set(people)).value[0]).not.toHaveProperty('$insertBefore')
  expectTypeOf(useIndexed(people).value[0]).not.toHaveProperty('$insertBefore')
}

/** A row of a wider type is taken where a component asks for less. */
export function widening(row: ElementBinding<Person>): ElementBinding<{ name: string }> {
  return row
}

export function holding(props: { search: string }) {
  const [search, filters] = [ref(''), reactive({ search: '' })]
  useIndexed(people, { reapplyOn: search })
  useNumbered(people, { reapplyOn: () => [search.value, filters.search] })
  useElementBindings(people, { reapplyOn: [search, computed(() => 1), () => props.search, model] })
  // @ts-expect-error a plain value
  useIndexed(people, { reapplyOn: search.value })
  // @ts-expect-error a plain value
  useIndexed(people, { reapplyOn: [search, props.search] })
  // @ts-expect-error a reactive object
  useIndexed(people, { reapplyOn: filters })
}
