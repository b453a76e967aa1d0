// A write lands, or its owner refuses it, or the user is told.
import { QueryClient, useQuery } from '@tanstack/vue-query'
import { flushPromises } from '@vue/test-utils'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import {
  computed,
  createApp,
  createSSRApp,
  h,
  nextTick,
  onMounted,
  readonly,
  ref,
  render as renderVNode,
  shallowRef,
  toRef,
  toRefs,
} from 'vue'
import { renderToString } from 'vue/server-renderer'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import ModelChild from './fixtures/ModelChild.vue'
import {
  clone,
  expectError,
  expectWarnings,
  inScope,
  modelOf,
  people,
  pluck,
  printed,
  render,
  wait,
} from './support/helpers.js'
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

  test("a getter of a store's writable computed, where the error names the fix", () => {
    const store = defineStore('undo', () => {
      const history = shallowRef([people('Ada')])
      const set = (list) => (history.value = [...history.value, list])
      return { history, list: computed({ get: () => history.value.at(-1), set }) }
    })(createPinia())
    expectError(useElementBindings(() => store.list).value[0].$remove, TypeError, 'storeToRefs(store).list')
    useElementBindings(storeToRefs(store).list).value[0].name = 'Bo'
    expect(store.history).toEqual([people('Ada'), people('Bo')])
  })

  test('the data of a TanStack query', async () => {
    const query = { queryKey: ['people'], queryFn: async () => people('Ada'), gcTime: 0 }
    const rows = inScope(() => useElementBindings(useQuery(query, new QueryClient()).data))
    while (!rows.value.length) await flushPromises()
    expectRefusal(rows)
  })

  test("a store's getter, which Vue warns of", async () => {
    const definition = { state: () => ({ all: people('Ada') }), getters: { named: ({ all }) => all.filter(Boolean) } }
    const { named } = storeToRefs(defineStore('people', definition)(createPinia()))
    const rows = useElementBindings(named, { optimistic: false })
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

describe('a write that gets no answer', () => {
  const TAKEN_BACK = /write was taken back.*optimistic.*shallowRef.*computed.*KeepAlive/

  beforeEach(() => void vi.useFakeTimers())
  afterEach(() => void vi.useRealTimers())

  async function typeTwice(page) {
    for (const text of ['x', 'y']) await page.find('input').setValue(text)
    await wait(5000)
  }

  const editorOf = (model, attributes = '') =>
    `<ForEach v-model="${model}" ${attributes} v-slot="{ row }"><input v-model="row.name" /></ForEach>`

  test('warns once: a field inside a shallowRef', async () => {
    await typeTwice(render(editorOf('data.items'), () => ({ data: shallowRef({ items: people('Ada') }) })))
    expectWarnings(TAKEN_BACK)
  })

  test('warns once: a group of a computed', async () => {
    const all = ref(people('Ada'))
    const groups = computed(() => [{ items: all.value.filter(Boolean) }])
    await typeTwice(render(`<p v-for="group in groups">${editorOf('group.items')}</p>`, () => ({ groups })))
    expectWarnings(TAKEN_BACK)
  })

  test('warns once: a child that KeepAlive has deactivated', async () => {
    const [list, isShown] = [ref(['a']), ref(true)]
    let rows
    const use = (model) => ((rows = useElementBindings(model)), () => null)
    const template = '<KeepAlive><ModelChild v-if="isShown" v-model="list" :use="use" /></KeepAlive>'
    render(template, () => ({ list, isShown, use }), { ModelChild })
    for (const step of [() => (isShown.value = false), () => rows.value.append('b'), () => rows.value.append('c')]) {
      step()
      await wait(5000)
    }
    expectWarnings(TAKEN_BACK)
  })

  test('is taken back in silence with optimistic set to false', async () => {
    const data = shallowRef({ items: people('Ada') })
    const page = render(editorOf('data.items', ':optimistic="false"'), () => ({ data }))
    await typeTwice(page)
    expect(page.find('input').element.value).toBe('Ada')
  })

  test.each([
    ['splices its array', (list, state) => state.value.splice(0, Infinity, ...clone(list))],
    ['assigns the fields', (list, state) => Object.assign(state.value[0], list[0], { isEdited: true })],
  ])('is not reported of an owner that %s', async (_, answer) => {
    const template = '<input v-for="row in rows" :key="row.key" v-model="row.name" />'
    const { page, read } = bind(overParent({ answer }), people('Ada'), { template })
    await typeTwice(page)
    expect(read()[0].name).toBe('y')
  })

  test.each([
    ['an array', people('Ada')],
    ['a Map', new Map([[1, { name: 'Ada' }]])],
  ])('is reported by the outer list alone, if a nested one over %s wrote', async (_, items) => {
    const groups = computed({ get: () => initial, set() {} })
    const initial = [{ items }]
    const template = `<ForEach v-model="groups" v-slot="{ row: group }">${editorOf('group.items')}</ForEach>`
    await typeTwice(render(template, () => ({ groups })))
    expectWarnings(TAKEN_BACK)
  })

  test('is not reported on the server, where no parent renders twice', async () => {
    const list = ref([])
    const use = (model) => (useElementBindings(model).value.append('a'), () => null)
    const template = '<ModelChild v-model="list" :use="use" />'
    await renderToString(createSSRApp({ components: { ModelChild }, setup: () => ({ list, use }), template }))
    await wait(5000)
    expect(list.value).toEqual(['a'])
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

test('a ref into state that drops the assignment warns', async () => {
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
  rows.value[0].$remove()
  await wait()
  expectWarnings(/write was taken back/)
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
