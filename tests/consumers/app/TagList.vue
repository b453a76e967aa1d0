<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const tags = ref(['a', 'a', 'b'])
const rows = useElementBindings(tags)

function writeAfterRemoval() {
  const [row] = rows.value
  row.$remove()
  row.element = 'late'
}
</script>

<template>
  <ForEach v-slot="{ row }" :data="rows">
    <input v-model="row.element" />
    <!-- @vue-expect-error the types are exact -->
    {{ row.misspelt }}
  </ForEach>
  <button @click="writeAfterRemoval">Remove</button>
  <output>{{ tags.join() }}</output>
</template>
