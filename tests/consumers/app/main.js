import { createApp } from 'vue'
import TagList from './TagList.vue'

createApp(TagList).mount('#app')
