// Weighs each export of the built package in three bundlers. Vite's is held to a budget, and the others to Vite's.
// The package is imported by its name, so this weighs what `exports` gives.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { bundlers } from './bundlers.js'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

// Alarms against growth that nobody noticed, not targets. Raise one if a right fix needs the room.
const READING_BUDGET = 8700
const WRITING_BUDGET = 21600
const WHOLE_BUDGET = 27100
const FIRST_PAGE_BUDGET = 10600

const imports = [
  { name: 'useIndexed', budget: READING_BUDGET },
  { name: 'useNumbered', budget: READING_BUDGET },
  { name: 'useElementBindings', budget: WRITING_BUDGET },
  { name: 'ForEach', budget: WHOLE_BUDGET },
  { name: 'everything', exports: '*', budget: WHOLE_BUDGET },
]

const weigh = (code) => gzipSync(code, { level: 9 }).length

function check(holds, message) {
  if (holds) return
  console.error(message)
  process.exitCode = 1
}

const folder = pathOf('../.tmp/size')
mkdirSync(folder, { recursive: true })
const table = {}
for (const { name, exports = `{ ${name} }`, budget } of imports) {
  const entry = `${folder}/entry.js`
  writeFileSync(entry, `export ${exports} from 'vue-indexed-rows'`)
  const sizes = {}
  for (const [bundler, bundle] of Object.entries(bundlers)) {
    const [code] = await bundle(entry)
    const what = `${name} in ${bundler}`
    writeFileSync(`${folder}/${name}.${bundler}.js`, code)
    sizes[bundler] = weigh(code)
    check(!/console\.warn|process\.env|option is/.test(code), `${what} keeps development code in production.`)
    if (budget === READING_BUDGET)
      check(!/batch|modelValue|\$remove\b/.test(code), `${what} pulls in code that writes.`)
    if (name === 'useElementBindings') check(!/autofocus/.test(code), `${what} pulls in the code that finds controls.`)
  }
  check(sizes.Vite <= budget, `${name} is over its budget.`)
  const all = Object.values(sizes)
  check(Math.max(...all) <= 1.1 * Math.min(...all), `The bundles of ${name} differ by more than a tenth.`)
  table[name] = { ...sizes, budget }
}

// An app that numbers a list on its first page, and has an editor on a lazy route.
const app = `${folder}/app.js`
writeFileSync(`${folder}/editor.js`, "export { ForEach, useElementBindings } from 'vue-indexed-rows'")
writeFileSync(
  app,
  "export { useNumbered } from 'vue-indexed-rows'\nexport const openEditor = () => import('./editor.js')",
)
const firstPage = {}
for (const bundler of ['Vite', 'webpack']) {
  firstPage[bundler] = (await bundlers[bundler](app)).reduce((sum, code) => sum + weigh(code), 0)
  check(firstPage[bundler] <= FIRST_PAGE_BUDGET, `The first page of a lazy app is over its budget in ${bundler}.`)
}
table['first page of a lazy app'] = { ...firstPage, budget: FIRST_PAGE_BUDGET }

console.log('Bytes, minified and gzipped. The bundles are in .tmp/size.')
console.table(table)
