import { describe, expect, test } from 'vitest'
import {
  computed,
  isProxy,
  isReactive,
  isRef,
  markRaw,
  nextTick,
  reactive,
  ref,
  shallowRef,
  toRaw,
  toRef,
  watch,
  watchEffect,
} from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { contexts, expectError, inScope, people, pluck, render } from './support/helpers.js'

describe.each(contexts)('in %s', (_, within) => {
  test('a held row, and a computed over it, are current at once', () => {
    const source = ref(people('Ada', 'Bo', 'Cy'))
    const row = within(() => useNumbered(source)).value[2]
    const label = computed(() => `${row.index} ${row.number} ${row.name}`)
    expect(label.value).toBe('2 3 Cy')
    source.value.shift()
    expect(label.value).toBe('1 2 Cy')
    source.value = [{ id: 3, name: 'Cyd' }]
    expect([row.index, row.$first, label.value]).toEqual([0, true, '0 1 Cyd'])
  })

  test.each(['pre', 'post', 'sync'])('a %s watcher on one row fires though nothing reads the list', async (flush) => {
    const source = ref(people('Ada', 'Bo', 'Cy'))
    const row = within(() => useIndexed(source)).value[2]
    const seen = []
    watch(
      () => [row.index, row.$offset].join(),
      (value) => seen.push(value),
      { flush },
    )
    for (let step = 0; step < 2; step++) {
      source.value.shift()
      await nextTick()
    }
    expect(seen).toEqual(['1,1', '0,0'])
  })

  test('a synchronous watcher on the source sees current rows', () => {
    const source = ref(people('Ada', 'Bo'))
    const seen = []
    watch(
      () => source.value.length,
      () => seen.push(row.index, rows.value.length),
      { flush: 'sync' },
    )
    const rows = within(() => useIndexed(source))
    const row = rows.value[1]
    source.value.shift()
    expect(seen).toEqual([0, 1])
  })

  test('only the readers of what changed run again', async () => {
    const source = ref(people('Ada', 'Bo', 'Cy'))
    const runs = []
    for (const row of within(() => useIndexed(source)).value)
      watchEffect(() => runs.push([row.name, row.index, row.$last]))
    runs.length = 0
    source.value.push({ id: 4 })
    await nextTick()
    expect(runs).toEqual([['Cy', 2, false]])
  })

  test('many pushes in one tick are matched once', async () => {
    const source = ref([{ id: -1 }])
    let calls = 0
    const rows = within(() => useIndexed(source, { id: ({ id }) => (calls++, id) }))
    const [first] = rows.value
    watchEffect(() => first.index)
    for (let id = 0; id < 10_000; id++) source.value.push({ id })
    await nextTick()
    expect(rows.value).toHaveLength(10_001)
    expect(calls).toBeLessThan(3 * 10_001)
  })

  test('byId finds shown and hidden rows, and follows a changed id', () => {
    const source = ref([...people('Ada', 'Bo'), { id: 1, name: 'Twin' }, { name: 'Draft' }])
    const rows = within(() => useIndexed(source, { slice: [0, 1] })).value
    expect([1, 2, 9, undefined].map((id) => rows.byId(id)?.name)).toEqual(['Ada', 'Bo', undefined, undefined])
    source.value[3].id = 9
    source.value.splice(1, 1)
    expect([2, 9].map((id) => rows.byId(id)?.index)).toEqual([undefined, 2])
  })
})

test('rows stay current after their component is gone', () => {
  const source = ref(people('Ada', 'Bo'))
  let row
  const page = render('<i />', () => void (row = useElementBindings(source).value[1]))
  page.unmount()
  source.value.shift()
  row.element = { id: 2, name: 'Bob' }
  expect(source.value).toEqual([{ id: 2, name: 'Bob' }])
})

test('the array is real, read-only, and the same while its rows are', () => {
  const source = ref(people('Ada'))
  const rows = useIndexed(source)
  const before = rows.value
  source.value = people('Grace')
  expect(rows.value).toBe(before)
  expect([isRef(rows), Array.isArray(before), Object.keys(before)]).toEqual([true, true, ['0']])
  expect(() => before.push(1)).toThrow(TypeError)
})

