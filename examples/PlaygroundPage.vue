<script setup>
import manual from '../README.md?url'
import snippet from './FirstList.vue?raw'
import SourceCode from './SourceCode.vue'

const components = import.meta.glob('./lists/*.vue', { eager: true, import: 'default' })
const sources = import.meta.glob('./lists/*', { eager: true, import: 'default', query: '?raw' })

const examples = [
  {
    id: 'people',
    title: 'Numbered people',
    files: ['NumberedPeople.vue'],
    text: 'A row has its number and the properties of its element. A refetch remounts nothing.',
  },
  {
    id: 'strings',
    title: 'Editable strings',
    files: ['EditableStrings.vue', 'removeOnClick.ts'],
    text: 'No ids, and two are equal. Type, move or remove by keyboard: the focus is never lost.',
  },
  {
    id: 'steps',
    title: 'Steps',
    files: ['StepEditor.vue', 'useEditHistory.ts'],
    text: 'Enter splits a step, Backspace and Delete join two, Up and Down walk, a paste adds its lines, and Ctrl+Z undoes, with the caret and the ticks.',
  },
  {
    id: 'invoice',
    title: 'Invoice with undo',
    files: ['InvoiceHistory.vue', 'InvoiceEditor.vue', 'TagEditor.vue', 'cents.ts'],
    text: 'The child writes with plain v-model and emits immutable copies, so undo and redo are stacks. A batch is one step.',
  },
  {
    id: 'server',
    title: 'Slow server',
    files: ['SlowServer.vue', 'guestDrafts.ts', 'useSavedRows.ts', 'pretendServer.ts'],
    text: 'It stamps, checks versions and can be down. Type at full speed: a draft keeps every key.',
  },
  {
    id: 'table',
    title: '100,000 elements',
    files: ['LargeTable.vue'],
    text: 'Search, sort and turn pages. An edited row stays in its place until you search, sort or refresh.',
  },
  {
    id: 'drag',
    title: 'Board',
    files: ['TaskBoard.vue', 'BoardColumn.vue'],
    text: 'Retitle cards and drag them between columns, also while a search hides some. The drag is all v-model.',
  },
  {
    id: 'headers',
    title: 'HTTP headers',
    files: ['HeadersEditor.vue'],
    text: 'Type in the blank line, and it becomes a header without losing the focus.',
  },
  {
    id: 'virtual',
    title: 'Virtual list',
    files: ['VirtualList.vue'],
    text: 'TanStack Virtual picks the rows to show; the rows do the editing.',
  },
]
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
      <a :href="manual">Read the manual</a>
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
      <div class="example"><component :is="components[pathOf(files[0])]" /></div>
      <details v-for="file in files" :key="file">
        <summary>{{ file }}</summary>
        <SourceCode :code="sources[pathOf(file)]" :language="file.split('.').pop()" />
      </details>
    </section>
  </main>
</template>
