// Runs the test suite on each supported Vue, in a copy of the checkout.
import { cpSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { run } from './run.js'

// The test utilities load the compiler and the renderer themselves, and Vue breaks on two copies of `shared`.
const PACKAGES = ['vue', '@vue/compiler-dom', '@vue/server-renderer', '@vue/shared']

const versions = process.argv.length > 2 ? process.argv.slice(2) : ['3.5.0', '3.5.13', '3.5', '3.6.0-rc.9']
const copy = mkdtempSync(join(tmpdir(), 'vue-indexed-rows-'))
try {
  cpSync('.', copy, {
    recursive: true,
    filter: (path) => !['node_modules', '.git', '.tmp', 'dist'].includes(basename(path)),
  })
  for (const range of versions) {
    const version = [JSON.parse(run(copy, 'npm', 'view', `vue@${range}`, 'version', '--json'))]
      .flat()
      .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
      .at(-1)
    // As overrides, because the peer ranges of other libraries admit no pre-release. With `--force`, npm never ends.
    const pins = PACKAGES.flatMap((name) => [`devDependencies.${name}=${version}`, `overrides.${name}=${version}`])
    run(copy, 'npm', 'pkg', 'set', ...pins)
    run(copy, 'npm', 'install', '--ignore-scripts')
    console.log(`Vue ${run(copy, 'node', '-p', 'require("vue").version')}${run(copy, 'npm', 'test')}`)
  }
} finally {
  rmSync(copy, { recursive: true })
}
