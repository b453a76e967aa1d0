<script setup lang="ts">
import { ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { drafts } from './guestDrafts'
import { evenings, isDown } from './pretendServer'
import { useSavedRows } from './useSavedRows'

const evening = ref('Friday')
const { rows, error, retry } = useSavedRows({ drafts, key: () => evening.value, saved: (key) => evenings.value[key] })
const { unsaved } = drafts
const addGuest = () => rows.value.append({ id: crypto.randomUUID(), name: '' })
</script>

<template>
  <div>
    <div class="row">
      <select v-model="evening" aria-label="Evening">
        <option v-for="(_, name) in evenings" :key="name">{{ name }}</option>
      </select>
      <label>
        <input v-model="isDown" type="checkbox" />
        The server is down
      </label>
    </div>
    <ForEach v-slot="{ row: guest }" :data="rows" manage-focus>
      <div class="row">
        <input v-model="guest.name" aria-label="Guest" />
        <button aria-label="Move guest up" @click="guest.$moveTo(guest.$offset - 1)">↑</button>
        <button aria-label="Remove guest" @click="guest.$remove">×</button>
      </div>
    </ForEach>
    <div class="row">
      <button @click="addGuest">Add a guest</button>
      <small role="status">{{ unsaved.length ? `Not saved yet: ${unsaved.join(', ')}` : 'Saved' }}</small>
    </div>
    <div v-if="error" class="row">
      <small role="alert">{{ error }}</small>
      <button @click="retry">Try again</button>
    </div>
  </div>
  <pre>{{ evenings[evening] }}</pre>
</template>
