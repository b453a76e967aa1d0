<script setup lang="ts">
import { computed, ref } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { drafts } from './guestDrafts'
import { evenings, isDown } from './pretendServer'
import { removeKeepingFocus } from './removeKeepingFocus'
import { newId, useSavedRows } from './useSavedRows'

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

const addButton = ref<HTMLElement>()
const addGuest = () => rows.value.append({ id: newId(), name: '' })

// The button that was pressed goes, so the focus moves to the line that tells the outcome.
const statusLine = ref<HTMLElement>()

function resolve(name: string, action: 'saveDraft' | 'discard') {
  statusLine.value!.focus()
  void saverOf(name)[action]()
}
</script>

<template>
  <div>
    <div class="row wrap">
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
        <button type="button" aria-label="Move guest up" @click="guest.$moveTo(guest.$offset - 1)">↑</button>
        <button type="button" aria-label="Remove guest" @click="removeKeepingFocus(guest, $event, addButton)">×</button>
      </div>
    </ForEach>
    <div class="row wrap">
      <button ref="addButton" type="button" @click="addGuest">Add a guest</button>
      <small ref="statusLine" role="status" tabindex="-1">{{ status }}</small>
    </div>
    <div v-for="name in failed" :key="name" class="row wrap">
      <span role="alert">{{ name }} was not saved. {{ saverOf(name).error.value }}</span>
      <button type="button" @click="resolve(name, 'saveDraft')">Try again</button>
      <button type="button" @click="resolve(name, 'discard')">Discard changes</button>
    </div>
  </div>
  <pre>{{ evenings[evening] }}</pre>
</template>
