<script setup lang="ts">
import { VueDraggable } from 'vue-draggable-plus'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'

export interface Card {
  title: string
}

const props = defineProps<{ name: string; search: string }>()
const emit = defineEmits<{ pass: [card: Card] }>()
const model = defineModel<Card[]>({ required: true })
const cards = useElementBindings(model, {
  filter: ({ title }) => title.toLowerCase().includes(props.search.toLowerCase()),
  reapplyOn: () => props.search,
})

function pass(card: ElementBinding<Card>) {
  emit('pass', card.element)
  card.$remove()
}

// The search would hide a card that is pushed into the model, but not one that the rows add. The focus follows it.
defineExpose({ receive: (card: Card) => cards.value.append(card)[0]!.$focus({ selector: '.pass' }) })
</script>

<template>
  <fieldset>
    <legend>{{ name }}</legend>
    <VueDraggable v-model="cards" tag="ul" group="cards" handle=".handle" :force-fallback="true">
      <ForEach v-slot="{ row: card }" :data="cards" manage-focus>
        <li class="row">
          <span class="handle" aria-hidden="true">☰</span>
          <input v-model="card.title" aria-label="Title" />
          <button type="button" :aria-label="`Move ${card.title} up`" @click="card.$moveTo(card.$offset - 1)">↑</button>
          <button type="button" class="pass" :aria-label="`Move ${card.title} to the next column`" @click="pass(card)">
            →
          </button>
        </li>
      </ForEach>
    </VueDraggable>
    <button type="button" @click="cards.append({ title: '' })">Add a card</button>
  </fieldset>
</template>
