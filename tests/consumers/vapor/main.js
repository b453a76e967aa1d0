import { createVaporApp, createVaporSSRApp, vaporInteropPlugin } from 'vue'
import InteropList from './InteropList.vue'
import PureLists from './PureLists.vue'

const create = document.querySelector('#app').hasChildNodes() ? createVaporSSRApp : createVaporApp
const app = location.search === '?interop' ? create(InteropList).use(vaporInteropPlugin) : create(PureLists)
app.mount('#app')
