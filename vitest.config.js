import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vitest/config'

// `npm run test:built` runs the same tests on what `exports` gives.
const entry = process.env.ENTRY ?? 'src/index.ts'

const memoryTests = 'tests/memory.test.js'
const typeTests = 'tests/types.test.js'
const bulkTests = ['tests/random-*.test.js', 'tests/large.test.js']

export default defineConfig({
  plugins: [vue()],
  resolve: { alias: { 'vue-indexed-rows': fileURLToPath(new URL(entry, import.meta.url)) } },
  test: {
    environment: 'happy-dom',
    setupFiles: ['tests/support/setup.js'],
    maxWorkers: '100%',
    testTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'behaviour', include: ['tests/*.test.js'], exclude: [memoryTests, typeTests, ...bulkTests] },
      },
      { extends: true, test: { name: 'bulk', include: bulkTests } },
      { extends: true, test: { name: 'types', include: [typeTests], environment: 'node' } },
      // A development build of Vue itself keeps components and subscribers, for its debugging tools.
      {
        extends: true,
        test: {
          name: 'memory',
          include: [memoryTests],
          env: { NODE_ENV: 'production' },
          execArgv: ['--expose-gc', '--conditions=production'],
        },
      },
    ],
  },
})
