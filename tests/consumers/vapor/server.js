import { createSSRApp } from 'vue'
import { renderToString } from 'vue/server-renderer'
import InteropList from './InteropList.vue'

process.stdout.write(await renderToString(createSSRApp(InteropList)))
