// The manual's recipes, run against the real libraries.
import { defaultConfig, plugin as formKit } from '@formkit/vue'
import { useForm as useTanStackForm } from '@tanstack/vue-form'
import { flushPromises, mount } from '@vue/test-utils'
import { useVirtualList, useVModel } from '@vueuse/core'
import { Field, useForm } from 'vee-validate'
import { describe, expect, test, vi } from 'vitest'
import { computed, nextTick, reactive, ref, shallowRef, toRaw, toValue, watch } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { createMemoryHistory, createRouter } from 'vue-router'
import { expectSame, nodes, onCleanUp, pluck, render, texts } from './support/helpers.js'
import { importExample } from './support/manual.js'
import { bind, owners } from './support/owners.js'

const values = (page) => nodes(page, 'input').map(({ value }) => value)
const settled = async () => (await new Promise((resolve) => setTimeout(resolve, 50)), flushPromises())
const type = (page, at, text) => page.findAll('input')[at].setValue(text).then(settled)
const click = (page, at) => page.findAll('button').at(at).trigger('click').then(settled)

async function showRecipe(page, heading, initial) {
  const model = ref(initial)
  const Recipe = (await importExample(page, heading)).default
  const template = `<main><Recipe ${initial ? 'v-model="model"' : ''} /></main>`
  return { model, page: render(template, () => ({ model }), { Recipe }) }
}

function mountWith(plugin, component) {
  const page = mount(component, { global: { plugins: [plugin] } })
  onCleanUp(() => page.unmount())
  return page
}

function editorOf(useRows, field, plugin = () => {}) {
  const template = `<p v-for="row in rows" :key="row.key"><input v-model="row.${field}" /><button @click="row.$remove" /></p>`
  return mountWith(plugin, { template, setup: () => ({ rows: useRows() }) })
}

describe('validation', () => {
  const errorsOf = (page) => page.findAll('p').map((row) => !!row.findAll('small')[0]?.text())

  test.each(['zod', 'vee-validate'])('with %s, an error follows its row', async (heading) => {
    const guests = ['a@example.com', 'b@example.com', 'c@example.com'].map((email) => ({ email }))
    const { page, model } = await showRecipe('forms', heading, guests)
    await type(page, 1, 'b')
    await page.find('form').trigger('submit').then(settled)
    expect(errorsOf(page)).toEqual([false, true, false])
    await click(page, 0)
    expect(errorsOf(page)).toEqual([true, false])
    model.value.reverse()
    await settled()
    expect([errorsOf(page), model.value]).toEqual([
      [false, true],
      [{ email: 'c@example.com' }, { email: 'b' }],
    ])
  })

  test.each(['zod', 'vee-validate'])('with %s, the form has a submit button, so that Enter works', async (heading) => {
    const { page } = await showRecipe('forms', heading, [{ email: 'a' }, { email: 'b' }])
    nodes(page, 'button')
      .find(({ type }) => type === 'submit')
      .click()
    await settled()
    expect(errorsOf(page)).toEqual([true, true])
  })

  test('with vee-validate, two lists in one form keep their own values and errors', async () => {
    const List = (await importExample('forms', 'vee-validate')).default
    const [hosts, guests] = [ref([{ email: 'host@example.com' }]), ref([{ email: 'guest' }])]
    // The recipe's own Form is stubbed out, so that both lists join the outer one.
    const OuterForm = { setup: (_, { slots }) => (useForm(), slots.default) }
    const template = '<OuterForm><List v-model="hosts" /><List v-model="guests" /></OuterForm>'
    const stubs = { Form: { template: '<div><slot /></div>' } }
    const page = mount(
      { template, components: { OuterForm, List }, setup: () => ({ hosts, guests }) },
      { global: { stubs } },
    )
    onCleanUp(() => page.unmount())
    await settled()
    await page.findAll('input')[1].setValue('other guest')
    await settled()
    expect([hosts.value, guests.value]).toEqual([[{ email: 'host@example.com' }], [{ email: 'other guest' }]])
    expect(errorsOf(page)).toEqual([false, true])
  })

  test.each([
    [false, ['b']],
    [true, ['b', 'c']],
  ])('vee-validate, with fields named by index and keepValuesOnUnmount %s, leaves %j', async (keeps, left) => {
    let form
    const template = `<ForEach v-model="items" v-slot="{ row }">
      <Field :name="'items[' + row.index + '].text'" /><button @click="row.$remove" />
    </ForEach>`
    function setup() {
      form = useForm({ initialValues: { items: [...'abc'].map((text) => ({ text })) }, keepValuesOnUnmount: keeps })
      return { items: computed({ get: () => form.values.items, set: (items) => form.setFieldValue('items', items) }) }
    }
    await click(render(template, setup, { Field }), 0)
    expect(form.values.items.map(({ text }) => text)).toEqual(left)
  })

  test('with Regle, an error follows its row', async () => {
    const { page } = await showRecipe('forms', 'Regle')
    await type(page, 1, 'b')
    expect(errorsOf(page)).toEqual([false, true])
    await click(page, 0)
    expect([errorsOf(page), values(page)]).toEqual([[true], ['b']])
  })

  test("TanStack Form's array fields are right with their own keys and methods", async () => {
    const template = `<component :is="form.Field" name="tags" mode="array" v-slot="{ field: list }">
      <component :is="form.Field" v-for="(_, at) in list.state.value" :key="at" :name="'tags[' + at + ']'" v-slot="{ field }">
        <input :value="field.state.value" /><button @click="list.removeValue(at)" />
      </component>
    </component>`
    const page = render(template, () => ({ form: useTanStackForm({ defaultValues: { tags: [...'abc'] } }) }))
    await click(page, 0)
    expect(values(page)).toEqual(['b', 'c'])
  })

  test("FormKit's dynamic lists are right with their own keys", async () => {
    const tags = ref([...'abc'])
    const template = `<FormKit v-model="tags" type="list" dynamic v-slot="{ items }">
      <FormKit v-for="(item, index) in items" :key="item" :index="index" type="text" />
    </FormKit>`
    const page = mountWith([formKit, defaultConfig], { template, setup: () => ({ tags }) })
    tags.value = tags.value.slice(1)
    await settled()
    expect(values(page)).toEqual(['b', 'c'])
  })
})

