<script setup vapor>
import { useElementBindings } from 'vue-indexed-rows'

const model = defineModel()
const rows = useElementBindings(model)
</script>

<template>
  <p v-for="row in rows" :key="row.key">
    <b>{{ row.index }}</b>
    <input v-model="row.at.city" />
    <button class="top" @click="row.$moveTo(0)">Top</button>
    <button class="remove" @click="row.$remove">Remove</button>
  </p>
</template>
