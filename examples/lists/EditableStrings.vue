<script setup lang="ts">
import { ref, TransitionGroup } from 'vue'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'

const colours = ref(['red', 'red', 'blue'])
const rows = useElementBindings(colours)
const addButton = ref<HTMLElement>()

function remove(row: ElementBinding<string>) {
  row.$remove()
  // manage-focus needs another row to go to.
  if (!rows.value.length) addButton.value?.focus()
}
</script>

<template>
  <div>
    <ForEach :data="rows" :as="TransitionGroup" tag="ul" name="list" manage-focus>
      <template #default="{ row }">
        <li class="row">
          <input v-model="row.element" :aria-label="`Colour ${row.index + 1}`" />
          <button :aria-label="`Move ${row.element} up`" @click="row.$moveTo(row.$offset - 1)">↑</button>
          <button @click="remove(row)">Remove</button>
        </li>
      </template>
      <template #empty><li>No colours yet.</li></template>
    </ForEach>
    <div class="row"><button ref="addButton" @click="rows.append('red')">Add red</button></div>
  </div>
  <pre>{{ colours }}</pre>
</template>

<style scoped>
.list-move,
.list-enter-active,
.list-leave-active {
  transition:
    transform 0.25s,
    opacity 0.25s;
}
.list-enter-from,
.list-leave-to {
  opacity: 0;
}
.list-leave-active {
  position: absolute;
  width: 100%;
}
</style>