describe('saving', () => {
  /** Types in two rows and removes a third, with no pause. */
  async function editQuickly(page, read) {
    const inputs = page.findAll('input')
    for (const at of [1, 2, 1]) await inputs[at].setValue(`${inputs[at].element.value}!`)
    await page.find('button').trigger('click')
    await vi.waitFor(() => expect(read()).toEqual(['b!!', 'c!']), 5000)
    await settled()
    expect(values(page)).toEqual(['b!!', 'c!'])
    expectSame(nodes(page, 'input'), [inputs[1].element, inputs[2].element])
  }

  test('in the URL', async () => {
    const { useTagsInUrl } = await importExample('forms', 'In the URL')
    const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: {} }] })
    await router.push('/?tag=a&tag=b&tag=c')
    await editQuickly(editorOf(useTagsInUrl, 'element', router), () => router.currentRoute.value.query.tag)
  })

  test('after a debounce', async () => {
    const { useDebouncedTags } = await importExample('forms', 'After a debounce')
    const post = reactive({ tags: [...'abc'] })
    await editQuickly(
      editorOf(() => useDebouncedTags(() => post), 'element'),
      () => post.tags,
    )
  })

  test('after a debounce, to its own record, though another was opened within the wait', async () => {
    const { useDebouncedTags } = await importExample('forms', 'After a debounce')
    const [posts, at] = [reactive([{ tags: ['a'] }, { tags: ['x'] }]), ref(0)]
    const TagEditor = {
      props: ['post'],
      setup: (props) => ({ rows: useDebouncedTags(() => props.post) }),
      template: '<input v-for="row in rows" :key="row.key" v-model="row.element" />',
    }
    const page = render('<TagEditor :key="at" :post="posts[at]" />', () => ({ posts, at }), { TagEditor })
    await type(page, 0, 'ab')
    at.value = 1
    await settled()
    await type(page, 0, 'xy')
    await vi.waitFor(() => expect(posts).toEqual([{ tags: ['ab'] }, { tags: ['xy'] }]), 5000)
  })

  test('after a debounce, to the record that was edited, in an editor that goes on to another', async () => {
    const { useDebouncedTags } = await importExample('forms', 'After a debounce')
    const [posts, at] = [reactive([{ tags: ['a'] }, { tags: ['x'] }]), ref(0)]
    const page = editorOf(() => useDebouncedTags(() => posts[at.value]), 'element')
    await page.find('input').setValue('ab')
    at.value = 1
    await vi.waitFor(() => expect(posts).toEqual([{ tags: ['ab'] }, { tags: ['x'] }]), 5000)
    expect(values(page)).toEqual(['x'])
  })

  test.each([
    ['a writable computed', shallowRef, async () => (await importExample('libraries', 'Nuxt')).useItems],
    ['deep: true', ref, () => (data) => useElementBindings(() => data.value.items)],
  ])('the data of useFetch, with %s', async (_, hold, load) => {
    const [data, useItems] = [hold({ items: [...'abc'] }), await load()]
    await editQuickly(
      editorOf(() => useItems(data), 'element'),
      () => data.value.items,
    )
  })
})

