// A blank page. Each test mounts its own component, made of these.
import { QueryClient, VueQueryPlugin } from '@tanstack/vue-query'
import { useSortable } from '@vueuse/integrations/useSortable'
import { createPinia } from 'pinia'
import * as vue from 'vue'
import { VueDraggable } from 'vue-draggable-plus'
import * as rows from 'vue-indexed-rows'
import { createRouter, createWebHistory } from 'vue-router'
import Draggable from 'vuedraggable'
import { showEditor } from './editors.js'
import { whenSaved } from './owners.js'

const loadKits = () => import('./kits.js')

function show(component, ...plugins) {
  const app = vue.createApp(component)
  Object.entries({ ForEach: rows.ForEach, VueDraggable, Draggable }).forEach((entry) => app.component(...entry))
  app.use(VueQueryPlugin, { queryClient: new QueryClient() }).use(createPinia())
  plugins.forEach((plugin) => app.use(plugin))
  app.mount('#app')
}

Object.assign(window, vue, rows, { createRouter, createWebHistory, useSortable, loadKits, show, showEditor, whenSaved })
