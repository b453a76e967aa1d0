// Does to a list what real servers do: takes its time, counts versions, sets a timestamp, and can be down.
import { ref } from 'vue'

export interface Guest {
  id: string
  name: string
  version?: number
  updatedAt?: string
}

const LATENCY = 700

export const isDown = ref(false)

/** What the server holds. It also stands in for the cache, which is therefore never out of date. */
export const evenings = ref<Record<string, Guest[]>>({
  Friday: [
    { id: 'a', name: 'Ada', version: 1 },
    { id: 'b', name: 'Grace', version: 1 },
  ],
  Saturday: [{ id: 'a', name: 'Alan', version: 1 }],
})

function store({ id, name, version }: Guest, old: Guest | undefined): Guest {
  if (old && old.version !== version) throw new Error('409 Conflict')
  if (old?.name === name) return old
  return { id, name, version: (old?.version ?? 0) + 1, updatedAt: new Date().toLocaleTimeString() }
}

export async function save(evening: string, guests: Guest[]): Promise<Guest[]> {
  await new Promise((resolve) => setTimeout(resolve, LATENCY))
  if (isDown.value) throw new Error('503 Service Unavailable')
  const stored = new Map(evenings.value[evening]!.map((guest) => [guest.id, guest]))
  const answer = JSON.parse(JSON.stringify(guests.map((guest) => store(guest, stored.get(guest.id)))))
  evenings.value[evening] = answer
  return answer
}
