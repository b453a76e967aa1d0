import { createVaporApp, vaporInteropPlugin } from 'vue'
import InteropList from './InteropList.vue'
import PureLists from './PureLists.vue'

const app =
  location.search === '?interop' ? createVaporApp(InteropList).use(vaporInteropPlugin) : createVaporApp(PureLists)
app.mount('#app')
