import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { drag } from './drag.js'

const open = useBlankPage()

const ITEM = '<li>{{ row.element.text ?? row.element }}</li>'
const templates = {
  vuedraggable: `<Draggable v-model="rows" item-key="key" tag="ul" group="all"><template #item="{ element: row }">${ITEM}</template></Draggable>`,
  'vue-draggable-plus': `<VueDraggable v-model="rows" tag="ul" group="all"><template v-for="row in rows" :key="row.key">${ITEM}</template></VueDraggable>`,
  'vue-draggable-plus around ForEach': `<VueDraggable v-model="rows" tag="ul" group="all"><ForEach :data="rows" v-slot="{ row }">${ITEM}</ForEach></VueDraggable>`,
  useSortable: `<ul ref="sortable"><ForEach :data="rows" v-slot="{ row }">${ITEM}</ForEach></ul>`,
}

/** Two lists, each in a child. Capital letters are hidden. */
function mountLists({ template, mode, lists }) {
  window.data = lists.map((list) => ref(list))
  const List = {
    props: ['modelValue', 'at'],
    emits: ['update:modelValue'],
    template,
    setup(props) {
      const source = mode === 'in place' ? window.data[props.at] : useModel(props, 'modelValue')
      const rows = useElementBindings(source, { filter: (element) => (element.text ?? element) >= 'a' })
      const sortable = ref()
      if (template.includes('sortable')) useSortable(sortable, rows)
      return { rows, sortable }
    },
  }
  show({
    components: { List },
    setup: () => ({ data: window.data }),
    template: '<List v-for="(list, at) in data" v-model="list.value" :at="at" />',
  })
}

/** Fails on a row or a proxy in the data. */
const dataOf = (page) => page.evaluate(() => window.data.map((list) => structuredClone(toRaw(list.value))))

describe.each(Object.entries(templates))('%s', (library, template) => {
  describe.each(['in place', 'behind a model'])('%s', (mode) => {
    test('reorders duplicate strings in a filtered list', async () => {
      const page = await open(mountLists, { template, mode, lists: [[...'aXab'], []] })
      const items = page.locator('li')
      await items.evaluateAll((nodes) => nodes.forEach((node, at) => (node.id = at)))
      const order = () => items.evaluateAll((nodes) => nodes.map(({ id }) => id).join(''))
      await drag(page, items.nth(0), items.nth(2), 'after')
      await expect.poll(() => dataOf(page)).toEqual([[...'aXba'], []])
      expect(await order()).toBe('120')
      await drag(page, items.nth(2), items.nth(0), 'before')
      await expect.poll(() => dataOf(page)).toEqual([[...'aXab'], []])
      expect(await order()).toBe('012')
    })

    // useSortable has no handler for a drop from another list.
    if (library === 'useSortable') return
    test('moves strings and objects between two lists', async () => {
      const page = await open(mountLists, {
        template,
        mode,
        lists: [
          ['a', { text: 'b' }, 'X', 'a'],
          ['Y', 'c'],
        ],
      })
      const [left, right] = [0, 1].map((at) => page.locator('ul').nth(at).locator('li'))
      await drag(page, left.nth(1), right.first(), 'before')
      await expect.poll(() => dataOf(page)).toEqual([[...'aXa'], ['Y', { text: 'b' }, 'c']])
      await drag(page, right.last(), left.first(), 'before')
      await expect.poll(() => dataOf(page)).toEqual([[...'caXa'], ['Y', { text: 'b' }]])
      expect(await page.locator('li').allTextContents()).toEqual([...'caab'])
    })
  })
})
