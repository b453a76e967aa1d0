<script setup lang="ts">
import { useRefHistory } from '@vueuse/core'
import { shallowRef } from 'vue'
import StepEditor from './StepEditor.vue'

const steps = shallowRef(['Whisk the eggs and fold in the flour', 'Rest', 'Fold in the berries', 'Rest', 'Bake'])
const { undo, redo, canUndo, canRedo } = useRefHistory(steps)
</script>

<template>
  <StepEditor v-model="steps" :can-undo :can-redo @undo="undo" @redo="redo" />
  <pre>{{ steps }}</pre>
</template>
