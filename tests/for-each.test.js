import { describe, expect, test } from 'vitest'
import { computed, h, nextTick, ref, shallowRef, TransitionGroup } from 'vue'
import { ForEach, useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { expectSame, nodes, people, render, texts } from './support/helpers.js'

test.each([
  [['a', 'b'], '0a1b'],
  [new Map([['k', 'v']]), 'kv'],
  [{ k: 'v' }, 'kv'],
  ['hi', '0h1i'],
  [2, '0112'],
  [() => ['g'], '0g'],
  ['', 'none'],
  [null, 'none'],
])('data can be %o', (data, text) => {
  const page = render(
    '<p><ForEach :data="data"><template #default="{ index, element }">{{ index }}{{ element }}</template><template #empty>none</template></ForEach></p>',
    () => ({ data }),
  )
  expect(page.text()).toBe(text)
})

test('rows are passed through, whole or in part', () => {
  const page = render(
    '<p><ForEach v-for="data in [rows, rows.slice(1)]" :data="data" v-slot="{ row }">{{ row.number }}{{ row.element }}</ForEach></p>',
    () => ({
      rows: useNumbered(['a', 'b'], { reverse: true }),
    }),
  )
  expect(page.text()).toBe('1b2a2a')
})

test('v-model emits copies, and id identifies the elements', async () => {
  const initial = [{ sku: 'a', n: '' }]
  const list = ref(initial)
  const page = render(
    '<ForEach v-model="list" id="sku" v-slot="{ row }"><input :id="row.key" v-model="row.n" /></ForEach>',
    () => ({ list }),
  )
  await page.find('#a').setValue('1')
  expect([list.value[0].n, initial[0].n]).toEqual(['1', ''])
})

test('separators go between rows, which may have several roots and move whole', async () => {
  const list = ref(['a', 'b', 'c'])
  const page = render(
    '<ForEach :data="list" as="dl" class="terms"><template #default="{ element }"><dt>{{ element }}</dt><dd>!</dd></template><template #separator>,</template><template #empty>none</template></ForEach>',
    () => ({ list }),
  )
  const terms = nodes(page, 'dt')
  list.value.reverse()
  await nextTick()
  expect(texts(page, 'dl.terms')).toEqual(['c!,b!,a!'])
  expectSame(nodes(page, 'dt'), terms.reverse())
  list.value = []
  await nextTick()
  expect(page.text()).toBe('none')
})

test('rows sit directly in a tbody and a select', () => {
  const page = render(
    `<table><tbody><ForEach :data="2"><tr /></ForEach></tbody></table>
     <select v-model="picked"><ForEach :data="3" v-slot="{ element }"><option :value="element" /></ForEach></select>`,
    () => ({ picked: ref(2) }),
  )
  expect([nodes(page, 'tbody > tr').length, page.find('select').element.selectedIndex]).toEqual([2, 1])
})

test('the wrapper can change, and can remount its content', async () => {
  const open = ref(true)
  const Panel = (_, { slots }) => (open.value ? h('section', slots.default()) : null)
  const [as, list] = [shallowRef('ul'), ref(['a'])]
  const page = render(
    '<div><ForEach :data="list" :as="as" v-slot="{ element }"><i>{{ element }}</i></ForEach></div>',
    () => ({ as, list }),
  )
  for (const change of [
    () => (as.value = 'ol'),
    () => (as.value = Panel),
    () => (open.value = false),
    () => (open.value = true),
  ]) {
    change()
    await nextTick()
    list.value[0] += '!'
    await nextTick()
    expect(texts(page, 'i')).toEqual(open.value ? [list.value[0]] : [])
  }
})

test('under TransitionGroup a leaving row stays, with its last values', async () => {
  const list = ref(people('Ada', 'Bo'))
  const page = render(
    '<ForEach :data="list" :as="TransitionGroup" tag="ul" name="list" v-slot="{ row }"><li>{{ row.index }}{{ row.name }}</li></ForEach>',
    () => ({ list, TransitionGroup }),
  )
  list.value.shift()
  await nextTick()
  expect([texts(page, 'ul > li'), texts(page, '.list-leave-active')]).toEqual([['0Ada', '0Bo'], ['0Ada']])
})

describe('a slot is never stale', () => {
  const Forwarding = {
    props: ['list'],
    components: { ForEach },
    template: '<ForEach :data="list" v-slot="props"><slot v-bind="props" /></ForEach>',
  }
  const Handwritten = {
    props: ['label', 'list'],
    setup: (props) => () => (({ label, list }) => h(ForEach, { data: list }, ({ element }) => label + element))(props),
  }

  test.each([
    [
      'an outer v-for',
      '<b v-for="label in labels"><ForEach :data="list" v-slot="{ element }">{{ label }}{{ element }}</ForEach></b>',
    ],
    [
      'an outer ForEach',
      '<ForEach :data="labels" v-slot="{ element: label }"><ForEach :data="list" v-slot="{ element }">{{ label }}{{ element }}</ForEach></ForEach>',
    ],
    [
      'a forwarded slot',
      '<Forwarding v-for="label in labels" :list="list" v-slot="{ element }">{{ label }}{{ element }}</Forwarding>',
    ],
    ['a render function', '<Handwritten :label="labels[0]" :list="list" />'],
  ])('under %s', async (_, template) => {
    const labels = ref(['a'])
    const page = render(`<p>${template}</p>`, () => ({ labels, list: [1, 2] }), { Forwarding, Handwritten })
    labels.value[0] = 'b'
    await nextTick()
    expect(page.text()).toBe('b1b2')
  })
})

test('a computed that a row was first to read is still current at once', async () => {
  const list = ref(people('Ada', 'Bo'))
  const rows = useNumbered(list)
  const bo = rows.value[1]
  const where = computed(() => `${bo.index}${bo.number}`)
  render('<ForEach :data="rows" v-slot="{ row }">{{ row.id === 2 ? where : "" }}</ForEach>', () => ({ rows, where }))
  list.value.shift()
  expect(where.value).toBe('01')
})

describe.each([
  ['in place', ':data="rows"', ref],
  ['as copies', ':data="rows"', shallowRef],
  ['through v-model', 'v-model="list"', ref],
  ['through v-model of a shallowRef', 'v-model="list"', shallowRef],
])('renders, written %s', (_, binding, hold) => {
  function show(extra = '') {
    const list = hold(people('Ada', 'Bo', 'Cy'))
    const rendered = []
    const page = render(
      `<ForEach ${binding} v-slot="{ row }"><p :title="note(row.key)"><input v-model="row.name" /><a @click="row.$remove" />${extra}</p></ForEach>`,
      () => ({ list, rows: useElementBindings(list), note: (key) => void rendered.push(key) }),
    )
    expect(rendered.splice(0)).toEqual([1, 2, 3])
    return { page, list, rendered }
  }

  test('an edit renders one row', async () => {
    const { page, rendered } = show('{{ row.index }}')
    for (const text of ['B', 'Bob']) await page.findAll('input')[1].setValue(text)
    expect(rendered).toEqual([2, 2])
  })

  test('an append renders only the new row', async () => {
    const { list, rendered } = show('{{ row.index }}{{ row.$offset }}')
    list.value = [...list.value, { id: 4 }]
    await nextTick()
    expect(rendered).toEqual([4])
  })

  test.each([
    ['', []],
    ['{{ row.index }}', [2, 3]],
    ['{{ row.$first }}', [2]],
  ])('a shift renders the rows that read what changed: "%s"', async (extra, expected) => {
    const { page, rendered } = show(extra)
    await page.find('a').trigger('click')
    expect([nodes(page, 'p').length, rendered]).toEqual([2, expected])
  })

  test('a refetch shows the new values', async () => {
    const { page, list } = show()
    list.value = people('A', 'B', 'C')
    await nextTick()
    expect(nodes(page, 'input').map((input) => input.value)).toEqual(['A', 'B', 'C'])
  })
})

test('an array of rows that is changed in place is followed', async () => {
  const rows = useIndexed(people('Ada', 'Bo', 'Cy'))
  const picked = ref([rows.value[0]])
  const page = render('<ForEach :data="picked" v-slot="{ row }"><p>{{ row.name }}</p></ForEach>', () => ({ picked }))
  const [first] = nodes(page, 'p')
  picked.value.unshift(rows.value[2], rows.value[1])
  await nextTick()
  expect(texts(page, 'p')).toEqual(['Cy', 'Bo', 'Ada'])
  expect(nodes(page, 'p')[2]).toBe(first)
})

test.each(['', 'as="ul"', ':as="TransitionGroup" tag="ul"'])('it recovers from a bad source: %s', async (wrapper) => {
  const list = ref(people('Ada', 'Bo'))
  const isBad = ref(false)
  const page = render(
    `<div><ForEach :data="isBad || list" ${wrapper} v-slot="{ row }"><li>{{ row.name }}</li></ForEach></div>`,
    () => ({ list, isBad, TransitionGroup }),
  )
  const errors = []
  page.vm.$.appContext.config.errorHandler = (error) => errors.push(error.message)
  for (const change of [() => (isBad.value = true), () => (isBad.value = false), () => list.value.reverse()]) {
    change()
    await nextTick()
  }
  expect([texts(page, 'li'), errors]).toEqual([['Bo', 'Ada'], [expect.stringContaining('The source is true')]])
})

test.each(['as="ul"', ':as="TransitionGroup" tag="ul"'])(
  'attributes change over the same rows: %s',
  async (wrapper) => {
    const [list, attributes] = [ref(['a', 'b']), ref({})]
    const page = render(
      `<div><ForEach v-model="list" ${wrapper} v-bind="attributes" v-slot="{ row }"><li>{{ row.element }}</li></ForEach></div>`,
      () => ({ list, attributes, TransitionGroup }),
    )
    const items = nodes(page, 'li')
    for (const title of ['one', 'two', undefined]) {
      attributes.value = title ? { title } : {}
      await nextTick()
      expect(page.find('ul').attributes('title')).toBe(title)
    }
    list.value.reverse()
    await nextTick()
    expectSame(nodes(page, 'li'), items.reverse())
  },
)

test('rows go on working as the wrapper changes', async () => {
  const [list, wrapper] = [ref(['a', 'b']), shallowRef('ul')]
  const template =
    '<div><ForEach :data="list" :as="wrapper" v-slot="{ row }"><li>{{ row.index }}{{ row.element }}</li></ForEach></div>'
  const page = render(template, () => ({ list, wrapper }))
  const Menu = (_, { slots }) => h('menu', slots.default())
  for (const [next, parent] of [
    ['ol', 'ol'],
    [Menu, 'menu'],
    [undefined, 'div'],
    ['ul', 'ul'],
  ]) {
    wrapper.value = next
    await nextTick()
    list.value.reverse()
    await nextTick()
    expect(texts(page, `${parent} > li`)).toEqual(list.value.map((text, index) => index + text))
  }
})

test('write and manage-focus can be switched on later', async () => {
  const [list, isOn] = [ref(people('a', 'b')), ref(false)]
  const initial = list.value
  const template = `<ForEach v-model="list" write="in-place" :manage-focus="isOn" v-slot="{ row }">
    <button @click="row.$remove">{{ row.name }}</button>
  </ForEach>
  <ForEach v-model="list" :write="isOn ? 'in-place' : 'copy'" v-slot="{ row }"><p @click="row.name = 'c'" /></ForEach>`
  const page = render(template, () => ({ list, isOn }))
  isOn.value = true
  await nextTick()
  page.find('button').element.focus()
  await page.find('button').trigger('click')
  await page.find('p').trigger('click')
  expect([document.activeElement.outerHTML, initial]).toEqual(['<button>c</button>', [{ id: 2, name: 'c' }]])
})

test('each list of mixed rows stays current', async () => {
  const sources = [shallowRef(people('a')), shallowRef(people('b'))]
  const mixed = sources.flatMap((source) => useIndexed(source).value)
  const page = render('<ForEach :data="mixed" v-slot="{ row }"><p>{{ row.name }}</p></ForEach>', () => ({ mixed }))
  sources[1].value = people('c')
  await nextTick()
  expect(texts(page, 'p')).toEqual(['a', 'c'])
})

test('a computed that a row first runs is current before the next render', () => {
  const source = ref(['a', 'b'])
  const rows = useIndexed(source)
  const [, b] = rows.value
  const index = computed(() => b.index)
  render('<ForEach :data="[b]"><p>{{ index }}</p></ForEach>', () => ({ b, index }))
  source.value.shift()
  expect(index.value).toBe(0)
})
