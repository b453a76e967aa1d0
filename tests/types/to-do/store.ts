import { defineStore } from 'pinia'
import { ref } from 'vue'

export interface Todo {
  id: number
  title: string
  isDone: boolean
}

export const useTodoStore = defineStore('todos', () => {
  const todos = ref<Todo[]>([])
  const archive = ref<Todo[]>([])
  const remove = (todo: Todo) => todos.value.splice(todos.value.indexOf(todo), 1)
  const rename = (id: number, title: string) => (todos.value.find((todo) => todo.id === id)!.title = title)
  return { todos, archive, remove, rename }
})
