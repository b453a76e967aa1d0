// The manual's recipes, run against the real libraries.
import { File } from 'node:buffer'
import { readFileSync } from 'node:fs'
import { defaultConfig, plugin as formKit } from '@formkit/vue'
import { useRegle } from '@regle/core'
import { email } from '@regle/rules'
import { useForm as useTanStackForm } from '@tanstack/vue-form'
import { flushPromises, mount, shallowMount } from '@vue/test-utils'
import { useVirtualList, useVModel } from '@vueuse/core'
import { cloneDeep } from 'lodash-es'
import { Field, useForm } from 'vee-validate'
import { describe, expect, test, vi } from 'vitest'
import { computed, nextTick, reactive, readonly, ref, shallowRef, toRaw, toValue, useModel, watch } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { createMemoryHistory, createRouter } from 'vue-router'
import { expectSame, nodes, onCleanUp, people, pluck, render, wait } from './support/helpers.js'
import { importExample, markupOf, sectionOf } from './support/manual.js'
import { bind, owners } from './support/owners.js'

const values = (page) => nodes(page, 'input').map(({ value }) => value)
const settled = async () => (await wait(50), flushPromises())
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

describe('the README', () => {
  test("moves and edits a parent's equal strings", async () => {
    const { page, model } = await showRecipe('../README', "A parent's strings", ['red', 'red', 'blue'])
    const [first, second, third] = nodes(page, 'input')
    await page.findAll('input')[1].trigger('keydown', { key: 'ArrowUp', altKey: true })
    await type(page, 0, 'rose')
    expect(model.value).toEqual(['rose', 'red', 'blue'])
    expectSame(nodes(page, 'input'), [second, first, third])
  })

  test('holds a search still', async () => {
    const parts = ['bolt', 'nut', 'bar'].map((name) => ({ name }))
    const { page } = await showRecipe('../README', 'A search that holds still', parts)
    await type(page, 0, 'b')
    await type(page, 1, 'screw')
    await click(page, 0)
    expect(values(page)).toEqual(['b', 'screw', 'bar', ''])
    await type(page, 0, 'ba')
    expect(values(page)).toEqual(['ba', 'bar'])
  })
})

test.each(['forms', 'recipes', 'saving'])(
  'each button in %s.md has a type, since a bare one submits its form',
  (page) => {
    for (const button of readFileSync(`docs/${page}.md`, 'utf8').match(/<button\b.*?>/g))
      expect(button).toMatch(/ type="(button|submit)"/)
  },
)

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

  test.each(['zod', 'vee-validate'])('with %s, no error passes to a record with the same ids', async (heading) => {
    const { page, model } = await showRecipe('forms', heading, [{ id: 1, email: 'wrong' }])
    await page.find('form').trigger('submit').then(settled)
    expect(errorsOf(page)).toEqual([true])
    model.value = [{ id: 1, email: 'right@example.com' }]
    await settled()
    expect(errorsOf(page)).toEqual([false])
  })

  test('with vee-validate, only a valid form is saved', async () => {
    const { page } = await showRecipe('forms', 'vee-validate', [{ email: 'a' }])
    const saves = []
    for (const text of ['wrong', 'a@example.com']) {
      await type(page, 0, text)
      await page.find('form').trigger('submit').then(settled)
      saves.push(page.findComponent('form').emitted('save')?.length)
    }
    expect(saves).toEqual([undefined, 1])
  })

  test('with vee-validate, a dot in an id is no path', async () => {
    const guests = ['1.1', '1', '1.2'].map((id) => ({ id, email: `${id}@example.com` }))
    const { page, model } = await showRecipe('forms', 'vee-validate', structuredClone(guests))
    await type(page, 1, 'typed')
    expect([model.value, errorsOf(page)]).toEqual([guests.with(1, { id: '1', email: 'typed' }), [false, true, false]])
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

  test('with keepValuesOnUnmount, vee-validate keeps the values of fields that are named by index', async () => {
    let form
    const template = `<ForEach v-model="items" v-slot="{ row }">
      <Field :name="'items[' + row.index + '].text'" /><button @click="row.$remove" />
    </ForEach>`
    function setup() {
      form = useForm({ initialValues: { items: [...'abc'].map((text) => ({ text })) }, keepValuesOnUnmount: true })
      return { items: computed({ get: () => form.values.items, set: (items) => form.setFieldValue('items', items) }) }
    }
    await click(render(template, setup, { Field }), 0)
    expect(form.values.items.map(({ text }) => text)).toEqual(['b', 'c'])
  })

  test('with Regle, an error follows its row', async () => {
    const template = `<p v-for="row in rows" :key="row.key">
      <input v-model="row.email" /><small>{{ r$.guests.$each[row.index]?.email.$errors[0] }}</small>
      <button @click="row.$remove" />
    </p>`
    const page = render(template, () => {
      const form = ref({ guests: [{ email: '' }, { email: '' }] })
      const { r$ } = useRegle(form, { guests: { $each: { email: { email } } } })
      return { r$, rows: useElementBindings(() => form.value.guests) }
    })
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
    const { useTagsInUrl } = await importExample('recipes', 'In the URL')
    const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: {} }] })
    await router.push('/?tag=a&tag=b&tag=c&page=2#part')
    await editQuickly(editorOf(useTagsInUrl, 'element', router), () => router.currentRoute.value.query.tag)
    expect(router.currentRoute.value).toMatchObject({ query: { page: '2' }, hash: '#part' })
  })

  test.each([
    [
      'a writable computed',
      shallowRef,
      (data) => computed({ get: () => data.value.items, set: (items) => (data.value = { items }) }),
    ],
    ['deep: true', ref, (data) => () => data.value.items],
  ])('the data of useFetch, with %s', async (_, hold, itemsOf) => {
    const data = hold({ items: [...'abc'] })
    await editQuickly(
      editorOf(() => useElementBindings(itemsOf(data)), 'element'),
      () => data.value.items,
    )
  })
})

