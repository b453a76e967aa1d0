// Does to a list what real servers do: takes its time, gives ids, counts versions, sets a timestamp, and can be down.
import { ref } from 'vue'

export interface Guest {
  id?: number
  name: string
  version?: number
  updatedAt?: string
}

const LATENCY = 700

export function usePretendServer() {
  const isDown = ref(false)
  const evenings = ref<Record<string, Guest[]>>({
    Friday: [
      { id: 1, name: 'Ada', version: 1 },
      { id: 2, name: 'Grace', version: 1 },
    ],
    Saturday: [{ id: 1, name: 'Alan', version: 1 }],
  })
  let lastId = 2

  function store(guest: Guest, old: Guest | undefined): Guest {
    if (old && old.version !== guest.version) throw new Error('409 Conflict')
    if (old?.name === guest.name) return old
    const version = (old?.version ?? 0) + 1
    return { id: old?.id ?? ++lastId, name: guest.name, version, updatedAt: new Date().toLocaleTimeString() }
  }

  async function save(evening: string, guests: Guest[]): Promise<Guest[]> {
    await new Promise((resolve) => setTimeout(resolve, LATENCY))
    if (isDown.value) throw new Error('503 Service Unavailable')
    const stored = new Map(evenings.value[evening]!.map((guest) => [guest.id, guest]))
    const answer = JSON.parse(JSON.stringify(guests.map((guest) => store(guest, stored.get(guest.id)))))
    evenings.value[evening] = answer
    return answer
  }

  return { evenings, isDown, save }
}
