import { resolve } from 'node:path'
import { createServer } from 'vite'
import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'

/**
 * Returns a function that opens the blank page and runs `mount` in it. Anything printed fails the test, unless the
 * test takes it out of `page.printed`. `plugins` are for the Vite server.
 */
export function useBlankPage(plugins = []) {
  let server, browser, opened
  beforeAll(async () => {
    const alias = [
      { find: 'vue-indexed-rows', replacement: resolve('src/index.ts') },
      { find: /^vue$/, replacement: 'vue/dist/vue.esm-bundler.js' },
    ]
    const define = {
      __VUE_OPTIONS_API__: true,
      __VUE_PROD_DEVTOOLS__: false,
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: false,
    }
    const config = {
      root: 'tests/browser/page',
      cacheDir: resolve('.tmp/vite'),
      logLevel: 'error',
      resolve: { alias },
      define,
      plugins,
    }
    server = await (await createServer({ ...config, configFile: false })).listen()
    browser = await launchChromium()
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))
  async function close() {
    const last = opened
    opened = undefined
    await last?.page.close()
    expect(last?.printed ?? []).toEqual([])
  }
  afterEach(close)
  return async (mount, argument) => {
    await close()
    opened = await openPage(browser, server.resolvedUrls.local[0])
    await opened.page.waitForFunction(() => window.show)
    await opened.page.evaluate(mount, argument)
    return Object.assign(opened.page, { printed: opened.printed })
  }
}
