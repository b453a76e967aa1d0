<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { centsOf, formatCents, type Price } from './cents'
import NumberField from './NumberField.vue'
import { removeKeepingFocus } from './removeKeepingFocus'
import TagEditor from './TagEditor.vue'

export interface Line {
  item: string
  price: Price
  tags: string[]
}

const model = defineModel<Line[]>({ required: true })
const lines = useElementBindings(model)
const addButton = ref<HTMLElement>()
const addLine = () => lines.value.append({ item: '', price: { amount: 0, quantity: 1 }, tags: [] })

function doubleQuantities() {
  lines.value.batch(() => {
    for (const { price } of lines.value) if (price.quantity) price.quantity *= 2
  })
}
</script>

<template>
  <ForEach v-slot="{ row: line }" :data="lines" manage-focus>
    <fieldset>
      <legend>Line {{ line.index + 1 }}</legend>
      <div class="row">
        <input v-model="line.item" placeholder="Item" aria-label="Item" />
        <button type="button" aria-label="Move line up" @click="line.$moveTo(line.$offset - 1)">↑</button>
        <button type="button" @click="removeKeepingFocus(line, $event, addButton)">Remove</button>
      </div>
      <div class="row wrap">
        <NumberField v-model="line.price.quantity" step="any" class="short" aria-label="Quantity" />
        ×
        <NumberField v-model="line.price.amount" step="any" class="short" aria-label="Amount" />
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
