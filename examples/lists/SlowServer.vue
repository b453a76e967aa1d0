<script setup lang="ts">
import { computed, ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { drafts } from './guestDrafts'
import { evenings, isDown } from './pretendServer'
import { useSavedRows } from './useSavedRows'

const evening = ref('Friday')
const { rows } = useSavedRows({ drafts, key: () => evening.value, saved: (key) => evenings.value[key] })

// A save can fail after its evening was left, so these cover all evenings.
const { unsaved, saverOf } = drafts
const failed = computed(() => unsaved.value.filter((name) => saverOf(name).error.value))
const status = computed(() => {
  const saving = unsaved.value.filter((name) => saverOf(name).isSaving.value)
  if (saving.length) return `Saving ${saving.join(' and ')}…`
  return failed.value.length ? 'Not saved' : 'Saved'
})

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
      <small role="status">{{ status }}</small>
    </div>
    <div v-for="name in failed" :key="name" class="row">
      <span role="alert">{{ name }} was not saved. {{ saverOf(name).error.value }}</span>
      <button @click="saverOf(name).saveDraft()">Try again</button>
    </div>
  </div>
  <pre>{{ evenings[evening] }}</pre>
</template>
