<script setup>
import { highlight } from './syntax.js'

defineProps({ code: String, language: String })
</script>

<template>
  <pre tabindex="0"><code v-html="highlight(code, language)" /></pre>
</template>
