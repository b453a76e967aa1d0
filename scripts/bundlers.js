// Each bundles an entry file as a user's production build would, without Vue, and returns the code.
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { promisify } from 'node:util'
import { build as esbuild } from 'esbuild'
import { build as vite } from 'vite'
import webpack from 'webpack'

export const bundlers = {
  async Vite(entry) {
    const rolldownOptions = { input: entry, external: ['vue'], preserveEntrySignatures: 'strict' }
    const { output } = await vite({ configFile: false, logLevel: 'error', build: { write: false, rolldownOptions } })
    return output[0].code
  },

  async webpack(entry) {
    const stats = await promisify(webpack)({
      mode: 'production',
      entry,
      externals: ['vue'],
      experiments: { outputModule: true },
      output: { path: dirname(entry), filename: 'webpack.js', library: { type: 'module' } },
    })
    if (stats.hasErrors()) throw new Error(stats.toString())
    return readFileSync(`${dirname(entry)}/webpack.js`, 'utf8')
  },

  async esbuild(entry) {
    const options = { entryPoints: [entry], bundle: true, minify: true, format: 'esm', external: ['vue'], write: false }
    return (await esbuild(options)).outputFiles[0].text
  },
}
