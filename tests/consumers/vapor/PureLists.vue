<script setup vapor>
import { ref } from 'vue'
import { useElementBindings, useNumbered } from 'vue-indexed-rows'
import ModelList from './ModelList.vue'

const list = ref([...'abc'].map((city) => ({ at: { city } })))
const rows = useElementBindings(list)
const numbered = useNumbered(list)
</script>

<template>
  <div id="in-place">
    <p v-for="row in rows" :key="row.key">
      <b>{{ row.index }}</b>
      <input v-model="row.at.city" />
      <button class="top" @click="row.$moveTo(0)">Top</button>
      <button class="remove" @click="row.$remove">Remove</button>
    </p>
  </div>
  <div id="copy"><ModelList v-model="list" /></div>
  <output>
    <i v-for="row in numbered" :key="row.key">{{ row.number }}{{ row.at.city }}</i>
  </output>
</template>
