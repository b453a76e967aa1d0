<!-- Plain Vue. types.test.js ports it, and expects an error on each line that has `data-needs-element`. -->
<script setup lang="ts">
import { ref } from 'vue'
import { useTodoStore, type Todo } from './store'
import TodoEditor from './TodoEditor.vue'

const store = useTodoStore()
const emit = defineEmits<{ pick: [todo: Todo] }>()
const editing = ref<Todo>()
const selected = ref(new Set<Todo>())
</script>

<template>
  <template v-for="todo in store.todos" :key="todo.id">
    <input v-model="todo.isDone" type="checkbox" />
    <input v-model.trim="todo.title" :class="{ done: todo.isDone }" />
    <a @click="store.rename(todo.id, todo.title.toUpperCase())">{{ todo.title }}</a>
    <a data-needs-element @click="store.remove(todo)" />
    <a data-needs-element @click="store.todos.splice(store.todos.indexOf(todo), 1)" />
    <a v-if="todo.isDone" data-needs-element @click="store.archive.push(todo)" />
    <a data-needs-element @click="emit('pick', todo)" />
    <a data-needs-element @click="editing = todo" />
    <a data-needs-element :class="{ selected: selected.has(todo) }" />
    <TodoEditor data-needs-element :todo="todo" />
  </template>
</template>
