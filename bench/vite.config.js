import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [vue()],
  logLevel: 'error',
  resolve: { alias: { 'vue-indexed-rows': fileURLToPath(new URL('../dist/index.js', import.meta.url)) } },
  // Names stay, for the profiler.
  build: { minify: false },
  // An isolated page gets a 5 µs clock.
  preview: { headers: { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' } },
})
