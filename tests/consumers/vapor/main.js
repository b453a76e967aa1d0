import { createVaporApp, createVaporSSRApp, vaporInteropPlugin } from 'vue'
import InteropList from './InteropList.vue'
import PureLists from './PureLists.vue'
import RefList from './RefList.vue'

const create = document.querySelector('#app').hasChildNodes() ? createVaporSSRApp : createVaporApp
const withForEach = { '?interop': InteropList, '?refs': RefList }[location.search]
const app = withForEach ? create(withForEach).use(vaporInteropPlugin) : create(PureLists)
app.mount('#app')
