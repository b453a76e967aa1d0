<script setup>
import { examples } from './catalogue.js'
import snippet from './FirstList.vue?raw'
import SourceCode from './SourceCode.vue'

const components = import.meta.glob('./lists/*.vue', { eager: true, import: 'default' })
const sources = import.meta.glob('./lists/*', { eager: true, import: 'default', query: '?raw' })

const pathOf = (file) => `./lists/${file}`
</script>

<template>
  <header>
    <h1>vue-indexed-rows</h1>
    <p>
      Editable lists for Vue 3, also of strings, duplicates and objects with no id, for which
      <code>v-for</code>
      has no good key. Each element gets a row that keeps its key, knows its index, and writes to that element only,
      however the list is sorted, filtered or changed.
    </p>
    <pre class="install">npm install git+&lt;this repository's URL&gt;</pre>
    <SourceCode :code="snippet" language="vue" />
    <p>
      <a href="./manual/">Read the manual</a>
      or try the examples. Each has its data beside it, and its source below.
    </p>
    <nav aria-label="Examples">
      <a v-for="{ id, title } in examples" :key="id" :href="`#${id}`">{{ title }}</a>
    </nav>
  </header>
  <main>
    <section v-for="{ id, title, text, files } in examples" :id="id" :key="id">
      <h2>{{ title }}</h2>
      <p>{{ text }}</p>
      <!-- After Back, the browser would refill the fields by position, while the data starts afresh. -->
      <form class="example" autocomplete="off" @submit.prevent><component :is="components[pathOf(files[0])]" /></form>
      <details v-for="file in files" :key="file">
        <summary>{{ file }}</summary>
        <SourceCode :code="sources[pathOf(file)]" :language="file.split('.').pop()" />
      </details>
    </section>
  </main>
</template>
