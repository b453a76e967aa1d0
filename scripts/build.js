// Builds the module, and for pages with no bundler a global in a development and a production version.
// The module keeps its names, so that a stack trace reads like the source.
import { build } from 'vite'

/**
 * Spells out the test of `NODE_ENV` at each use of `DEV`. Every bundler drops what is behind that, where some cannot
 * see through the variable. The variable stays in front, for a page that has no `process`.
 */
const inlineDev = (test) => ({
  name: 'inline-dev',
  transform: (code) => ({ code: code.replace(/(?<=\()DEV(?=\)| &&)/g, test), map: null }),
})

function buildLibrary(file, { mode, minify }) {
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
      emptyOutDir: isModule,
      rolldownOptions: { external: ['vue'], output: { globals: { vue: 'Vue' }, minify } },
    },
  })
}

await buildLibrary('index.js', { minify: false })
await buildLibrary('index.global.js', { mode: 'development', minify: false })
await buildLibrary('index.global.prod.js', { mode: 'production', minify: true })
