// The manual's recipes, run against the real libraries.
import { defaultConfig, plugin as formKit } from '@formkit/vue'
import { useForm as useTanStackForm } from '@tanstack/vue-form'
import { flushPromises, mount } from '@vue/test-utils'
import { useVModel } from '@vueuse/core'
import { Field, useForm } from 'vee-validate'
import { describe, expect, test, vi } from 'vitest'
import { computed, reactive, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { createMemoryHistory, createRouter } from 'vue-router'
import { expectSame, nodes, onCleanUp, pluck, render, texts } from './support/helpers.js'
import { importExample } from './support/manual.js'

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
    const { useTagsInUrl } = await importExample('saving', 'In the URL')
    const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: {} }] })
    await router.push('/?tag=a&tag=b&tag=c')
    await editQuickly(editorOf(useTagsInUrl, 'element', router), () => router.currentRoute.value.query.tag)
  })

  test('after a debounce', async () => {
    const { useDebouncedTags } = await importExample('saving', 'After a debounce')
    const post = reactive({ tags: [...'abc'] })
    await editQuickly(
      editorOf(() => useDebouncedTags(post), 'element'),
      () => post.tags,
    )
  })

  test('after a debounce, to its own record, though another was opened within the wait', async () => {
    const { useDebouncedTags } = await importExample('saving', 'After a debounce')
    const [posts, at] = [reactive([{ tags: ['a'] }, { tags: ['x'] }]), ref(0)]
    const TagEditor = {
      props: ['post'],
      setup: (props) => ({ rows: useDebouncedTags(props.post) }),
      template: '<input v-for="row in rows" :key="row.key" v-model="row.element" />',
    }
    const page = render('<TagEditor :key="at" :post="posts[at]" />', () => ({ posts, at }), { TagEditor })
    await type(page, 0, 'ab')
    at.value = 1
    await settled()
    await type(page, 0, 'xy')
    await vi.waitFor(() => expect(posts).toEqual([{ tags: ['ab'] }, { tags: ['xy'] }]), 5000)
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

test('a dictionary adds and renames keys, and waits while two names are equal', async () => {
  const { page, model } = await showRecipe('recipes', 'A dictionary', { a: '1' })
  await click(page, 0)
  const inputs = nodes(page, 'input')
  await type(page, 2, 'a')
  await type(page, 3, '2')
  expect([values(page), model.value]).toEqual([['a', '1', 'a', '2'], { a: '1', '': '' }])
  await type(page, 2, 'ab')
  await type(page, 0, 'x')
  expect(model.value).toEqual({ x: '1', ab: '2' })
  expectSame(nodes(page, 'input'), inputs)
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
