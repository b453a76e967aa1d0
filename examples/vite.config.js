import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

/** A browser would otherwise download the manual, or guess its encoding. */
function showMarkdownAsText(request, response, next) {
  if (request.url.endsWith('.md')) response.setHeader('Content-Type', 'text/plain; charset=utf-8')
  next()
}

export default defineConfig({
  plugins: [vue(), { name: 'manual', configureServer: ({ middlewares }) => void middlewares.use(showMarkdownAsText) }],
  resolve: { alias: { 'vue-indexed-rows': fileURLToPath(new URL('../src/index.ts', import.meta.url)) } },
})
