// Builds the module, and for pages with no bundler a global in a development and a production version.
import { build } from 'vite'
import { findInternalNames } from './internal-names.js'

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

const mangleProps = { include: new RegExp(`^(${findInternalNames().join('|')})$`) }

// The rest of the minifying is left to the user's bundler.
const namesOnly = { mangleProps, compress: false, mangle: false, codegen: { removeWhitespace: false } }

await buildLibrary('index.js', { minify: namesOnly })
await buildLibrary('index.global.js', { mode: 'development', minify: false })
await buildLibrary('index.global.prod.js', { mode: 'production', minify: { mangleProps } })