test.each([reactive, (list) => readonly(reactive(list))])("a Save button's copy takes proxies: %#", (wrap) => {
  const stored = reactive([{ due: new Date(0), steps: [{ title: 'keep' }, { title: 'drop' }] }])
  stored[0].steps = stored[0].steps.filter(({ title }) => title === 'keep')
  const [line] = sectionOf('saving', 'Saving to a server').match(/(?<=`)ref\(.*?(?=`)/)
  const copy = new Function('ref', 'cloneDeep', 'saved', `return ${line}`)(ref, cloneDeep, wrap(stored))
  useElementBindings(copy).value[0].steps[0].title = 'typed'
  expect([stored, copy.value]).toEqual(['keep', 'typed'].map((title) => [{ due: new Date(0), steps: [{ title }] }]))
})

describe.each([ref, shallowRef])('a duplicate: %#', (hold) => {
  async function duplicateFirst(list, options) {
    const { copyOf } = await importExample('recipes', 'Duplicating')
    const source = hold(list)
    const rows = useElementBindings(source, options)
    const template = `<p v-for="row in rows" :key="row.key">${markupOf('recipes', 'Duplicating')}</p>`
    await click(
      render(template, () => ({ rows, copyOf })),
      0,
    )
    return { source, rows }
  }

  test('has a new id, keeps its dates, and shares nothing with the original', async () => {
    const { source, rows } = await duplicateFirst(['a', 'b'].map((id) => ({ id, due: new Date(0), options: [id] })))
    rows.value[1].options.push('y')
    expect(source.value.map(({ options }) => options.join())).toEqual(['a', 'a,y', 'b'])
    expect([source.value[1].due, new Set(pluck(rows, 'id')).size]).toEqual([new Date(0), 3])
  })

  test('takes an element whose nested list was filtered, and so holds proxies', async () => {
    const item = reactive({ steps: [{ title: 'keep' }, { title: 'drop' }] })
    item.steps = item.steps.filter(({ title }) => title === 'keep')
    const { source, rows } = await duplicateFirst([toRaw(item)])
    rows.value[1].steps[0].title = 'typed'
    expect(source.value).toEqual([{ steps: [{ title: 'keep' }] }, { steps: [{ title: 'typed' }] }])
  })

  test('has new ids in its lists at any depth, and still refers to the same things', async () => {
    const references = { owner: { id: 7 }, tagIds: [8] }
    const { source } = await duplicateFirst([{ id: 1, steps: [{ id: 2, notes: [{ id: 3 }] }], ...references }])
    const ids = source.value.flatMap(({ id, steps: [step] }) => [id, step.id, step.notes[0].id])
    expect([ids.slice(0, 3), new Set(ids).size]).toEqual([[1, 2, 3], 6])
    expect(source.value[1]).toMatchObject(references)
  })

  test('has a Set of its own, and the same File', async () => {
    const file = new File([], 'notes.txt')
    const { source } = await duplicateFirst([{ seen: new Set('a'), file }])
    source.value[1].seen.add('b')
    expect(source.value.map(({ seen }) => [...seen].join())).toEqual(['a', 'a,b'])
    expect(toRaw(source.value[1].file)).toBe(file)
  })

  test('of a string goes right beside it, before a hidden neighbour', async () => {
    const { source } = await duplicateFirst(['fig', 'hidden', 'plum'], { filter: (text) => text !== 'hidden' })
    expect(source.value).toEqual(['fig', 'fig', 'hidden', 'plum'])
  })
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

describe('objects with no id keep their inputs', () => {
  test.each([
    ['text', (text) => ({ text })],
    ['element', (text) => text],
  ])('through undo and redo, and give them to no neighbour: row.%s', async (field, create) => {
    const { useUndoableList } = await importExample('recipes', 'Undo')
    let list
    const page = editorOf(() => (list = useUndoableList([...'abc'].map(create))).rows, field)
    const [, ...others] = nodes(page, 'input')
    await click(page, 0)
    await type(page, 0, 'typed')
    const shown = []
    for (const step of [list.undo, list.undo, list.redo, list.redo]) {
      step()
      await settled()
      shown.push(values(page).join())
      expectSame(nodes(page, 'input').slice(-2), others)
    }
    expect(shown).toEqual(['b,c', 'a,b,c', 'b,c', 'typed,c'])
  })

  test('under useVModel with clone, with the index as id', async () => {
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
  const model = shallowRef(team)
  const template = `<section v-for="team in ['red', 'blue']" :key="team">
    <ForEach v-slot="{ row }" :data="rows.filter((row) => row.team === team)">
      <input v-model="row.name" /><button @click="row.$remove" />
    </ForEach>
  </section>`
  const page = render(template, () => ({ rows: useElementBindings(model) }))
  await type(page, 2, 'typed')
  await click(page, 0)
  expect([model.value.map(({ name }) => name), values(page)]).toEqual(Array(2).fill(['0', 'typed']))
})

describe('a tree', () => {
  const node = (title, ...children) => ({ title, children })

  async function showTree(...roots) {
    const { indent } = await importExample('recipes', 'A tree')
    const TreeLevel = {
      name: 'TreeLevel',
      props: ['modelValue'],
      emits: ['update:modelValue'],
      setup: (props) => ({ rows: useElementBindings(useModel(props, 'modelValue')), indent }),
      template: `<div v-for="row in rows" :key="row.key">
        <input v-model="row.title" />${markupOf('recipes', 'A tree')}
        <TreeLevel v-model="row.children" />
      </div>`,
    }
    const model = ref(roots)
    return { model, page: render('<main><TreeLevel v-model="model" /></main>', () => ({ model }), { TreeLevel }) }
  }

  test('moves a node between parents', async () => {
    const { page, model } = await showTree(node('a', node('b')), node('c', node('d')))
    await click(page, 2)
    await click(page, 2)
    await type(page, 3, 'typed')
    expect(model.value).toEqual([node('a', node('b', node('c', node('typed'))))])
  })

  test('leaves the first row of each level where it is', async () => {
    const { page, model } = await showTree(node('a', node('b')), node('c'))
    await click(page, 0)
    await click(page, 1)
    expect(model.value).toEqual([node('a', node('b')), node('c')])
  })
})

test('a selection of ids survives an undo', async () => {
  const { rows, undo } = (await importExample('recipes', 'Undo')).useUndoableList(people('Ada', 'Bo', 'Cy'))
  const selectedIds = ref([])
  const page = render(`<main>${markupOf('identity', 'Removed rows')}</main>`, () => ({ rows, selectedIds }))
  await page.findAll('input')[1].setValue(true)
  await click(page, 0)
  expect(pluck(rows, 'name')).toEqual(['Ada', 'Cy'])
  undo()
  await settled()
  expect(nodes(page, 'input').map(({ checked }) => checked)).toEqual([false, true, false])
})

test('shallowMount shows the rows with the stubs that the manual gives', () => {
  const stubs = { ForEach: false, RowComponent: false }
  const template = '<ForEach v-slot="{ row }" :data="[1, 2]"><i>{{ row.element }}</i></ForEach>'
  const page = shallowMount({ template, components: { ForEach } }, { global: { stubs } })
  onCleanUp(() => page.unmount())
  expect(sectionOf('compatibility', 'Setup')).toContain('stubs: { ForEach: false, RowComponent: false }')
  expect(nodes(page, 'i').map(({ textContent }) => textContent)).toEqual(['1', '2'])
})

test("write: 'copy' keeps a draft from changing the array that it shares with its parent", () => {
  const items = reactive(people('Ada'))
  const draft = ref(items)
  const rows = useElementBindings(draft, { write: 'copy' })
  rows.value[0].name = 'Al'
  rows.value.append({ id: 2 })
  expect([items, draft.value]).toEqual([people('Ada'), [{ id: 1, name: 'Al' }, { id: 2 }]])
})
