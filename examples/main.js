import { createApp } from 'vue'
import PlaygroundPage from './PlaygroundPage.vue'
import { ignoreStrayClicks } from './strayClicks.js'

ignoreStrayClicks()
createApp(PlaygroundPage).mount('#app')
