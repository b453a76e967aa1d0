<script setup lang="ts">
import { computed, ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'

const headers = ref([{ key: 'Accept', value: 'application/json' }])

// The editor shows one blank line more than the data has.
const lines = computed({
  get: () => [...headers.value, { key: '', value: '' }],
  set: (all) => (headers.value = all.slice(0, all.findLastIndex(({ key, value }) => key || value) + 1)),
})
</script>

<template>
  <div>
    <ForEach v-slot="{ row }" v-model="lines" manage-focus>
      <div class="row">
        <!-- row.key is the row's own, so the element's is row.element.key. -->
        <input v-model="row.element.key" placeholder="Name" aria-label="Header name" />
        <input v-model="row.value" placeholder="Value" aria-label="Header value" />
        <button v-if="!row.$last" aria-label="Remove header" @click="row.$remove">×</button>
      </div>
    </ForEach>
  </div>
  <pre>{{ headers }}</pre>
</template>
