// A write lands, or its owner refuses it, or the user is told.
import { QueryClient, useQuery } from '@tanstack/vue-query'
import { flushPromises } from '@vue/test-utils'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { describe, expect, test } from 'vitest'
import { createApp, h, nextTick, onMounted, readonly, ref, render as renderVNode, shallowRef, toRef, toRefs } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { expectError, expectWarnings, inScope, modelOf, people, pluck, printed, render } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

describe('a source that only looks writable', () => {
  function expectRefusal(rows) {
    for (const write of [() => (rows.value[0].name = 'x'), rows.value[0].$remove, () => rows.value.append({})]) {
      expectError(write, TypeError, 'writable computed')
    }
    expect(pluck(rows, 'name')).toEqual(['Ada'])
  }

  test('toRefs(props) of plain data', () => {
    let rows
    const Child = { props: ['items'], setup: (props) => ((rows = useElementBindings(toRefs(props).items)), () => null) }
    render('<Child :items="items" />', () => ({ items: people('Ada') }), { Child })
    expectRefusal(rows)
  })

  test('a list inside a shallowRef, where the error names the fix', () => {
    const data = shallowRef({ items: people('Ada') })
    const rows = useElementBindings(() => data.value.items)
    expectRefusal(rows)
    expectError(rows.value[0].$remove, TypeError, 'inside a shallowRef, make that a deep ref')
  })

  test('the data of a TanStack query', async () => {
    const query = { queryKey: ['people'], queryFn: async () => people('Ada'), gcTime: 0 }
    const rows = inScope(() => useElementBindings(useQuery(query, new QueryClient()).data))
    while (!rows.value.length) await flushPromises()
    expectRefusal(rows)
  })

  test("a store's getter, which Vue warns of", async () => {
    const definition = { state: () => ({ all: people('Ada') }), getters: { named: ({ all }) => all.filter(Boolean) } }
    const rows = useElementBindings(storeToRefs(defineStore('people', definition)(createPinia())).named)
    try {
      rows.value[0].name = 'x'
    } catch (error) {
      // Early versions of Vue 3.5 throw instead.
      printed.push(error.message)
    }
    await nextTick()
    expect([printed.splice(0), pluck(rows, 'name')]).toEqual([[expect.stringMatching(/readonly|'named'/)], ['Ada']])
  })
})

describe('a write after the component has unmounted', () => {
  test.each([
    [
      'defineModel',
      (use) => overParent()(people('Ada'), (model) => (use(useElementBindings(model).value[0]), () => null)).page,
    ],
    [
      'ForEach',
      (use) =>
        render('<ForEach v-model="list" v-slot="{ row }">{{ use(row) }}</ForEach>', () => ({
          list: ref(people('Ada')),
          use,
        })),
    ],
  ])('warns: %s', (_, show) => {
    let held
    show((row) => void (held = row)).unmount()
    held.name = 'uploaded'
    expectWarnings(/write was lost.*unmounted/)
  })

  test('lands if its owner is still there', () => {
    const state = ref(people('Ada'))
    let held
    render('<i />', () => void ([held] = useElementBindings(modelOf(state)).value)).unmount()
    held.name = 'uploaded'
    expect(state.value[0].name).toBe('uploaded')
  })
})

test('appends in setup and in onMounted both land', async () => {
  const { read } = overParent()([], (model) => {
    const rows = useElementBindings(model)
    rows.value.append('a')
    onMounted(() => rows.value.append('b'))
    return () => null
  })
  await nextTick()
  expect(read()).toEqual(['a', 'b'])
})

test.each([
  ['render()', () => renderVNode(h('p'), document.createElement('div'))],
  ['createApp()', () => createApp(() => null).mount(document.createElement('div'))],
])('two writes with a toast between them both land: %s', async (_, toast) => {
  const { rows, read } = bind(overParent(), ['a', 'b'])
  rows.value[0].element = 'x'
  toast()
  rows.value[1].element = 'y'
  await nextTick()
  expect(read()).toEqual(['x', 'y'])
})

test('a write that follows an earlier tick at once is not taken back with it', async () => {
  const { rows, read } = bind(overParent(), [])
  const counter = ref(0)
  render('<i>{{ counter }}</i>', () => ({ counter }))
  counter.value++
  void nextTick(() => rows.value.append('b'))
  rows.value.append('a')
  await nextTick(() => rows.value.append('c'))
  await nextTick()
  expect(read()).toEqual(['a', 'b', 'c'])
})

describe('two lists that write in one tick', () => {
  test('ForEach and a composable over one model: a warning names the cure', async () => {
    const { page } = overParent()(['a'], (model) => ({
      components: { ForEach },
      setup: () => ({ model, rows: useElementBindings(model) }),
      template: `<ForEach v-model="model" v-slot="{ row }"><a @click="row.element = 'x'; rows.append('b')" /></ForEach>`,
    }))
    await page.find('a').trigger('click')
    expectWarnings(/write was lost.*:data="rows"/)
  })

  test('two editors that start from the same data: both land, in silence', async () => {
    const defaults = ['a']
    const editors = [bind(overParent(), defaults), bind(overParent(), defaults)]
    editors.forEach(({ rows }, at) => rows.value.append(at))
    await nextTick()
    expect(editors.map(({ read }) => read())).toEqual([
      ['a', 0],
      ['a', 1],
    ])
  })
})

test.each([
  '<input v-for="row in rows" :key="row.key" v-model="row.element" />',
  '<ForEach :data="rows" v-slot="{ row }"><input v-model="row.element" /></ForEach>',
  '<ForEach v-model="digits" v-slot="{ row }"><input v-model="row.element" /></ForEach>',
])('an input drops what the owner strips: %s', async (template) => {
  const digits = modelOf(shallowRef(['12']), (list) => list.map((text) => text.replace(/\D/g, '')))
  const page = render(template, () => ({ digits, rows: useElementBindings(digits) }))
  const input = page.find('input')
  await input.setValue('12x')
  expect([page.find('input').element === input.element, input.element.value]).toEqual([true, '12'])
})

test('a ref into state that drops the assignment throws', () => {
  const list = readonly(people('Ada'))
  const rows = useElementBindings(
    toRef(
      {
        get list() {
          return list
        },
        set list(_) {},
      },
      'list',
    ),
  )
  expectError(() => (rows.value[0].name = 'x'), TypeError, 'writable computed')
  expect(pluck(rows, 'name')).toEqual(['Ada'])
})

test('a toast within a batch loses no write', async () => {
  const { rows, read } = bind(overParent(), ['a'])
  rows.value.append('b')
  rows.value.batch(() => {
    rows.value.append('c')
    renderVNode(h('p'), document.createElement('div'))
    rows.value.append('d')
  })
  await nextTick()
  expect(read()).toEqual([...'abcd'])
})

test('two editors of empty models are no rivals', async () => {
  const editors = [bind(overParent(), null), bind(overParent(), null)]
  const shared = ['a']
  for (const { rows, write } of editors) {
    rows.value.append('a')
    write(shared)
  }
  await flushPromises()
  expect(editors.map(({ rows }) => pluck(rows, 'element'))).toEqual([['a'], ['a']])
})
