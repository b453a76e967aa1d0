import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { markupOf, sectionOf } from './support/manual.js'

const runVueTsc = (...args) =>
  spawnSync(process.execPath, ['node_modules/vue-tsc/bin/vue-tsc.js', ...args], { encoding: 'utf8' })

function vueTsc(...args) {
  const { stdout, stderr, status } = runVueTsc(...args)
  expect([stdout + stderr, status]).toEqual(['', 0])
}

/** Writes each `vue` and `ts` block of the manual to a file of its own. Returns how many there are. */
function extractExamples(folder) {
  mkdirSync(folder, { recursive: true })
  const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((path) =>
    path.endsWith('.md'),
  )
  return pages.flatMap((path) =>
    [...readFileSync(path, 'utf8').matchAll(/^```(vue|ts)\n(.*?)^```/gms)].map(([, language, code], at) =>
      writeFileSync(`${folder}/${basename(path, '.md')}-${at}.${language}`, code),
    ),
  ).length
}

test("the type tests, the playground and the manual's examples check against the built declarations", () => {
  rmSync('.tmp/types', { recursive: true, force: true })
  vueTsc('-p', 'tsconfig.build.json', '--outDir', '.tmp/types/dist')
  expect(extractExamples('.tmp/types/manual')).toBeGreaterThan(0)
  vueTsc('-p', 'tests/types')
  vueTsc('-p', 'tests/types/strict')
}, 600_000)

test('the public types need no internal ones, and nothing newer than ES2020', () => {
  mkdirSync('.tmp/types/old', { recursive: true })
  writeFileSync('.tmp/types/old/index.ts', "export * from 'vue-indexed-rows'")
  const compilerOptions = { lib: ['es2020', 'dom'], target: 'es2020', skipLibCheck: false }
  const config = { extends: '../../../tests/types/tsconfig.json', compilerOptions, include: ['.'] }
  writeFileSync('.tmp/types/old/tsconfig.json', JSON.stringify(config))
  const { stdout, status } = runVueTsc('-p', '.tmp/types/old', '--listFiles')
  const internal = stdout.match(/types\/dist\/.*/g).filter((path) => !/index|types\.d|compo/.test(path))
  expect([stdout.match(/.*error.*/g), internal, status]).toEqual([null, [], 0])
}, 600_000)

/** Type-checks `files` in a folder of their own. Returns each error, with the line that it is on. */
function errorsIn(name, files, compilerOptions) {
  const folder = `.tmp/types/${name}`
  mkdirSync(folder, { recursive: true })
  for (const [file, code] of Object.entries(files)) writeFileSync(`${folder}/${file}`, code)
  const config = { extends: '../../../tests/types/tsconfig.json', compilerOptions, include: ['.'] }
  writeFileSync(`${folder}/tsconfig.json`, JSON.stringify(config))
  const { stdout, stderr } = runVueTsc('-p', folder)
  expect(stderr).toBe('')
  return (stdout.match(/^\S.*(\n .*)*/gm) ?? []).map((message) => {
    const [, file, line] = message.match(/([^/]*)\((\d+),\d+\): error/) ?? []
    return { file, line: files[file]?.split('\n')[line - 1].trim(), message }
  })
}

const pointsToElement = expect.stringContaining('use row.element')

test("a misspelt field names the user's type, briefly", () => {
  const code = `import { useElementBindings, useIndexed } from 'vue-indexed-rows'
    interface Todo { title: string }
    export const titles = (list: Todo[]) => [useElementBindings(list).value[0].done, useIndexed(list).value[0].done]`
  expect(errorsIn('misspelt', { 'index.ts': code }).map(({ message }) => message.match(/on type '.*'/)[0])).toEqual([
    "on type 'ElementBinding<Todo>'",
    "on type 'IndexedRow<Todo, number>'",
  ])
}, 600_000)

