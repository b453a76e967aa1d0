// A view that holds still shows an addition where the operation has put it, whatever `filter` and `sort` say.
import type { List } from '../list/list.js'
import type { RowCore } from '../row/core.js'

/** Beside another row, in the direction of the source. With no neighbour, at the end. */
export interface Place {
  neighbour?: RowCore
  isAfter?: boolean
}

/** Puts `cores` into `order` itself. They go last if it does not have the neighbour. */
function putAt(order: RowCore[], cores: RowCore[], { neighbour, isAfter }: Place): RowCore[] {
  const found = neighbour ? order.indexOf(neighbour) : -1
  const tail = found < 0 ? [] : order.splice(found + Number(isAfter))
  // A spread would overflow the stack.
  for (const core of cores.concat(tail)) order.push(core)
  return order
}

export function showInHeldView({ heldView }: List, cores: RowCore[], place: Place): void {
  heldView?.add(cores, (order, isPutBack) => {
    // An object that is put back in the tick of its removal has its old row, which must leave its old place.
    const added = new Set(cores)
    return putAt(isPutBack ? order.filter((core) => !added.has(core)) : order, cores, place)
  })
}
