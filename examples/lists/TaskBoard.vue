<script setup lang="ts">
import { ref, useTemplateRef } from 'vue'
import BoardColumn, { type Card } from './BoardColumn.vue'

const columns = ref<{ name: string; cards: Card[] }[]>([
  { name: 'To do', cards: [{ title: 'Plan' }, { title: 'Build' }, { title: 'Test' }, { title: 'Ship' }] },
  { name: 'Doing', cards: [{ title: 'Sketch' }] },
  { name: 'Done', cards: [] },
])
const search = ref('')
const views = useTemplateRef('views')

function passOn(card: Card, from: number) {
  const { name } = columns.value[(from + 1) % columns.value.length]!
  views.value!.find((view) => view!.$props.name === name)!.receive(card)
}
</script>

<template>
  <div class="wide">
    <div class="row"><input v-model.trim="search" type="search" placeholder="Search" aria-label="Find a card" /></div>
    <div class="board">
      <BoardColumn
        v-for="(column, at) in columns"
        :key="column.name"
        ref="views"
        v-model="column.cards"
        :name="column.name"
        :search="search"
        @pass="passOn($event, at)"
      />
    </div>
  </div>
  <pre>{{ columns.map(({ name, cards }) => `${name}: ${cards.map(({ title }) => title)}`).join('\n') }}</pre>
</template>
