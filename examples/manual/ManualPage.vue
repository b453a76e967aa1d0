<script setup>
import { examples } from '../catalogue.js'
import SourceCode from '../SourceCode.vue'
import { texts } from './files.js'
import { renderMarkdown } from './markdown.js'
import './manual.css'

const { path } = defineProps({ path: { type: String, required: true } })

const text = texts.get(path)
const fileName = path.split('/').pop()
const extension = fileName.split('.').pop()
const example = examples.find(({ files }) => files.includes(fileName))
</script>

<template>
  <nav aria-label="Site">
    <a href="../">Playground</a>
    <a href="./">Manual</a>
  </nav>
  <main v-if="text === undefined">
    <h1>No such page</h1>
    <p>The manual has no {{ path }}.</p>
  </main>
  <main v-else-if="extension === 'md'" v-html="renderMarkdown(text, path)" />
  <main v-else>
    <h1>{{ fileName }}</h1>
    <p v-if="example">
      <a :href="`../#${example.id}`">Try it in the playground: {{ example.title }}</a>
    </p>
    <SourceCode :code="text" :language="extension" />
  </main>
</template>
