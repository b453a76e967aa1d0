<script setup lang="ts">
import { computed, ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

interface Guest {
  name: string
  meal: string
}

const saved = ref<Guest[]>([
  { name: 'Ada', meal: 'Soup' },
  { name: 'Grace', meal: 'Salad' },
])
const requests = ref(0)

// A pretend server, which takes a second and answers with new objects.
async function save(guests: Guest[]) {
  const body = JSON.stringify(guests)
  requests.value++
  await new Promise((resolve) => setTimeout(resolve, 1000))
  saved.value = JSON.parse(body)
  requests.value--
}

const guests = useElementBindings(computed({ get: () => saved.value, set: save }), { optimistic: true })
</script>

<template>
  <div>
    <ForEach v-slot="{ row: guest }" :data="guests" manage-focus>
      <div class="row">
        <input v-model="guest.name" aria-label="Guest" />
        <input v-model="guest.meal" aria-label="Meal" />
        <button aria-label="Move guest up" @click="guest.$moveTo(guest.$offset - 1)">↑</button>
        <button aria-label="Remove guest" @click="guest.$remove">×</button>
      </div>
    </ForEach>
    <div class="row">
      <button @click="guests.append({ name: '', meal: '' })">Add a guest</button>
      <small role="status">{{ requests ? 'Saving…' : 'Saved' }}</small>
    </div>
  </div>
  <pre>{{ saved }}</pre>
</template>
