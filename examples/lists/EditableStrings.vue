<script setup lang="ts">
import { ref, TransitionGroup } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { removeKeepingFocus } from './removeKeepingFocus'

const colours = ref(['red', 'red', 'blue'])
const rows = useElementBindings(colours)
const addButton = ref<HTMLElement>()
</script>

<template>
  <div>
    <ForEach :data="rows" :as="TransitionGroup" tag="ul" name="list" manage-focus>
      <template #default="{ row }">
        <li class="row">
          <input v-model="row.element" :aria-label="`Colour ${row.index + 1}`" />
          <button type="button" :aria-label="`Move ${row.element} up`" @click="row.$moveTo(row.$offset - 1)">↑</button>
          <button type="button" @click="removeKeepingFocus(row, $event, addButton)">Remove</button>
        </li>
      </template>
      <template #empty><li>No colours yet.</li></template>
    </ForEach>
    <div class="row"><button ref="addButton" type="button" @click="rows.append('red')">Add red</button></div>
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
/* A row on its way takes no clicks. */
.list-move,
.list-leave-active {
  pointer-events: none;
}
</style>