describe('a dictionary', () => {
  const show = (initial) => showRecipe('recipes', 'A dictionary', initial)

  test('adds and renames keys, and says why it waits while two names are equal', async () => {
    const { page, model } = await show({ a: '1' })
    await click(page, -1)
    const inputs = nodes(page, 'input')
    await type(page, 2, 'a')
    await type(page, 3, '2')
    expect([values(page), model.value]).toEqual([['a', '1', 'a', '2'], { a: '1' }])
    expect(texts(page, 'small')).toEqual(Array(2).fill(expect.stringMatching(/repeated. Nothing is saved/)))
    await type(page, 2, 'ab')
    await type(page, 0, 'x')
    expect([model.value, texts(page, 'small')]).toEqual([{ x: '1', ab: '2' }, []])
    expectSame(nodes(page, 'input'), inputs)
  })

  test('keeps a row in its place while a number is typed as its name', async () => {
    const { page, model } = await show({ a: '1' })
    await click(page, -1)
    const inputs = nodes(page, 'input')
    for (const name of ['4', '40', '404']) await type(page, 2, name)
    expect(model.value).toEqual({ a: '1', 404: '' })
    expectSame(nodes(page, 'input'), inputs)
  })

  test('marks empty names, and saves once they are gone', async () => {
    const { page, model } = await show({ a: '1' })
    for (const step of [() => click(page, -1), () => click(page, -1), () => type(page, 1, '2')]) await step()
    expect(texts(page, 'small')).toEqual(Array(2).fill(expect.stringMatching(/Enter a name. Nothing is saved/)))
    for (const at of [2, 1]) await click(page, at)
    expect(model.value).toEqual({ a: '2' })
  })

  test("shows the parent's changes, without sending them back", async () => {
    const { page, model } = await show({ a: '1' })
    const other = (model.value = reactive({ b: '2' }))
    await settled()
    other.c = '3'
    await settled()
    expect([values(page), model.value === other]).toEqual([['b', '2', 'c', '3'], true])
  })
})

test.each([ref, shallowRef])('a duplicate is numbered, and shares nothing with the original: %#', async (hold) => {
  const { copyOf } = await importExample('recipes', 'Numbering and duplicating')
  const source = hold(['a', 'b'].map((title) => ({ id: title, title, options: ['x'] })))
  const rows = useElementBindings(source)
  const template = `<p v-for="row in rows" :key="row.key">{{ row.$offset + 1 }}{{ row.title }}<button
    @click="rows.insert(row.$offset + 1, copyOf(row))" /></p>`
  const page = render(template, () => ({ rows, copyOf }))
  await click(page, 0)
  rows.value[1].options.push('y')
  expect(texts(page, 'p')).toEqual(['1a', '2a', '3b'])
  expect([source.value[0].options, new Set(pluck(rows, 'id')).size]).toEqual([['x'], 3])
})

