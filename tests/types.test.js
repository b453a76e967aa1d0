import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect, test } from 'vitest'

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

test("a misspelt field names the user's type, briefly", () => {
  mkdirSync('.tmp/types/misspelt', { recursive: true })
  const code = `import { useElementBindings, useIndexed } from 'vue-indexed-rows'
    interface Todo { title: string }
    export const titles = (list: Todo[]) => [useElementBindings(list).value[0].done, useIndexed(list).value[0].done]`
  writeFileSync('.tmp/types/misspelt/index.ts', code)
  const config = { extends: '../../../tests/types/tsconfig.json', include: ['.'] }
  writeFileSync('.tmp/types/misspelt/tsconfig.json', JSON.stringify(config))
  expect(runVueTsc('-p', '.tmp/types/misspelt').stdout.match(/on type '.*'/g)).toEqual([
    "on type 'ElementBinding<Todo>'",
    "on type 'IndexedRow<Todo, number>'",
  ])
}, 600_000)
