<script setup vapor>
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const list = ref([...'abc'].map((city) => ({ at: { city } })))
const rows = useElementBindings(list)
</script>

<template>
  <div id="in-place">
    <ForEach v-slot="{ row }" :data="rows">
      <p>
        <b>{{ row.index }}</b>
        <input v-model="row.at.city" />
        <button class="top" @click="row.$moveTo(0)">Top</button>
        <button class="remove" @click="row.$remove">Remove</button>
      </p>
    </ForEach>
  </div>
  <div id="copy">
    <ForEach v-slot="{ row }" v-model="list">
      <p>
        <b>{{ row.index }}</b>
        <input v-model="row.at.city" />
        <button class="top" @click="row.$moveTo(0)">Top</button>
        <button class="remove" @click="row.$remove">Remove</button>
      </p>
    </ForEach>
  </div>
  <output>
    <ForEach v-slot="{ index, element }" :data="list">
      <i>{{ index + 1 }}{{ element.at.city }}</i>
    </ForEach>
  </output>
</template>
