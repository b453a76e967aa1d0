<script setup lang="ts">
import { useRefHistory } from '@vueuse/core'
import { computed, shallowRef } from 'vue'
import { centsOf, formatCents } from './cents'
import InvoiceEditor, { type Line } from './InvoiceEditor.vue'

const lines = shallowRef<Line[]>([
  { item: 'Design', price: { amount: 90, quantity: 6 }, tags: ['web', 'rush'] },
  { item: 'Hosting', price: { amount: 12, quantity: 12 }, tags: ['yearly'] },
])
const { undo, redo, undoStack, redoStack } = useRefHistory(lines)
const total = computed(() => lines.value.reduce((sum, { price }) => sum + centsOf(price), 0))
</script>

<template>
  <div>
    <!-- Above the lines, so that the buttons stay under the pointer as lines come and go. -->
    <div class="row wrap">
      <button type="button" :aria-disabled="!undoStack.length" @click="undo">Undo ({{ undoStack.length }})</button>
      <button type="button" :aria-disabled="!redoStack.length" @click="redo">Redo ({{ redoStack.length }})</button>
    </div>
    <InvoiceEditor v-model="lines" />
    <strong>Total {{ formatCents(total) }}</strong>
  </div>
  <pre tabindex="0">{{ lines }}</pre>
</template>
