import { toRaw } from 'vue'
import { assign } from '../base/fields.js'
import type { Fields } from '../base/values.js'
import { descend, isKin } from './lineage.js'
import { copyPlain, isPlain, storedFields } from './plain.js'

/** An object inside an element, and the way to it. The element itself has no parent. */
export interface Place {
  /** As reactive as the source gives it. */
  value: Fields
  parent?: Place
  name?: PropertyKey
}

export const placeIn = (parent: Place, name: PropertyKey): Place => ({
  value: parent.value[name] as Fields,
  parent,
  name,
})

function search(start: Place, wanted: Fields): Place | undefined {
  const queue = [start]
  const seen = new Set<unknown>()
  for (const place of queue) {
    if (isKin(place.value, wanted)) return place
    for (const [name, value] of isPlain(place.value) ? storedFields(toRaw(place.value)) : []) {
      if (isPlain(value) && !seen.has(value)) {
        seen.add(value)
        queue.push(placeIn(place, name))
      }
    }
  }
}

/** Where a place's object is in the current version of the element: where it was, near there, or anywhere. */
export function relocate(place: Place, root: Place): Place | undefined {
  const parent = place.parent && relocate(place.parent, root)
  const unmoved = parent && placeIn(parent, place.name!)
  if (unmoved && isKin(unmoved.value, place.value)) return unmoved
  return (parent && search(parent, place.value)) ?? search(root, place.value)
}

/** Whether `now` is what has become of `then`, rather than a second place that holds the same object. */
export function isSamePlace(then: Place | undefined, now: Place | undefined): boolean {
  if (!then || !now) return then === now
  return (
    isKin(then.value, now.value) &&
    isSamePlace(then.parent, now.parent) &&
    (then.name === now.name || !isKin(toRaw(now.parent!.value)[then.name!], then.value))
  )
}

/** The element with `next` at `place`: the path is copied and all else is shared. */
export function rebuild(place: Place, next: object): object {
  descend(toRaw(place.value), next)
  if (!place.parent) return next
  const container = copyPlain(toRaw(place.parent.value))
  assign(container, place.name!, next)
  return rebuild(place.parent, container)
}
