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

/** As `time`, up to the end of the frame's style, layout and paint. It starts with the frame, so it waits for none. */
export const timeWithPaint = (change) =>
  new Promise((resolve) => {
    requestAnimationFrame(() => {
      const { port1, port2 } = new MessageChannel()
      const start = performance.now()
      port1.onmessage = () => resolve(performance.now() - start)
      change()
      port2.postMessage(null)
    })
  })

/** The times of nine keystrokes. */
export async function typeInto(input) {
  const samples = []
  for (let step = 0; step < 9; step++) {
    const event = new Event('input')
    input.value += 'x'
    await pause()
    samples.push(await time(() => input.dispatchEvent(event)))
  }
  return samples
}

export const pause = () => new Promise((resolve) => setTimeout(resolve))

/**
 * For each operation and contender, the median milliseconds in each round. The contenders take turns, in a shuffled
 * order. The first round only warms up.
 */
export async function inRounds(rounds, names, operations, createRun) {
  // A small list of each stays mounted, as in an app. With none alive, a garbage collection drops V8's optimised code.
  const small = names.map((name) => createRun(name, 4))
  for (const run of small) await run[operations[0]]()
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
  for (const run of small) run.unmount()
  return results
}
