import { mkdirSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { build, preview } from 'vite'
import { run } from '../scripts/run.js'

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url))

function installVue(version) {
  const folder = pathOf(`../.tmp/vue-${version}`)
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{}')
  run(folder, 'npm', 'install', `vue@${version}`)
  return folder
}

/** Builds the benchmark's page for production and serves it, with the installed Vue or another version. */
export async function serve(version) {
  const require = createRequire(join(version ? installVue(version) : pathOf('..'), 'package.json'))
  const config = {
    root: pathOf('.'),
    logLevel: 'error',
    plugins: [vue({ compiler: require('vue/compiler-sfc') })],
    resolve: {
      alias: {
        'vue-indexed-rows': pathOf('../dist/modules/index.js'),
        vue: require.resolve('vue/dist/vue.runtime.esm-bundler.js'),
      },
    },
    // Names stay, for the profiler.
    build: { minify: false },
    // An isolated page gets a 5 µs clock.
    preview: {
      headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' },
    },
  }
  await build(config)
  return { server: await preview(config), vueVersion: require('vue/package.json').version }
}
