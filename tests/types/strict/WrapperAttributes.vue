<script setup lang="ts">
import { ref, TransitionGroup } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const todos = ref([{ id: 1, title: '', isDone: false }])
const rows = useElementBindings(todos)
</script>

<template>
  <ForEach v-slot="{ row }" :data="todos" :as="TransitionGroup" tag="ul" name="list">{{ row.title }}</ForEach>
  <ForEach
    v-slot="{ row }"
    v-model="todos"
    as="ul"
    role="list"
    write="in-place"
    manage-focus
    @click="(event) => event.clientX"
  >
    <input v-model="row.title" />
  </ForEach>
  <ForEach v-slot="item" v-model="todos"><button @click="item.element = { ...item.element }" /></ForEach>
  <button @click="rows = rows.filter((row) => !row.isDone)" />
  <!-- @vue-expect-error no wrapper takes it -->
  <ForEach :data="todos" role="list" />
  <!-- @vue-expect-error no such mode -->
  <ForEach v-model="todos" write="inplace" />
</template>
