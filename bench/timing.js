import { nextTick } from 'vue'

export const makeItems = (count, text = 'item') =>
  Array.from({ length: count }, (_, id) => ({ id, text: `${text} ${id}`, done: id % 3 === 0 }))

let seed = 1

/** Seeded, so that each run takes the same orders. */
export function shuffled(items) {
  const copy = [...items]
  for (let at = copy.length - 1; at > 0; at--) {
    const other = (seed = (seed * 48271) % 2147483647) % (at + 1)
    ;[copy[at], copy[other]] = [copy[other], copy[at]]
  }
  return copy
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2
}

/** Milliseconds from the change to the patched DOM. No frame can start in between, so there is no layout. */
export async function time(change) {
  const start = performance.now()
  change()
  await nextTick()
  return performance.now() - start
}

export const pause = () => new Promise((resolve) => setTimeout(resolve))

/**
 * For each operation and contender, the median milliseconds in each round. Each contender is mounted alone, in a
 * shuffled order. The first round only warms up.
 */
export async function inRounds(rounds, names, operations, createRun) {
  const results = Object.fromEntries(operations.map((operation) => [operation, {}]))
  for (let round = 0; round <= rounds; round++) {
    for (const name of shuffled(names)) {
      const run = createRun(name)
      window.gc()
      for (const operation of operations) {
        const samples = await run[operation]()
        if (round) (results[operation][name] ??= []).push(median(samples))
      }
      run.unmount()
    }
  }
  return results
}
