import { describe, expect, test } from 'vitest'
import { computed, nextTick, ref, shallowRef, triggerRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { clone, people, render, texts } from './support/helpers.js'

// A component that reads many rows depends on the list as a whole.
test.each([3, 300])('v-for over %i rows renders once for each change, and shows it', async (count) => {
  for (const hold of [ref, shallowRef]) {
    const source = hold(Array.from({ length: count }, (_, id) => ({ id, text: '' })))
    let rows
    let renders = 0
    const page = render(
      '<p :title="note()"><i v-for="row in rows" :key="row.key">{{ row.index }}{{ row.text }}{{ row.$last }}</i></p>',
      () => ({
        rows: (rows = useElementBindings(source)),
        note: () => void renders++,
      }),
    )
    const changes = [
      () => (rows.value.at(-1).text = 'typed'),
      () => rows.value.append({ id: -1, text: 'new' }),
      () => rows.value.swap(1, 2),
      () => (source.value = source.value.slice(1)),
      () => (source.value = clone(source.value)),
      () => ((source.value.at(-1).text = 'mutated'), triggerRef(source)),
      () => (source.value.push({ id: -2, text: '' }), triggerRef(source)),
    ]
    for (const change of changes) {
      renders = 0
      change()
      await nextTick()
      expect(page.text()).toBe(source.value.map(({ text }, at, all) => `${at}${text}${at === all.length - 1}`).join(''))
      expect(renders).toBe(1)
    }
  }
})

test.each([
  ['ForEach over rows', '<ForEach :data="rows" v-slot="{ row }">LINE</ForEach>'],
  ['ForEach with v-model', '<ForEach v-model="list" v-slot="{ row }">LINE</ForEach>'],
  ['a component for each row', '<Item v-for="row in rows" :key="row.key" :row="row" v-slot="{ row }">LINE</Item>'],
])('in a long list, the slot of %s renders only for the row that changed', async (_, template) => {
  const list = ref(Array.from({ length: 300 }, (_, id) => ({ id, text: '' })))
  const rendered = []
  const page = render(
    template.replace('LINE', '<input v-model="row.text" :title="note(row.index)" />'),
    () => ({ list, rows: useElementBindings(list), note: (index) => void rendered.push(index) }),
    { Item: { props: ['row'], template: '<p><slot :row="row" /></p>' } },
  )
  rendered.length = 0
  await page.findAll('input')[200].setValue('typed')
  list.value[250] = { id: 250, text: 'replaced' }
  await nextTick()
  expect(rendered).toEqual([200, 250])
})

describe.each([useIndexed, useElementBindings])('a mutated object behind a shallowRef that is replaced: %#', (use) => {
  const list = '<p v-for="row in rows" :key="row.key">{{ row.name }}</p>'

  test.each([
    ['in v-for', list, undefined, ['x', 'b']],
    ['in the v-for of a child', '<Child :rows="rows" />', undefined, ['x', 'b']],
    ['in a filtered view', list, { filter: ({ name }) => name !== 'x' }, ['b']],
    ['in a sorted view', list, { sort: (a, b) => a.name.localeCompare(b.name) }, ['b', 'x']],
  ])('shows %s', async (_, template, options, expected) => {
    const source = shallowRef(people('a', 'b'))
    const Child = { props: ['rows'], template: list }
    const page = render(template, () => ({ rows: use(source, options) }), { Child })
    source.value[0].name = 'x'
    source.value = [...source.value]
    await nextTick()
    expect(texts(page, 'p')).toEqual(expected)
  })

  test('renders no row component of an element that has stayed, though it reads its key', async () => {
    const [source, rendered] = [shallowRef(people('a', 'b', 'c')), []]
    const Item = { props: ['row'], render: ({ row }) => void rendered.push(row.key + row.name) }
    render('<Item v-for="row in rows" :key="row.key" :row="row" />', () => ({ rows: use(source) }), { Item })
    source.value = source.value.with(1, { id: 2, name: 'x' })
    await nextTick()
    expect(rendered).toEqual(['1a', '2b', '3c', '2x'])
  })

  test('is seen by a computed over the rows', () => {
    const source = shallowRef([{ n: 1 }, { n: 2 }])
    const rows = use(source)
    const sum = computed(() => rows.value.reduce((total, row) => total + row.n, 0))
    expect(sum.value).toBe(3)
    source.value[0].n = 5
    source.value = [...source.value]
    expect(sum.value).toBe(7)
  })
})
