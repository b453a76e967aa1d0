<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import TextBlock from './TextBlock.vue'
import type { Todo } from './to-do/store'
import TodoEditor from './to-do/TodoEditor.vue'

const blocks = ref<({ kind: 'text'; text: string } | { kind: 'rule' })[]>([])
const todos = ref<Todo[]>([])
const rows = useElementBindings(todos)
const tags = ref(['red'])
</script>

<template>
  <ForEach v-slot="item" v-model="todos">
    <TodoEditor :todo="item.element" @click="rows.append(item.row)" @blur="item.element = rows[0]" />
    <!-- @vue-expect-error a row -->
    <TodoEditor :todo="item.row" />
  </ForEach>
  <ForEach v-slot="{ row }" v-model="blocks">
    <template v-if="row.kind === 'text'">
      <input v-model="row.text" :title="row.element.text" />
      <TextBlock :row="row" />
      <!-- @vue-expect-error a row, however it was narrowed -->
      <a @click="blocks.indexOf(row)" />
    </template>
  </ForEach>
  <ForEach v-slot="{ row }" :data="tags">
    <!-- @vue-expect-error a row of a string -->
    <a :title="row" />
  </ForEach>
  <ForEach v-slot="{ row }" :data="[[1, 2]]">
    <i v-for="cell in row" :key="cell">{{ cell.toFixed() }}</i>
  </ForEach>
</template>
