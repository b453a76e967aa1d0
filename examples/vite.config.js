import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [vue()],
  resolve: { alias: { 'vue-indexed-rows': fileURLToPath(new URL('../src/index.ts', import.meta.url)) } },
})
