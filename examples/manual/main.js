// Each page is a document of its own, so the browser sees to Back, reload and scrolling to a heading.
import { createApp } from 'vue'
import { ignoreStrayClicks } from '../strayClicks.js'
import { pathInAddress } from './files.js'
import ManualPage from './ManualPage.vue'

ignoreStrayClicks()

const path = pathInAddress(location)
createApp(ManualPage, { path }).mount('#app')
document.title = `${document.querySelector('h1')?.textContent ?? path} · vue-indexed-rows manual`
