<script setup lang="ts">
import { computed, ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'

type Header = { key: string; value: string }

const headers = ref<Header[]>([{ key: 'Accept', value: 'application/json' }])

const isBlank = (line?: Header) => !!line && !line.key && !line.value
const withoutBlankEnd = (all: Header[]) => (isBlank(all[all.length - 1]) ? all.slice(0, -1) : all)

// The editor shows one blank line more than the data has. A last header that is erased becomes that line. Blank lines
// above it stay, or the one that is being typed in would go.
const lines = computed({
  get: () => [...headers.value, { key: '', value: '' }],
  set: (all) => (headers.value = withoutBlankEnd(withoutBlankEnd(all))),
})
</script>

<template>
  <div>
    <ForEach v-slot="{ row }" v-model="lines" manage-focus>
      <div class="row">
        <!-- row.key is the row's own, so the element's is row.element.key. -->
        <input v-model="row.element.key" placeholder="Name" aria-label="Header name" />
        <input v-model="row.value" placeholder="Value" aria-label="Header value" />
        <button
          type="button"
          :style="{ visibility: row.$last ? 'hidden' : undefined }"
          aria-label="Remove header"
          @click="row.$remove"
        >
          ×
        </button>
      </div>
    </ForEach>
    <small>A name may repeat, as in HTTP.</small>
  </div>
  <pre>{{ headers }}</pre>
</template>