test("a store's to-do list, ported by its v-for line, fails to compile just where it needs row.element", () => {
  const read = (file) => readFileSync(`tests/types/to-do/${file}`, 'utf8')
  const plain = read('TodoList.vue')
  const port = (composable, opening, closing = '</template>') =>
    plain
      .replace("'vue'\n", `'vue'\nimport { ForEach, ${composable} } from 'vue-indexed-rows'\n`)
      .replace('</script>', `const rows = ${composable}(() => store.todos)\n</script>`)
      .replace(/<template v-for.*?>(.*?)<\/template>/s, `${opening}$1${closing}`)
  const vFor = '<template v-for="todo in rows" :key="todo.key">'
  const forEach = (source) => port('useIndexed', `<ForEach v-slot="{ row: todo }" ${source}>`, '</ForEach>')
  const ports = {
    'Bindings.vue': port('useElementBindings', vFor),
    'Data.vue': forEach(':data="store.todos"'),
    'Indexed.vue': port('useIndexed', vFor),
    'Model.vue': forEach('v-model="store.todos"'),
    'Numbered.vue': port('useNumbered', vFor),
    'Rows.vue': forEach(':data="rows"'),
  }
  const mend = (code) => code.replaceAll(/(needs-element.*[("= ]todo)(?=[)"])/g, '$1.element')
  const errors = errorsIn('ported', {
    ...ports,
    ...Object.fromEntries(Object.entries(ports).map(([file, code]) => [`Mended${file}`, mend(code)])),
    'Destructured.vue': port('useIndexed', '<template v-for="{ element: todo, key } in rows" :key="key">'),
    'TodoEditor.vue': read('TodoEditor.vue'),
    'store.ts': read('store.ts'),
  })
  const lines = plain.match(/<\w+ .*data-needs-element.*/g)
  expect(lines).toHaveLength(7)
  expect(errors).toEqual(
    Object.keys(ports).flatMap((file) => lines.map((line) => ({ file, line, message: pointsToElement }))),
  )
}, 600_000)

test('the error points to row.element for any kind of element, also one whose type is long', () => {
  const lists = [
    "[{ id: 1, title: '', description: '', isDone: false, due: new Date(), owner: { name: '', email: '' }, tags: [''] }]",
    '[] as { title?: string }[]',
    "[] as ({ kind: 'a' } | { kind: 'b'; size: number })[]",
    '[] as { id: number; [column: string]: unknown }[]',
    '[new Date()]',
    "['red']",
    '[1]',
  ]
  const lines = lists.flatMap((list) =>
    ['useIndexed', 'useNumbered', 'useElementBindings'].map(
      (composable) =>
        `{ const list = ref(${list}); list.value.indexOf(reactive({ rows: ${composable}(list) }).rows[0]) }`,
    ),
  )
  const code = `import { reactive, ref } from 'vue'
    import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
    ${lines.join('\n')}`
  expect(errorsIn('advice', { 'index.ts': code })).toMatchObject(
    lines.map((line) => ({ line, message: pointsToElement })),
  )
}, 600_000)

test("the strictest options leave a field's type and a new row alone, and a store that holds rows can be declared", () => {
  const code = `import { defineStore } from 'pinia'
    import { ref } from 'vue'
    import { useElementBindings, useIndexed, type ElementBinding, type UseElementBindingsReturn } from 'vue-indexed-rows'
    export interface Todo { title: string; note?: string }
    export const titleOf = (row: ElementBinding<Todo>): string => (row.note = row.title)
    export function add(rows: UseElementBindingsReturn<Todo[]>['value'], row: ElementBinding<Todo>, todo: Todo) {
      rows.append(todo)[0].$focus()
      rows.insert(0, todo, row)[1].$focus()
      row.$insertBefore(todo)[0].$focus()
      row.$insertAfter(todo, ...[todo].slice())[0].$focus()
      // @ts-expect-error there may be none
      rows.append(...[todo].slice())[0].$focus()
    }
    export const useStore = defineStore('todos', () => {
      const list = ref<Todo[]>([])
      return { rows: useElementBindings(list), shown: useIndexed(list), selected: ref<ElementBinding<Todo>[]>([]) }
    })`
  const strictest = {
    declaration: true,
    exactOptionalPropertyTypes: true,
    noPropertyAccessFromIndexSignature: true,
    noUncheckedIndexedAccess: true,
  }
  expect(errorsIn('strictest', { 'index.ts': code }, strictest)).toEqual([])
}, 600_000)

test('an editor names a row briefly, and offers its fields', () => {
  const file = resolve('.tmp/types/editor.ts')
  const code = `import { ref } from 'vue'
    import { useElementBindings, useIndexed } from 'vue-indexed-rows'
    interface Todo { title: string }
    declare const todos: Todo[]
    const indexed = useIndexed(todos).value[0]
    const held = ref(useElementBindings(todos).value[0]).value
    indexed.title`
  writeFileSync(file, code)
  const paths = { 'vue-indexed-rows': [resolve('.tmp/types/dist/index.d.ts')] }
  const service = ts.createLanguageService({
    fileExists: ts.sys.fileExists,
    readFile: ts.sys.readFile,
    getCurrentDirectory: ts.sys.getCurrentDirectory,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({ strict: true, types: [], paths }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
  })
  const hover = (word) =>
    ts.displayPartsToString(service.getQuickInfoAtPosition(file, code.lastIndexOf(word)).displayParts)
  expect(['indexed =', 'held', 'title'].map(hover)).toEqual([
    'const indexed: IndexedRow<Todo, number>',
    'const held: ElementBinding<Todo>',
    '(property) Todo.title: string',
  ])
  const offered = service.getCompletionsAtPosition(file, code.lastIndexOf('title')).entries.map(({ name }) => name)
  expect(offered).toEqual(['$first', '$last', '$offset', '$removed', 'element', 'index', 'key', 'title'])
}, 600_000)

test("the manual's snippets for kits check against the kits' own types, with the rows of each composable", () => {
  const inline = (page, heading, tag) => sectionOf(page, heading).match(new RegExp(`<${tag} .*?>`))[0]
  const component = (rows, markup, script = '') => `<script setup lang="ts">
    import { useVirtualList } from '@vueuse/core'
    import { useSortable } from '@vueuse/integrations/useSortable'
    import { ElInput, ElTable, ElTableColumn } from 'element-plus'
    import DataTable from 'primevue/datatable'
    import InputText from 'primevue/inputtext'
    import { ref } from 'vue'
    import { VueDraggable } from 'vue-draggable-plus'
    import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
    import Draggable from 'vuedraggable'
    const list = ref<{ name: string }[]>([])
    const map = ref(new Map<string, { name: string }>())
    const rows = ${rows}
    const selected = ref<(typeof rows.value)[number][]>([])
    ${script}
    </script>
    <template>${markup}</template>`
  const tables = `${markupOf('libraries', 'Data tables')}
    ${inline('libraries', 'Data tables', 'DataTable')}</DataTable>
    <p v-for="{ data: row } in virtual" :key="row.key"><el-input v-model="row.name" /><InputText v-model="row.name" /></p>`
  const virtual = 'const { list: virtual } = useVirtualList(rows, { itemHeight: 20 })'
  const dragging = `${markupOf('recipes', 'Drag and drop')}
    ${inline('recipes', 'Drag and drop', 'Draggable')}
      <template #item="{ element: row }">{{ row.name }}</template>
    </Draggable>`
  const files = { 'Dragging.vue': component('useElementBindings(list)', dragging, 'useSortable(document.body, rows)') }
  for (const composable of ['useIndexed', 'useNumbered', 'useElementBindings'])
    for (const source of ['list', 'map'])
      files[`${composable}-${source}.vue`] = component(`${composable}(${source})`, tables, virtual)
  expect(errorsIn('kits', files)).toEqual([])
}, 600_000)
