// The manual's data tables, as printed, over a deep ref and over the Undo recipe.
import { describe, expect, test } from 'vitest'
import { extractExample, markupOf, sectionOf } from '../support/manual.js'
import { useBlankPage } from './blank.js'

const open = useBlankPage()

const elTable = markupOf('libraries', 'Data tables')
const primeTable = `${sectionOf('libraries', 'Data tables').match(/<DataTable.*?>/)}
  <Column selection-mode="multiple" />
  <Column field="name" header="Name" sortable>
    <template #body="{ data: row }"><InputText v-model="row.name" /></template>
  </Column>
</DataTable>`
const undoRecipe = extractExample('recipes', 'Undo')

/** Shows the table twice, each over a list of its own. */
async function mountTables({ template, undoRecipe, hasIds }) {
  const { PrimeVue, ...components } = await loadKits()
  // As text, since the test runner would rewrite an `import()`.
  const useList = undoRecipe
    ? (await window.eval(`import('/@fs${undoRecipe}')`)).useUndoableList
    : (initial) => ({ rows: useElementBindings(ref(initial)) })
  window.tables = []
  function setup() {
    const fruit = ['fig', 'plum', 'apple'].map((name, at) => ({ ...(hasIds && { id: at + 1 }), name }))
    const table = { ...useList(fruit), fruit, selected: ref([]) }
    window.tables.push(table)
    return table
  }
  const FruitTable = { components, template, setup }
  show({ components: { FruitTable }, template: '<section v-for="n in 2"><FruitTable /></section>' }, PrimeVue)
}

/** The names in a table's list, in its selection, and on the screen, where a star marks a ticked row. */
function readTable(at) {
  const { rows, selected } = window.tables[at]
  const names = (list) => list.map(({ name }) => name).join()
  const shown = [...document.querySelectorAll('section')[at].querySelectorAll('tbody tr')].map((line) => {
    const [box, field] = line.querySelectorAll('input')
    return (box.checked ? '*' : '') + (field?.value ?? line.textContent)
  })
  return { list: names(rows.value), selected: names(selected.value), shown: shown.join() }
}

async function openTables(options) {
  const page = await open(mountTables, options)
  const line = (at) => page.locator('section').first().locator('tbody tr').nth(at)
  return {
    page,
    line,
    tick: (at) => line(at).locator('.el-checkbox, .p-checkbox-input').click(),
    sort: () => page.getByText('Name').first().click(),
    expectTable: (state, at = 0) =>
      expect.poll(() => page.evaluate(readTable, at), { timeout: 2000 }).toMatchObject(state),
  }
}

const ways = [
  ['in place', {}],
  ['by copy', { undoRecipe }],
]

describe.each([
  ['el-table', elTable],
  ["PrimeVue's table", primeTable],
])('%s', (_, template) => {
  describe.each([true, false])('with ids: %s', (hasIds) => {
    test.each(ways)('edits, sorts and selects %s', async (_, way) => {
      const { page, line, tick, sort, expectTable } = await openTables({ template, hasIds, ...way })
      await tick(0)
      await sort()
      await expectTable({ list: 'fig,plum,apple', selected: 'fig', shown: 'apple,*fig,plum' })

      await line(1).getByRole('textbox').press('Home')
      await page.keyboard.type('soft ')
      await expectTable({ list: 'soft fig,plum,apple', selected: 'soft fig' })

      await page.evaluate(() => void window.tables[0].rows.value.append({ name: 'kiwi' }))
      await expectTable({ selected: 'soft fig', shown: 'apple,kiwi,plum,*soft fig' })

      await page.evaluate(() => window.tables[0].rows.value.remove(window.tables[0].selected.value))
      await expectTable({ list: 'plum,apple,kiwi', selected: 'soft fig', shown: 'apple,kiwi,plum' })
      await expectTable({ list: 'fig,plum,apple', selected: '', shown: 'fig,plum,apple' }, 1)
    })

    test('undoes and redoes an edit, and keeps the selection', async () => {
      const { page, line, tick, expectTable } = await openTables({ template, hasIds, undoRecipe })
      await tick(1)
      await line(1).getByRole('textbox').press('End')
      await page.keyboard.type('s')
      await page.evaluate(() => window.tables[0].undo())
      await expectTable({ list: 'fig,plum,apple', selected: 'plum', shown: 'fig,*plum,apple' })
      await page.evaluate(() => window.tables[0].redo())
      await expectTable({ list: 'fig,plums,apple', selected: 'plums', shown: 'fig,*plums,apple' })
    })
  })
})

test('a table that is given the list in place of the rows edits it where Undo does not see', async () => {
  const template = elTable.replace(':data="rows" row-key="key"', ':data="fruit" row-key="id"')
  const { page, line, expectTable } = await openTables({ template, hasIds: true, undoRecipe })
  await line(1).getByRole('textbox').fill('plums')
  await page.evaluate(() => window.tables[0].undo())
  await expectTable({ list: 'fig,plums,apple' })
})

test.each(ways)("PrimeVue's cell editor writes to a row of an object %s", async (_, way) => {
  const template = primeTable
    .replace('#body', '#editor')
    .replace('data-key', 'edit-mode="cell" @cell-edit-complete="$event.data[$event.field] = $event.newValue" data-key')
  const { page, line, sort, expectTable } = await openTables({ template, ...way })
  await sort()
  await line(1).getByText('fig').click()
  await line(1).getByRole('textbox').fill('quince')
  await page.keyboard.press('Enter')
  await expectTable({ list: 'quince,plum,apple', shown: 'apple,plum,quince' })
})
