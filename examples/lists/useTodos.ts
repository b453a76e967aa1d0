// useSavedRows with TanStack Query.
import { useQuery, useQueryClient } from '@tanstack/vue-query'
import { useSavedRows } from './useSavedRows'

type Todo = { id?: number; title: string }
type Api = { get(key: string): Promise<Todo[]>; put(key: string, todos: Todo[]): Promise<Todo[]> }

export function useTodos(key: () => string, api: Api) {
  const client = useQueryClient()
  const queryOf = (key: string) => ({ queryKey: ['todos', key], queryFn: () => api.get(key) })
  const { data } = useQuery(() => queryOf(key()))

  async function save(key: string, todos: Todo[]) {
    const answer = await api.put(key, todos)
    // A GET that is under way may bring the list from before this save.
    await client.cancelQueries({ queryKey: ['todos', key] })
    client.setQueryData(['todos', key], answer)
    return answer
  }
  // Just after a switch, `data` is still the last record's.
  const saved = (key: string) => data.value && client.getQueryData<Todo[]>(['todos', key])
  return useSavedRows({ key, saved, save })
}
