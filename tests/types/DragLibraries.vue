<script setup lang="ts">
import { ref } from 'vue'
import { VueDraggable } from 'vue-draggable-plus'
import { useElementBindings } from 'vue-indexed-rows'
import Draggable from 'vuedraggable'

const rows = useElementBindings(ref([{ id: 1, title: '' }]))
</script>

<template>
  <VueDraggable v-model="rows">
    <p v-for="row in rows" :key="row.key">{{ row.title }}</p>
  </VueDraggable>
  <Draggable v-model="rows" item-key="key" />
</template>
