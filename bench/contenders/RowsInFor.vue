<script setup>
import { inject } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

const items = inject('items')
const rows = useElementBindings(items)
</script>

<template>
  <div v-for="row in rows" :key="row.key">
    <span>{{ row.index }}</span>
    <input v-model="row.text" />
    <input v-model="row.done" type="checkbox" />
  </div>
</template>
