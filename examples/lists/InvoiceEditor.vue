<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { centsOf, formatCents } from './cents'
import { removeKeepingFocus } from './removeKeepingFocus'
import TagEditor from './TagEditor.vue'

export interface Line {
  item: string
  price: { amount: number; quantity: number }
  tags: string[]
}

const model = defineModel<Line[]>({ required: true })
const lines = useElementBindings(model)
const addButton = ref<HTMLElement>()
const addLine = () => lines.value.append({ item: '', price: { amount: 0, quantity: 1 }, tags: [] })

function doubleQuantities() {
  lines.value.batch(() => {
    for (const line of lines.value) line.price.quantity *= 2
  })
}
</script>

<template>
  <ForEach v-slot="{ row: line }" :data="lines" manage-focus>
    <fieldset>
      <legend>Line {{ line.index + 1 }}</legend>
      <div class="row">
        <input v-model="line.item" aria-label="Item" />
        <button type="button" aria-label="Move line up" @click="line.$moveTo(line.$offset - 1)">↑</button>
        <button type="button" @click="removeKeepingFocus(line, $event, addButton)">Remove</button>
      </div>
      <div class="row wrap">
        <input v-model="line.price.quantity" type="number" step="any" class="short" aria-label="Quantity" />
        ×
        <input v-model="line.price.amount" type="number" step="any" class="short" aria-label="Amount" />
        = {{ formatCents(centsOf(line.price)) }}
      </div>
      <TagEditor v-model="line.tags" />
    </fieldset>
  </ForEach>
  <div class="row wrap">
    <button ref="addButton" type="button" @click="addLine">Add line</button>
    <button type="button" @click="doubleQuantities">Double all quantities</button>
  </div>
</template>
