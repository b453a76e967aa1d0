import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url))

export default defineConfig({
  // So that a build can be served from any folder.
  base: './',
  plugins: [vue()],
  resolve: { alias: { 'vue-indexed-rows': pathOf('../src/index.ts') } },
  build: { rolldownOptions: { input: [pathOf('index.html'), pathOf('manual/index.html')] } },
})
