import { createApp } from 'vue'
import ReadmePage from './ReadmePage.vue'

createApp(ReadmePage).mount('#app')
