<script setup>
import { inject } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const items = inject('items')
const rows = useElementBindings(items)
</script>

<template>
  <ForEach v-slot="{ row }" :data="rows">
    <div>
      <span>{{ row.index }}</span>
      <input v-model="row.text" />
      <input v-model="row.done" type="checkbox" />
    </div>
  </ForEach>
</template>
