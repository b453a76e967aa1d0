<script setup lang="ts">
import { ref } from 'vue'
import StepEditor from './StepEditor.vue'

const steps = ref(['Whisk the eggs and fold in the flour', 'Rest', 'Fold in the berries', 'Rest', 'Bake'])
</script>

<template>
  <StepEditor v-model="steps" />
  <pre>{{ steps }}</pre>
</template>
