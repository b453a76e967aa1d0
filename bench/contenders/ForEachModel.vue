<script setup>
import { inject } from 'vue'
import { ForEach } from 'vue-indexed-rows'

const items = inject('items')
</script>

<template>
  <ForEach v-slot="{ row }" v-model="items">
    <div>
      <span>{{ row.index }}</span>
      <input v-model="row.text" />
      <input v-model="row.done" type="checkbox" />
    </div>
  </ForEach>
</template>
