// Plain objects and Maps that are written in place.
import { describe, expect, test } from 'vitest'
import { computed, nextTick, reactive, ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { contexts, expectIgnoredWrites, inScope, pluck, render, texts } from './support/helpers.js'

describe.each(contexts)('a long plain object in place, in %s,', (_, run) => {
  function show() {
    let reads = 0
    const entries = Array.from({ length: 200 }, (_, at) => [`key ${at}`, at])
    const source = ref(new Proxy(Object.fromEntries(entries), { get: (target, name) => (reads++, target[name]) }))
    const rows = run(() => useElementBindings(source))
    return { source, rows, countReads: () => reads }
  }

  const increment = (row) => row.element++

  test.each([
    ['no batch', (rows) => rows.forEach(increment)],
    ['one batch', (rows) => rows.batch(() => rows.forEach(increment))],
    ['a batch for each', (rows) => rows.forEach((row) => rows.batch(() => increment(row)))],
  ])('is not read whole after each write of a loop, with %s', (_, loop) => {
    const { source, rows, countReads } = show()
    loop(rows.value)
    expect(countReads()).toBeLessThan(200 * 50)
    expect(source.value['key 199']).toBe(200)
  })

  test.each([
    ['a value', (object) => (object['key 150'] = 'direct')],
    ['a new key', (object) => (object.added = 1)],
    ['a deleted key', (object) => delete object['key 150']],
    ['a key that was removed', (object) => (object['key 1'] = 1)],
  ])('follows a direct change between writes: %s', (_, change) => {
    const { source, rows } = show()
    const expectCurrent = () =>
      expect(rows.value.map(({ index, element }) => [index, element])).toEqual(Object.entries(source.value))
    rows.value.batch(() => {
      rows.value[0].element++
      rows.value[1].$remove()
      change(source.value)
      expectCurrent()
      rows.value[0].element++
    })
    source.value['key 100'] = 'later'
    expectCurrent()
  })
})

test('a Map in place follows a direct change between writes', () => {
  const source = ref(new Map([['a', 1]]))
  const rows = inScope(() => useElementBindings(source))
  rows.value.batch(() => (rows.value[0].element++, source.value.set('b', 5), rows.value[1].element++))
  source.value.set('c', 0)
  expect(pluck(rows, 'element')).toEqual([2, 6, 0])
})

describe.each(contexts)('a plain object, in %s,', (_, run) => {
  function show(initial) {
    const source = ref(initial)
    const rows = run(() => useElementBindings(source))
    const page = render('<p v-for="row in rows" :key="row.key">{{ row.index }}{{ row.element }}</p>', () => ({ rows }))
    return { source, rows, shown: () => nextTick(() => texts(page, 'p').join()) }
  }

  test.each([null, undefined, [], new Map(), Object.freeze({}), {}])(
    'is followed after a reload through %o',
    async (between) => {
      const { source, rows, shown } = show({ a: '1' })
      rows.value[0].element = 'x'
      for (const next of [between, { a: '10' }]) {
        await nextTick()
        source.value = next
      }
      await nextTick()
      source.value.b = '20'
      expect(await shown()).toBe('a10,b20')
    },
  )

  test.each([
    ['a write', (_, write) => write()],
    ['a batch', (rows, write) => rows.value.batch(write)],
    ["another list's batch", (_, write) => useElementBindings([]).value.batch(write)],
    ['a batch that throws', (rows, write) => expect(() => rows.value.batch(() => (write(), null.missing))).toThrow()],
  ])('is followed after %s', async (_, around) => {
    const { source, rows, shown } = show({ a: 1, b: 2, c: 3 })
    const changes = [
      [() => (source.value.b = 5), 'a2,b5,c3'],
      [() => (source.value.d = 6), 'a3,b5,c3,d6'],
      [() => delete source.value.c, 'a4,b5,d6'],
    ]
    for (const [change, expected] of changes) {
      around(rows, () => rows.value[0].element++)
      await nextTick()
      change()
      expect(await shown()).toBe(expected)
    }
  })

  test('has held rows follow a direct change between the writes of a batch', async () => {
    const { source, rows, shown } = show({ a: 1, b: 2, c: 3 })
    const [a, b, c] = rows.value
    rows.value.batch(() => {
      a.element++
      source.value.b = 20
      b.element++
      delete source.value.c
      c.element = 'back'
      a.element++
      source.value.d = 4
    })
    expectIgnoredWrites(1)
    expect(await shown()).toBe('a3,b21,d4')
  })

  test('has its keys read a few times by a call that removes them all', () => {
    let reads = 0
    const entries = Array.from({ length: 100 }, (_, at) => [`key ${at}`, at])
    const ownKeys = (target) => (reads++, Reflect.ownKeys(target))
    const rows = run(() => useElementBindings(ref(new Proxy(Object.fromEntries(entries), { ownKeys }))))
    rows.value.remove([...rows.value.keys()])
    expect(rows.value).toHaveLength(0)
    expect(reads).toBeLessThan(10)
  })

  test.each([
    ['a deleted key', (object) => delete object.a, 'b2'],
    ['a key that sorts first', (object) => (object[0] = 0), '00,b2,c30'],
  ])('counts offsets after %s, in a batch', async (_, change, expected) => {
    const { source, rows, shown } = show({ a: 1, b: 2, c: 3 })
    const list = rows.value
    list.batch(() => {
      list[2].element = 30
      change(source.value)
      list.remove(1)
    })
    expect(await shown()).toBe(expected)
  })

  describe.each([
    ['alone', (_, write) => write()],
    ['in a batch', (rows, write) => rows.value.batch(write)],
  ])('shows what it holds after a write %s', (_, around) => {
    const clamping = (state) => ({ get: () => state.value, set: (value) => (state.value = Math.min(value, 10)) })

    test.each([
      ['a computed', (object) => (object.total = computed(() => object.net + object.tax))],
      [
        'a getter',
        (object) => Object.defineProperty(object, 'total', { enumerable: true, get: () => object.net + object.tax }),
      ],
    ])('that changes %s', async (_, addTotal) => {
      const object = reactive({ net: 10, tax: 2 })
      addTotal(object)
      const { rows, shown } = show(object)
      for (const net of [20, 30]) {
        around(rows, () => {
          rows.value[0].element = net
          expect(rows.value[2].element).toBe(net + 2)
        })
        expect(await shown()).toBe(`net${net},tax2,total${net + 2}`)
      }
    })

    test.each([
      ['a writable computed', () => ({ n: computed(clamping(ref(1))) })],
      ['a setter', () => Object.defineProperty({}, 'n', { enumerable: true, ...clamping(ref(1)) })],
    ])('that %s clamps, also to the value that it had', async (_, create) => {
      const { rows, shown } = show(create())
      const [row] = rows.value
      for (const value of [99, 98]) {
        around(rows, () => (row.element = value))
        expect([row.element, await shown()]).toEqual([10, 'n10'])
      }
    })
  })
})

test('a typed array in place shows what it has made of a write', () => {
  const [row] = useElementBindings(new Uint8ClampedArray(1)).value
  row.element = 300
  expect([row.element, row.$removed]).toEqual([255, false])
})
