<script setup lang="ts">
import Sortable from 'sortablejs'
import { onMounted, onUnmounted, ref, TransitionGroup } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const tasks = ref(['Plan', 'Build', 'Test', 'Ship'])
const rows = useElementBindings(tasks)
const box = ref<HTMLElement>()

let sortable: Sortable | undefined
onMounted(() => {
  sortable = Sortable.create(box.value!.querySelector('ul')!, {
    handle: '.handle',
    forceFallback: true,
    fallbackOnBody: true,
    onMove({ dragged, related }) {
      const isAtRest = !related.matches('.list-move, .list-leave-active')
      if (isAtRest) rows.value.move(Number(dragged.dataset.offset), Number(related.dataset.offset))
      return false // Vue moves the nodes, not Sortable.
    },
  })
})
onUnmounted(() => sortable?.destroy())
</script>

<template>
  <div ref="box">
    <ForEach v-slot="{ row }" :data="rows" :as="TransitionGroup" tag="ul" name="list">
      <li class="row" :data-offset="row.$offset">
        <span class="handle" aria-hidden="true">☰</span>
        <b>{{ row.element }}</b>
        <input placeholder="A note, kept only in the DOM" aria-label="Note" />
        <button :aria-label="`Move ${row.element} up`" @click="row.$moveTo(row.$offset - 1)">↑</button>
        <button :aria-label="`Remove ${row.element}`" @click="row.$remove">×</button>
      </li>
    </ForEach>
    <div class="row"><button @click="rows.insert(0, 'Fix')">Add a task</button></div>
  </div>
  <pre>{{ tasks }}</pre>
</template>

<style scoped>
.handle {
  padding: 0.25rem;
  cursor: grab;
  user-select: none;
  touch-action: none;
}
b {
  width: 3rem;
}
.sortable-ghost {
  opacity: 0.35;
}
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
  transform: translateX(2rem);
}
.list-leave-active {
  position: absolute;
  width: 100%;
}
</style>
