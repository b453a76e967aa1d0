<script setup lang="ts">
import { computed, shallowReactive } from 'vue'
import InvoiceEditor, { type Line } from './InvoiceEditor.vue'

const history = shallowReactive<Line[][]>([
  [
    { item: 'Design', price: { amount: 90, quantity: 6 }, tags: ['web', 'rush'] },
    { item: 'Hosting', price: { amount: 12, quantity: 12 }, tags: ['yearly'] },
  ],
])
const lines = computed(() => history[history.length - 1]!)
const total = computed(() => lines.value.reduce((sum, { price }) => sum + price.amount * price.quantity, 0))
const undo = () => history.length > 1 && history.pop()
</script>

<template>
  <div>
    <InvoiceEditor :model-value="lines" @update:model-value="history.push($event)" />
    <div class="row">
      <button :aria-disabled="history.length < 2" @click="undo">Undo ({{ history.length - 1 }})</button>
      <strong>Total {{ total }}</strong>
    </div>
  </div>
  <pre tabindex="0">{{ lines }}</pre>
</template>
