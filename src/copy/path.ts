import { toRaw } from 'vue'
import type { Fields } from '../base/values.js'
import { isCopyable, storedFields } from './plain.js'
import { isVersionOf } from './versions.js'

/** The field names that lead from `root` to the nearest version of `wanted`. */
export function findPath(root: unknown, wanted: object): PropertyKey[] | undefined {
  const queue: [value: unknown, path: PropertyKey[]][] = [[toRaw(root), []]]
  const seen = new Set<unknown>()
  for (const [value, path] of queue) {
    if (isVersionOf(value, wanted)) return path
    if (!isCopyable(value) || seen.has(value)) continue
    seen.add(value)
    for (const [name, part] of storedFields(value)) if (typeof part === 'object') queue.push([part, [...path, name]])
  }
}

/** The field of `holder` that has a version of `wanted`: `lastName` if that still does. */
export function findField(holder: Fields, wanted: object, lastName: PropertyKey): PropertyKey | undefined {
  if (isVersionOf(holder[lastName], wanted)) return lastName
  return storedFields(toRaw(holder)).find(([, part]) => isVersionOf(part, wanted))?.[0]
}
