// Builds the module, and for pages with no bundler a global in a development and a production version.
import { build } from 'vite'

/**
 * Spells out the test of `NODE_ENV` at each use of `DEV`. Every bundler drops what is behind that, where some cannot
 * see through the variable. The variable stays in front, for a page that has no `process`.
 */
const inlineDev = (test) => ({
  name: 'inline-dev',
  transform: (code) => ({ code: code.replace(/(?<=\()DEV(?=\)| &&)/g, test), map: null }),
})

const buildLibrary = (file, format, devTest, { minify = false, define } = {}) =>
  build({
    configFile: false,
    logLevel: 'warn',
    plugins: [inlineDev(devTest)],
    define,
    build: {
      lib: { entry: 'src/index.ts', name: 'VueIndexedRows', formats: [format], fileName: () => file },
      target: 'es2022',
      minify,
      sourcemap: format === 'es',
      emptyOutDir: format === 'es',
      rolldownOptions: { external: ['vue'], output: { globals: { vue: 'Vue' } } },
    },
  })

const modeOf = (mode) => ({ 'process.env.NODE_ENV': JSON.stringify(mode) })

await buildLibrary('index.js', 'es', 'DEV && process.env.NODE_ENV !== "production"')
await buildLibrary('index.global.js', 'iife', 'true', { define: modeOf('development') })
await buildLibrary('index.global.prod.js', 'iife', 'false', { define: modeOf('production'), minify: true })
