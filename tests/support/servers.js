// Servers that do to a list what real ones do. Each holds two records, whose elements have the same ids.
import { clone, delay } from './plain.js'

const each = (change) => (list, context) => list.map((item) => ({ ...item, ...change(item, context) }))

/** Each turns the list that was sent into the one that is stored, or throws. */
export const habits = {
  stamps: each((_, { next }) => ({ updatedAt: next() })),
  'converts a type': each(({ rank }) => ({ rank: `${rank}` })),
  'drops a field': each(() => ({ rank: undefined })),
  sorts: (list) => list.toSorted((a, b) => b.title.localeCompare(a.title)),
  trims: each(({ title }) => ({ title: title.trim() })),
  'checks versions': each(({ id, version }, { stored }) => {
    const old = stored.find((item) => item.id === id)
    if (old && old.version !== version) throw new Error('409')
    return { version: (old?.version ?? 0) + 1 }
  }),
}

const replaceNewIds = (list, context) =>
  list.map(({ id, steps, ...rest }) => ({
    ...rest,
    id: /^new/.test(id) ? context.next() : id,
    ...(steps && { steps: replaceNewIds(steps, context) }),
  }))

/** The recipe does not suit a server with one of these. */
const badHabits = { 'replaces a temporary id': replaceNewIds }

export function createServer(names, latency) {
  const todos = (...titles) => titles.map((title, at) => ({ id: at + 1, title, rank: 0, version: 1, updatedAt: 0 }))
  let [counter, openSaves] = [100, 0]
  const next = () => ++counter

  const server = {
    records: { home: todos('a', 'b'), work: todos('x', 'y') },
    isDown: false,
    losesAnswers: false,
    saves: 0,
    failures: 0,
    mostOpenSaves: 0,
    titlesOf: (key) => server.records[key].map(({ title }) => title).sort(),

    /** Slower than a save, so that its answer can be out of date. */
    async get(key) {
      const list = clone(server.records[key])
      await delay(latency * 1.5)
      if (server.isDown) throw new Error('503')
      return list
    },

    async put(key, sent) {
      const body = clone(sent)
      server.mostOpenSaves = Math.max(server.mostOpenSaves, ++openSaves)
      try {
        await delay(latency / 2)
        if (server.isDown) throw new Error('503')
        const context = { stored: server.records[key], next }
        const answer = clone(names.reduce((list, name) => (habits[name] ?? badHabits[name])(list, context), body))
        server.records[key] = clone(answer)
        server.saves++
        await delay(latency / 2)
        if (server.losesAnswers) throw new Error('504')
        return answer
      } catch (error) {
        server.failures++
        throw error
      } finally {
        openSaves--
      }
    },
  }
  return server
}

/** Takes one element at a time, and gives it its id. It also trims and stamps, so an answer is no echo. */
export function createNumberingServer(latency) {
  let lastId = 100
  const afterTrip =
    (handle) =>
    async (...args) => {
      const body = clone(args)
      await delay(latency / 2)
      if (server.isDown) throw new Error('503')
      const answer = handle(...body)
      await delay(latency / 2)
      return answer
    }
  function store(id, { title }) {
    server.titles.set(id, title.trim())
    return { id, title: title.trim(), updatedAt: Date.now() }
  }
  function known(id) {
    if (!server.titles.has(id)) throw new Error('404')
    return id
  }
  const server = {
    titles: new Map(),
    isDown: false,
    post: afterTrip((todo) => store(++lastId, todo)),
    put: afterTrip((id, todo) => store(known(id), todo)),
    delete: afterTrip((id) => server.titles.delete(known(id))),
  }
  return server
}
