<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const colours = ref(['red', 'red', 'blue'])
const rows = useElementBindings(colours)
</script>

<template>
  <div>
    <ForEach :data="rows">
      <template #default="{ row }">
        <div class="row">
          <input v-model="row.element" :aria-label="`Colour ${row.index + 1}`" />
          <button @click="row.$remove">Remove</button>
        </div>
      </template>
      <template #empty><p>No colours yet.</p></template>
    </ForEach>
    <div class="row"><button @click="rows.append('red')">Add red</button></div>
  </div>
  <pre>{{ colours }}</pre>
</template>
