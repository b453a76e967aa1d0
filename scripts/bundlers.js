// Each bundles an entry file as a user's production build would, without Vue, and returns the code of each
// file that the page loads at once.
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
    const loaded = new Set(output.filter(({ isEntry }) => isEntry))
    for (const { imports } of loaded) {
      for (const chunk of output) if (imports.includes(chunk.fileName)) loaded.add(chunk)
    }
    return [...loaded].map(({ code }) => code)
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
    const files = stats.compilation.entrypoints.get('main').getFiles()
    return files.map((file) => readFileSync(`${dirname(entry)}/${file}`, 'utf8'))
  },

  async esbuild(entry) {
    const options = { entryPoints: [entry], bundle: true, minify: true, format: 'esm', external: ['vue'], write: false }
    return (await esbuild(options)).outputFiles.map(({ text }) => text)
  },
}
