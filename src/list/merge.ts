// Adds to an order without changing it. Knows nothing of Vue or of rows.

/** Beside another item. With no neighbour, at the end. */
export interface Place<T> {
  neighbour?: T
  isAfter?: boolean
}

/** A place between two of `items` that `arrival` sorts between. They need not be sorted: edits have changed some. */
function bisect<T>(items: T[], arrival: T, compare: (a: T, b: T) => number): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (compare(items[middle], arrival) < 0) low = middle + 1
    else high = middle
  }
  return low
}

/** Puts the sorted `arrivals` into `order`. They are compared only with `rivals`, which are some of its items. */
export function sortIn<T>(order: T[], rivals: T[], arrivals: T[], compare: (a: T, b: T) => number): T[] {
  const merged: T[] = []
  let [copied, rivalsPassed] = [0, 0]
  for (const arrival of arrivals) {
    rivalsPassed = Math.max(rivalsPassed, bisect(rivals, arrival, compare))
    while (copied < order.length && order[copied] !== rivals[rivalsPassed]) merged.push(order[copied++])
    merged.push(arrival)
  }
  return merged.concat(order.slice(copied))
}

/** Puts `items` into `order` itself. They go last if it does not have the neighbour. */
export function putAt<T>(order: T[], items: T[], { neighbour, isAfter }: Place<T>): void {
  const found = neighbour ? order.indexOf(neighbour) : -1
  const tail = found < 0 ? [] : order.splice(found + Number(isAfter))
  // A spread would overflow the stack.
  for (const item of items.concat(tail)) order.push(item)
}