test('properties read, write, delete and destructure', () => {
  const source = ref([
    {
      name: 'Ada',
      $ref: 1,
      note: '',
      get loud() {
        return this.name.toUpperCase()
      },
    },
  ])
  const [row] = inScope(() => useIndexed(source)).value
  toRef(row, 'name').value = 'Bo'
  delete row.note
  const { loud, $ref, index } = row
  expect([loud, $ref, index, source.value[0].name]).toEqual(['BO', 1, 0, 'Bo'])
  expect(['name', 'index', 'note', 'number'].map((name) => name in row)).toEqual([true, true, false, false])
})

test('methods are called on the element, and stored functions keep their identity', () => {
  class Counter {
    #count = 0
    get count() {
      return this.#count
    }
    add() {
      this.#count++
    }
  }
  const onPick = () => {}
  const [counter, date, literal, text] = useIndexed([
    new Counter(),
    new Date(5),
    {
      name: 'mine',
      onPick,
      own() {
        return this.name
      },
    },
    'abc',
  ]).value
  counter.add()
  expect([counter.count, date.getTime(), literal.own(), text.toUpperCase(), text.length]).toEqual([
    1,
    5,
    'mine',
    'ABC',
    3,
  ])
  expect(literal.onPick).toBe(onPick)
})

test.each([useIndexed, useNumbered, useElementBindings])('enumeration shows the element only', (use) => {
  const rows = use(shallowRef([{ id: 1, tags: ['a'] }, 'text', null, [1], new Date(0)])).value
  expect({ ...rows[0] }).toEqual({ id: 1, tags: ['a'] })
  expect(rows.map(Object.keys)).toEqual([['id', 'tags'], [], [], ['0'], []])
  expect(JSON.stringify(rows)).toBe('[{"id":1,"tags":["a"]},"text",null,[1],"1970-01-01T00:00:00.000Z"]')
})

test('v-bind="row" passes the fields and follows them', async () => {
  const source = ref([{ title: 'a' }])
  const page = render('<ForEach :data="source" v-slot="{ row }"><i v-bind="row" /></ForEach>', () => ({ source }))
  source.value[0].title = 'b'
  await nextTick()
  expect(page.html()).toBe('<i title="b"></i>')
})

test("the row's field hides the element's, and never leaks under its name", () => {
  const element = { id: 7, key: 'C#', index: 'mine', number: 3 }
  const [row] = useIndexed([element]).value
  expect([row.key, row.index, row.number, row.element.key]).toEqual([7, 0, 3, 'C#'])
  expect({ ...row }).toEqual({ id: 7, number: 3 })
  expect(JSON.stringify(row)).toBe(JSON.stringify(element))
  expectError(() => (row.key = 'D'), TypeError, 'row.element.key')
  expectError(() => delete row.index, TypeError, 'row.element.index')
  expectError(() => (row.element = {}), TypeError, /cannot replace.*useElementBindings.*v-model on <ForEach>/)
})

test('Vue does not mistake a row for its element', () => {
  const source = ref([{ name: 'Ada' }, ref(1)])
  for (const row of useIndexed(source).value) {
    for (const kept of [toRaw(row), ref(row).value, reactive({ row }).row, markRaw(row)]) expect(kept).toBe(row)
    expect([isRef(row), isReactive(row), isProxy(row)]).toEqual([false, false, false])
  }
  expect(Reflect.ownKeys(toRaw(source.value[0]))).toEqual(['name'])
})

test('a removed row reads its last values and writes to its own element', () => {
  const source = ref(people('Ada', 'Bo'))
  const rows = useNumbered(source)
  const row = rows.value[1]
  const person = source.value.pop()
  expect([row.$removed, row.name, row.index, row.number, row.key]).toEqual([true, 'Bo', 1, 2, 2])
  row.name = 'x'
  expect([pluck(rows, 'name'), person.name]).toEqual([['Ada'], 'x'])
})

