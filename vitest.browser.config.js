import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['tests/browser/*.test.js'],
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 15_000 } },
  },
})
