<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const HEIGHT = 44
const notes = ref(Array.from({ length: 10_000 }, (_, at) => `Note ${at}`))
const rows = useElementBindings(notes)

const viewport = ref<HTMLElement | null>(null)
const virtualizer = useVirtualizer(
  computed(() => ({ count: rows.value.length, getScrollElement: () => viewport.value, estimateSize: () => HEIGHT })),
)
const visible = computed(() => virtualizer.value.getVirtualItems().flatMap(({ index }) => rows.value[index] ?? []))
</script>

<template>
  <div ref="viewport" class="viewport">
    <ForEach
      v-slot="{ row }"
      :data="visible"
      as="ul"
      manage-focus
      :style="{ height: `${virtualizer.getTotalSize()}px` }"
    >
      <li class="row" :style="{ top: `${row.$offset * HEIGHT}px` }">
        <small>[{{ row.index }}]</small>
        <input v-model="row.element" :aria-label="`Note ${row.index}`" />
        <button type="button" @click="row.$remove">Remove</button>
      </li>
    </ForEach>
  </div>
  <pre>{{ notes.length }} notes{{ visible.map(({ index }) => `\n[${index}] ${notes[index]}`).join('') }}</pre>
</template>

<style scoped>
.viewport {
  height: 264px;
  overflow: auto;
}
li {
  position: absolute;
  inset-inline: 0;
}
</style>
