// Builds the package in three forms: a file for each module, which a bundler can divide between chunks; one module, for
// an import map; and a global, in a development and a production version.
// The modules keep their names, so that a stack trace reads like the source.
import { rmSync } from 'node:fs'
import { build } from 'vite'

/**
 * Spells out the test of `NODE_ENV` at each use of `DEV`. Every bundler drops what is behind that, where some cannot
 * see through the variable. The variable stays in front, for a page that has no `process`.
 */
const inlineDev = (test) => ({
  name: 'inline-dev',
  transform: (code) => ({ code: code.replace(/\bDEV(?=\)| &&)/g, test), map: null }),
})

function buildLibrary(file, { mode, minify = false, preserveModules = false } = {}) {
  const isModule = !mode
  const devTest = isModule ? 'DEV && process.env.NODE_ENV !== "production"' : `${mode === 'development'}`
  return build({
    configFile: false,
    logLevel: 'warn',
    plugins: [inlineDev(devTest)],
    define: isModule ? {} : { 'process.env.NODE_ENV': JSON.stringify(mode) },
    build: {
      lib: { entry: 'src/index.ts', name: 'VueIndexedRows', formats: [isModule ? 'es' : 'iife'], fileName: () => file },
      target: 'es2022',
      minify: false,
      sourcemap: isModule,
      emptyOutDir: false,
      rolldownOptions: { external: ['vue'], output: { globals: { vue: 'Vue' }, minify, preserveModules } },
    },
  })
}

rmSync('dist', { recursive: true, force: true })
await buildLibrary('modules/[name].js', { preserveModules: true })
await buildLibrary('index.js')
await buildLibrary('index.global.js', { mode: 'development' })
await buildLibrary('index.global.prod.js', { mode: 'production', minify: true })
