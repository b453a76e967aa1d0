import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  plugins: [vue()],
  resolve: { alias: { 'vue-indexed-rows': fileURLToPath(new URL('src/index.ts', import.meta.url)) } },
  test: {
    include: ['tests/*.test.js'],
    environment: 'happy-dom',
    setupFiles: ['tests/support/setup.js'],
    execArgv: ['--expose-gc'],
    testTimeout: 120_000,
  },
})
