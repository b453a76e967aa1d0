<script setup lang="ts">
import { ref } from 'vue'
import { useNumbered } from 'vue-indexed-rows'

const people = ref([
  { id: 1, name: 'Ada', isFavorite: true },
  { id: 2, name: 'Grace', isFavorite: false },
  { id: 3, name: 'Edsger', isFavorite: false },
])
const rows = useNumbered(people)

// New objects with the same ids, as a server would send.
const refetch = () => (people.value = people.value.map((person) => ({ ...person })))
</script>

<template>
  <div>
    <div v-for="person in rows" :key="person.key" class="row">
      {{ person.number }}.
      <input v-model="person.name" :aria-label="`Name ${person.number}`" />
      <label>
        <input v-model="person.isFavorite" type="checkbox" />
        Favourite
      </label>
    </div>
    <div class="row">
      <button type="button" @click="refetch">Refetch</button>
      <button type="button" @click="people.reverse()">Reverse</button>
    </div>
  </div>
  <pre>{{ people.map((person) => JSON.stringify(person)).join('\n') }}</pre>
</template>
