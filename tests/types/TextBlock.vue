<script setup lang="ts">
import type { ElementBinding } from 'vue-indexed-rows'

defineProps<{ row: ElementBinding<{ kind: 'text'; text: string }> }>()
</script>

<template>
  <p @click="row.$remove">{{ row.text }}</p>
</template>
