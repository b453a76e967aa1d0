/** For each new position, the old position it came from, or -1. */
export type Origins = number[]

export const NO_MARK = Symbol()

/** Marks a position. Positions with equal marks match, in order. */
export type Rule<Side> = (side: Side, position: number) => unknown

type Elements = { elements: unknown[] }

type Pairing = (oldPosition: number, position: number) => boolean

/** Past this many changes, looking for what has not moved costs more than it saves. */
const FEW_CHANGES = 16

/** A swap leaves most of the middle where it was. Duplicates of what did change are left to match in order. */
function findUnmoved(before: Elements, after: Elements, isUnchanged: Pairing, start: number, end: number): number[] {
  if (before.elements.length !== after.elements.length) return []
  const unmoved: number[] = []
  const changed = new Set<unknown>()
  for (let position = start; position < end; position++) {
    if (isUnchanged(position, position)) unmoved.push(position)
    else changed.add(before.elements[position]).add(after.elements[position])
    if (changed.size > FEW_CHANGES) return []
  }
  return unmoved.filter((position) => !changed.has(after.elements[position]))
}

/** Pairs new positions with old ones in linear time: the common head and tail, then the middle rule by rule. */
export function match<Side extends Elements>(
  before: Side,
  after: Side,
  isUnchanged: Pairing,
  rules: Rule<Side>[],
  skipsUnmoved = true,
): Origins {
  let start = 0
  let oldEnd = before.elements.length
  let end = after.elements.length
  const origins: Origins = Array(end).fill(-1)
  const hasMiddle = () => start < oldEnd && start < end
  for (; hasMiddle() && isUnchanged(start, start); start++) origins[start] = start
  for (; hasMiddle() && isUnchanged(oldEnd - 1, end - 1); oldEnd--, end--) origins[end - 1] = oldEnd - 1
  if (!hasMiddle()) return origins

  const isTaken = new Uint8Array(oldEnd)
  for (const position of skipsUnmoved ? findUnmoved(before, after, isUnchanged, start, end) : []) {
    origins[position] = position
    isTaken[position] = 1
  }
  // Duplicates queue up as a linked list: `shift` on an array is not constant time.
  const nextInQueue = new Int32Array(oldEnd)
  for (const rule of rules) {
    const queues = new Map<unknown, number>()
    for (let old = oldEnd - 1; old >= start; old--) {
      const mark = isTaken[old] ? NO_MARK : rule(before, old)
      if (mark === NO_MARK) continue
      nextInQueue[old] = queues.get(mark) ?? -1
      queues.set(mark, old)
    }
    for (let position = start; queues.size && position < end; position++) {
      if (origins[position] >= 0) continue
      const mark = rule(after, position)
      const old = queues.get(mark) ?? -1
      if (old < 0) continue
      queues.set(mark, nextInQueue[old])
      isTaken[old] = 1
      origins[position] = old
    }
  }
  return origins
}

function takenIn(origins: Origins, oldLength: number): Uint8Array {
  const isTaken = new Uint8Array(oldLength)
  for (const old of origins) if (old >= 0) isTaken[old] = 1
  return isTaken
}

/** Matches the positions that `origins` leaves over with `matchElements`, if both sides have some. */
export function matchLeftovers<Side extends Elements>(
  before: Side,
  after: Side,
  origins: Origins,
  isCandidate: (side: Side, position: number) => boolean,
  matchElements: (olds: unknown[], news: unknown[]) => Origins,
): void {
  const positions = [...origins.keys()].filter((position) => origins[position] < 0 && isCandidate(after, position))
  if (!positions.length) return
  const isTaken = takenIn(origins, before.elements.length)
  const olds = [...isTaken.keys()].filter((old) => !isTaken[old] && isCandidate(before, old))
  if (!olds.length) return

  const oldElements = olds.map((old) => before.elements[old])
  const elements = positions.map((position) => after.elements[position])
  matchElements(oldElements, elements).forEach((old, at) => (origins[positions[at]] = olds[old] ?? -1))
}

/** Gives each unmatched position the unmatched old one that followed the same neighbour, if `replaces` agrees. */
export function matchReplacements(origins: Origins, oldLength: number, replaces: Pairing): Origins {
  const isTaken = takenIn(origins, oldLength)
  let candidate = 0
  return origins.map((old, position) => {
    const isReplacement = old < 0 && candidate < oldLength && !isTaken[candidate] && replaces(candidate, position)
    const origin = isReplacement ? candidate : old
    if (origin >= 0) {
      isTaken[origin] = 1
      candidate = origin + 1
    }
    return origin
  })
}