describe.each([useIndexed, useElementBindings])('an upload that ends after its record was closed: %#', (use) => {
  test.each([
    ['for another', { files: [{ state: 'other' }] }],
    ['for none', null],
  ])('%s reaches its own element', async (_, next) => {
    for (const sourceOf of [(open) => () => open.value?.files, (open) => () => open.value?.files ?? []]) {
      const first = reactive({ files: [{ state: 'sending', meta: {} }] })
      const open = ref(first)
      const [row] = inScope(() => use(sourceOf(open))).value
      const shown = computed(() => [first.files[0].state, first.files[0].meta.size])
      expect(shown.value).toEqual(['sending', undefined])
      open.value = next
      await nextTick()
      row.state = 'sent'
      row.meta.size = 3
      expect([row.$removed, shown.value, open.value?.files[0].state]).toEqual([true, ['sent', 3], next?.files[0].state])
    }
  })

  test('also if the ref itself is set to null', () => {
    const files = reactive([{ state: 'sending' }])
    const source = ref(files)
    const [row] = use(source).value
    const shown = computed(() => files[0].state)
    expect(shown.value).toBe('sending')
    source.value = null
    row.state = 'sent'
    expect([shown.value, source.value]).toEqual(['sent', null])
  })
})

test('by copy, a removed row still writes to an instance, and sends nothing', () => {
  const upload = new (class Upload {})()
  const source = shallowRef([upload])
  const [row] = useElementBindings(source).value
  const next = (source.value = [])
  row.state = 'sent'
  expect([upload.state, source.value === next]).toEqual(['sent', true])
})

test('a reader of an undefined element sees it replaced', () => {
  const [row] = useElementBindings(ref([undefined])).value
  const shown = computed(() => row.element)
  expect(shown.value).toBe(undefined)
  row.element = 'a'
  expect(shown.value).toBe('a')
})

test.each([ref, shallowRef])('a method in a field writes to its element through the row: %#', (hold) => {
  const source = hold([
    {
      isDone: false,
      toggle() {
        this.isDone = !this.isDone
      },
    },
  ])
  useElementBindings(source).value[0].toggle()
  expect(source.value[0].isDone).toBe(true)
})

test("an element's own toJSON sees the element", () => {
  const element = {
    key: 'mine',
    toJSON() {
      return this.key
    },
  }
  expect(JSON.stringify(useIndexed([element]).value)).toBe('["mine"]')
})

test('a row in an interpolation prints its element', () => {
  const page = render('<p>{{ rows[0] }}</p>', () => ({ rows: useIndexed([{ n: 1 }]) }))
  expect(JSON.parse(page.text())).toEqual({ n: 1 })
})

test.each([ref, shallowRef])('reflection sees the element, and defines values only: %#', (hold) => {
  const source = hold([{ key: 'own', part: {} }])
  const [row] = useElementBindings(source).value
  expect([Object.hasOwn(row, 'key'), Object.hasOwn(row, 'missing'), Object.hasOwn(row.part, 'missing')]).toEqual([
    false,
    false,
    false,
  ])
  Object.defineProperty(row, 'n', { value: 1 })
  expect(() => Object.defineProperty(row, 'm', { get: () => 1 })).toThrow(TypeError)
  expectError(() => delete row.element, TypeError, '$remove()')
  expect(source.value).toEqual([{ key: 'own', part: {}, n: 1 }])
})

test("a row has none of its element's Vue flags", () => {
  expect('__v_isRef' in useIndexed([ref(1)]).value[0]).toBe(false)
})

test('startingAt takes a plain number', () => {
  expect(pluck(useNumbered(2, { startingAt: 0 }), 'number')).toEqual([0, 1])
})

test.each([useIndexed, useElementBindings])('a method that would change the array of rows names the fix: %#', (use) => {
  const rows = use(ref([2, 1]))
  for (const name of ['sort', 'reverse', 'push', 'pop', 'shift', 'unshift', 'splice', 'fill', 'copyWithin'])
    expectError(() => rows.value[name](), TypeError, /sort option or a copy.*append and remove/)
  expect([pluck(rows, 'element'), Object.keys(rows.value)]).toEqual([
    [2, 1],
    ['0', '1'],
  ])
})
