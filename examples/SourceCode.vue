<script setup>
import highlighter from 'highlight.js/lib/core'
import css from 'highlight.js/lib/languages/css'
import typescript from 'highlight.js/lib/languages/typescript'
import xml from 'highlight.js/lib/languages/xml'
import { computed } from 'vue'

const props = defineProps({ code: String, language: String })

// The grammar of markup hands a <script> to "javascript", and ours are TypeScript.
const grammars = { vue: xml, ts: typescript, javascript: typescript, css }
for (const [name, grammar] of Object.entries(grammars)) {
  if (!highlighter.listLanguages().includes(name)) highlighter.registerLanguage(name, grammar)
}

const html = computed(() => highlighter.highlight(props.code, { language: props.language }).value)
</script>

<template>
  <pre tabindex="0"><code v-html="html" /></pre>
</template>

<style>
.hljs-keyword,
.hljs-name,
.hljs-selector-tag,
.hljs-selector-class {
  color: light-dark(#a3238e, #f0a0e0);
}
.hljs-string,
.hljs-regexp {
  color: var(--accent);
}
.hljs-attr,
.hljs-attribute,
.hljs-title {
  color: light-dark(#1a5fb4, #8cbcff);
}
.hljs-number,
.hljs-literal,
.hljs-built_in {
  color: light-dark(#9a4a00, #ffb877);
}
.hljs-comment {
  color: var(--muted);
  font-style: italic;
}
</style>
