import { describe, expect, test } from 'vitest'
import { computed, createApp, h, nextTick, ref, shallowRef, toRaw } from 'vue'
import { ForEach, useElementBindings, useIndexed } from 'vue-indexed-rows'
import { modelOf, onCleanUp, people, wait } from './support/helpers.js'

async function expectFreed(weakRefs) {
  for (let attempt = 0; attempt < 3; attempt++) {
    await wait(5)
    gc()
  }
  expect(weakRefs.map((weak) => !weak.deref())).toEqual(weakRefs.map(() => true))
}

const weakly = (...values) => values.map((value) => new WeakRef(toRaw(value)))

/** Without the test utilities, which keep what they mount and what it emits. */
function mountApp(setup) {
  const app = createApp({ setup })
  app.mount(document.createElement('div'))
  onCleanUp(() => app.unmount())
}

const line = ({ row }) => h('p', [row.index, row.$offset, row.name, row.address?.city])

describe.each([
  ['a deep ref', ref],
  ['a shallowRef', shallowRef],
  ['a writable computed', (list) => modelOf(ref(list))],
])('over %s', (_, hold) => {
  function show() {
    const source = hold(people('Ada', 'Bo', 'Cy').map((person) => ({ ...person, address: { city: 'Oslo' } })))
    let rows
    mountApp(() => {
      rows = useElementBindings(source, { filter: () => true })
      return () => h(ForEach, { data: rows.value }, line)
    })
    return { source, rows }
  }

  test('a removed row and its element are freed', async () => {
    const { source, rows } = show()
    rows.value.byId(1).address.city = 'Rome'
    await nextTick()
    const gone = weakly(source.value[0], rows.value[0], source.value[0].address)
    rows.value[0].$remove()
    await expectFreed(gone)
    expect(rows.value).toHaveLength(2)
  })

  test('a replaced list and its elements are freed', async () => {
    const { source, rows } = show()
    const gone = weakly(source.value, ...source.value, source.value[0].address)
    source.value = people('Ada', 'Bo')
    await expectFreed(gone)
    expect(rows.value).toHaveLength(2)
  })

  test.each([
    ['a tick after a write', true],
    ['in the tick of a write', false],
  ])('a component that unmounts %s is freed with its rows, while the source lives', async (_, isLater) => {
    const source = hold(people('Ada'))
    const isShown = ref(true)
    let gone
    const List = {
      setup() {
        const local = {}
        const rows = useElementBindings(source, { filter: () => local })
        rows.value.byId(1).name = 'Bo'
        gone = weakly(local, rows.value[0])
        return () => h(ForEach, { data: rows.value }, line)
      },
    }
    mountApp(() => () => (isShown.value ? h(List) : null))
    if (isLater) await nextTick()
    isShown.value = false
    await expectFreed(gone)
    expect(source.value[0].name).toBe('Bo')
  })
})

test('a removed element is freed though nothing reads the list again', async () => {
  const source = ref(people('Ada', 'Bo'))
  let rows
  mountApp(() => ((rows = useIndexed(source)), rows.value.byId(1), () => null))
  const gone = weakly(source.value.shift())
  await expectFreed(gone)
  expect(rows.value).toHaveLength(1)
})

test.each([
  ['one by one', (_, removeAll) => removeAll()],
  ['in a batch', (rows, removeAll) => rows.value.batch(removeAll)],
])('the elements that are removed from a plain object %s are freed', async (_, run) => {
  const source = ref(Object.fromEntries(Array.from({ length: 50 }, (_, at) => [`key ${at}`, { name: at }])))
  let rows
  mountApp(() => ((rows = useElementBindings(source)), () => h(ForEach, { data: rows.value }, line)))
  const gone = weakly(...Object.values(source.value))
  run(rows, () => rows.value.forEach((row) => row.$remove()))
  await expectFreed(gone)
  expect(source.value).toEqual({})
})

test('a held view frees a removed row, though it keeps its place', async () => {
  const source = ref(people('Bo', 'Ada'))
  let rows
  const options = { sort: (a, b) => a.name.localeCompare(b.name), reapplyOn: [] }
  mountApp(() => ((rows = useElementBindings(source, options)), () => h(ForEach, { data: rows.value }, line)))
  const gone = weakly(source.value[1], rows.value[0], ...rows.value[0].$insertAfter({ name: 'Cy' }))
  rows.value.remove([0, 1])
  await expectFreed(gone)
  expect(rows.value).toHaveLength(1)
})

test('a held view with no scope frees what was added and removed, though nothing reads it again', async () => {
  const list = useElementBindings(ref(people('Ada')), { sort: (a, b) => a.id - b.id, reapplyOn: [] }).value
  function addAndRemove(element) {
    list.append(element)[0].$remove()
    return weakly(element)
  }
  await expectFreed(addAndRemove({ id: 2 }))
  expect(list.total).toBe(1)
})

test('the first list that an empty ref gets is freed', async () => {
  const source = ref(null)
  let rows
  mountApp(() => ((rows = useElementBindings(source)), () => h(ForEach, { data: rows.value }, line)))
  source.value = people('Ada')
  await nextTick()
  const gone = weakly(source.value[0])
  source.value = people('Bo')
  await expectFreed(gone)
  expect(rows.value).toHaveLength(1)
})

test('a nested list is freed after its write has timed out', async () => {
  const source = shallowRef([{ id: 1, tags: ['a'] }])
  const tags = []
  const Tags = {
    props: ['row'],
    setup: (props) => (tags.push(...useElementBindings(() => props.row.tags).value), () => null),
  }
  mountApp(() => {
    const rows = useElementBindings(computed({ get: () => source.value, set() {} }), { optimistic: 1 })
    return () => rows.value.map((row) => h(Tags, { key: row.key, row }))
  })
  tags[0].element = 'b'
  await wait(5)
  const gone = weakly(tags.pop())
  source.value = []
  await expectFreed(gone)
})

test('a held view does not keep each keystroke of a long text', async () => {
  const rows = useElementBindings(ref(['x'.repeat(20_000)]), { filter: () => true, reapplyOn: [] })
  const heapUsed = () => (gc(), process.memoryUsage().heapUsed)
  const before = heapUsed()
  // Through JSON, for a text of its own as an input gives, and not a reference to the last.
  for (let key = 0; key < 1000; key++) rows.value[0].element = JSON.parse(`"${rows.value[0].element}y"`)
  await wait(5)
  expect([heapUsed() - before < 6e6, rows.value[0].element.length]).toEqual([true, 21_000])
})

test('a nested list that is disposed is freed while its write is on show', async () => {
  const source = shallowRef([{ id: 1, tags: ['a'] }])
  const isOpen = ref(true)
  const tags = []
  const Tags = {
    props: ['row'],
    setup: (props) => (tags.push(...useElementBindings(() => props.row.tags).value), () => null),
  }
  mountApp(() => {
    const rows = useElementBindings(computed({ get: () => source.value, set() {} }))
    return () => isOpen.value && h(Tags, { row: rows.value[0] })
  })
  tags[0].element = 'b'
  await wait(5)
  const gone = weakly(tags.pop())
  isOpen.value = false
  await expectFreed(gone)
})

test('a batch does not keep each version of a nested array', () => {
  const rows = useElementBindings(shallowRef([{ items: Array.from({ length: 3000 }, (_, id) => ({ id })) }])).value
  const heapUsed = () => (gc(), process.memoryUsage().heapUsed)
  const before = heapUsed()
  rows.batch(() => {
    while (rows[0].items.length) rows[0].items.shift()
    expect(heapUsed() - before).toBeLessThan(10e6)
  })
})
