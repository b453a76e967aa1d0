// @vitest-environment node
import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect, test } from 'vitest'

function vueTsc(...args) {
  const { stdout, stderr, status } = spawnSync(process.execPath, ['node_modules/vue-tsc/bin/vue-tsc.js', ...args], {
    encoding: 'utf8',
  })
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
}, 600_000)
