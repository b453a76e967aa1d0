/** For each new position, the old position it came from, or -1. */
export type Origins = number[]

export const NO_MARK = Symbol()

/** Marks a position. Positions with equal marks match, in order. */
export type Rule<Side> = (side: Side, position: number) => unknown

/** Pairs new positions with old ones in linear time: the common head and tail, then the middle rule by rule. */
export function match<Side extends { items: unknown[] }>(
  before: Side,
  after: Side,
  isUnchanged: (oldPosition: number, position: number) => boolean,
  rules: Rule<Side>[],
): Origins {
  let start = 0
  let oldEnd = before.items.length
  let end = after.items.length
  const origins: Origins = Array(end).fill(-1)
  while (start < oldEnd && start < end && isUnchanged(start, start)) origins[start] = start++
  while (start < oldEnd && start < end && isUnchanged(oldEnd - 1, end - 1)) origins[--end] = --oldEnd

  const taken = new Uint8Array(oldEnd)
  // Duplicates queue up as a linked list: `shift` on an array is not constant time.
  const nextInQueue = new Int32Array(oldEnd)
  for (const rule of rules) {
    const queues = new Map<unknown, number>()
    for (let old = oldEnd - 1; old >= start; old--) {
      const mark = taken[old] ? NO_MARK : rule(before, old)
      if (mark !== NO_MARK) {
        nextInQueue[old] = queues.get(mark) ?? -1
        queues.set(mark, old)
      }
    }
    for (let position = start; queues.size && position < end; position++) {
      const mark = origins[position] < 0 ? rule(after, position) : NO_MARK
      const old = queues.get(mark) ?? -1
      if (old >= 0) {
        queues.set(mark, nextInQueue[old])
        taken[old] = 1
        origins[position] = old
      }
    }
  }
  return origins
}

/** Gives each unmatched position the unmatched old one that followed the same neighbour, if `replaces` agrees. */
export function matchReplacements(
  origins: Origins,
  oldLength: number,
  replaces: (oldPosition: number, position: number) => boolean,
): Origins {
  const taken = new Uint8Array(oldLength)
  for (const old of origins) if (old >= 0) taken[old] = 1
  let candidate = 0
  return origins.map((old, position) => {
    if (old < 0 && taken[candidate] === 0 && replaces(candidate, position)) taken[(old = candidate)] = 1
    if (old >= 0) candidate = old + 1
    return old
  })
}