test('useVirtualList over the rows keeps what is typed through a scroll', async () => {
  const notes = ref(Array.from({ length: 100 }, (_, at) => `${at}`))
  let virtual
  const template = `<div v-bind="containerProps">
    <input v-for="{ data: row } in list" :key="row.key" v-model="row.element" />
  </div>`
  const page = render(template, () => (virtual = useVirtualList(useElementBindings(notes), { itemHeight: 20 })))
  await settled()
  await type(page, 0, 'typed')
  const firstShown = []
  for (const index of [50, 0]) {
    virtual.scrollTo(index)
    await settled()
    firstShown.push(values(page)[0])
  }
  expect([firstShown.map((text) => text === 'typed'), notes.value[0]]).toEqual([[false, true], 'typed'])
})

describe.each(owners)('over %s, code that was written for elements', (_, mode, owner) => {
  test('edits, watches and clones row.element', async () => {
    const { rows, read } = bind(owner, [{ address: { city: 'Oslo' } }])
    const [row] = rows.value
    let changes = 0
    const Editor = {
      props: ['person'],
      setup: (props) =>
        void watch(
          () => props.person,
          () => changes++,
          { deep: true },
        ),
      template: '<input v-model="person.address.city" />',
    }
    await render('<Editor :person="row.element" />', () => ({ row }), { Editor })
      .find('input')
      .setValue('Rome')
    await nextTick()
    const edited = { address: { city: 'Rome' } }
    expect(changes).toBeGreaterThan(0)
    expect([read(), structuredClone(toRaw(row.element))]).toEqual([[edited], edited])
  })

  test('finds list[row.index]', async () => {
    let list, rows
    owner([{ n: 1 }, { n: 2 }], (source) => (([list, rows] = [source, useElementBindings(source)]), () => null))
    const [row] = rows.value
    row.n = 3
    await nextTick()
    const element = toValue(list)[row.index]
    expect([toValue(list).indexOf(element), toValue(list).findIndex((one) => one === element)]).toEqual([0, 0])
  })
})

describe('with the index as id, clones keep their inputs', () => {
  test('under useRefHistory', async () => {
    const { page } = await showRecipe('recipes', 'Data that gets cloned')
    const [, second] = nodes(page, 'input')
    await click(page, 0)
    await type(page, 0, 'typed')
    await click(page, -1)
    expect([values(page), nodes(page, 'input')[0] === second]).toEqual([['b'], true])
  })

  test('under useVModel with clone', async () => {
    const notes = ref([{ text: 'a' }, { text: 'b' }])
    let rows
    function setup(props, { emit }) {
      const model = useVModel(props, 'modelValue', emit, { passive: true, clone: true, deep: true })
      rows = useElementBindings(model, { id: (_, index) => index })
      return () => rows.value.length
    }
    render('<Child v-model="notes" />', () => ({ notes }), {
      Child: { props: ['modelValue'], emits: ['update:modelValue'], setup },
    })
    const [first, second] = rows.value
    for (const step of [() => (second.text = 'typed'), () => second.$moveTo(0), first.$remove]) {
      step()
      await settled()
    }
    expect([notes.value, pluck(rows, 'text')]).toEqual([[{ text: 'typed' }], ['typed']])
    expectSame(rows.value, [second])
  })
})

test('groups edit the real list', async () => {
  const team = ['blue', 'red', 'blue'].map((team, at) => ({ name: `${at}`, team }))
  const { page, model } = await showRecipe('recipes', 'Groups', team)
  await type(page, 2, 'typed')
  await click(page, 0)
  expect([model.value.map(({ name }) => name), values(page)]).toEqual(Array(2).fill(['0', 'typed']))
})

test('a tree moves a node between parents', async () => {
  const node = (title, ...children) => ({ title, children })
  const { page, model } = await showRecipe('recipes', 'A tree', [node('a', node('b')), node('c', node('d'))])
  await click(page, 0)
  await click(page, 0)
  await type(page, 3, 'typed')
  expect([model.value, texts(page, 'button')]).toEqual([[node('a', node('b', node('c', node('typed'))))], []])
})
