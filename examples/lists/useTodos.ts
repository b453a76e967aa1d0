// useSavedRows with Pinia and TanStack Query. Add with `rows.append({ id: newId(), title: '' })`.
import { useQuery, useQueryClient } from '@tanstack/vue-query'
import { defineStore } from 'pinia'
import { useDrafts, useSavedRows } from './useSavedRows'

type Todo = { id: string; title: string }

/** Saves go one at a time, so a request that hung for ever would hold up all later edits. */
const TIMEOUT = 15_000

async function request(key: string, options?: RequestInit): Promise<Todo[]> {
  const signal = AbortSignal.timeout(TIMEOUT)
  const response = await fetch(`/api/todos/${encodeURIComponent(key)}`, { ...options, signal })
  if (!response.ok) throw new Error(`${response.status}`)
  return response.json()
}

export const useTodoDrafts = defineStore('todo-drafts', () => {
  const client = useQueryClient()

  async function save(key: string, todos: Todo[]) {
    const headers = { 'Content-Type': 'application/json' }
    const answer = await request(key, { method: 'PUT', headers, body: JSON.stringify(todos) })
    // A GET that is under way may bring the list from before this save.
    await client.cancelQueries({ queryKey: ['todos', key] })
    client.setQueryData(['todos', key], answer)
    return answer
  }
  return useDrafts({ save, refetch: (key) => client.refetchQueries({ queryKey: ['todos', key] }) })
})

export function useTodos(key: () => string) {
  const client = useQueryClient()
  const queryOf = (key: string) => ({ queryKey: ['todos', key], queryFn: () => request(key) })
  const { data } = useQuery(() => queryOf(key()))
  // Just after a switch, `data` is still the last record's.
  const saved = (key: string) => data.value && client.getQueryData<Todo[]>(['todos', key])
  return useSavedRows({ drafts: useTodoDrafts(), key, saved })
}
