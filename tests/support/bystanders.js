// Data that an operation must leave exactly as it was, proxies included.
import assert from 'node:assert/strict'
import { isProxy, reactive, toRaw } from 'vue'

const contentsOf = (container) =>
  (container instanceof Map || container instanceof Set ? [...container.entries()] : Object.entries(container)).flat()

const MOST_WATCHED = 8

export class Bystanders {
  #watched = []

  /** Watches `value` and all that is inside it, short of reactive state. The fields of `stored` may change. */
  watch(value, what, stored) {
    const containers = new Map()
    function note(part) {
      if (typeof part !== 'object' || !part || isProxy(part) || containers.has(part)) return
      containers.set(part, contentsOf(part))
      containers.get(part).forEach(note)
    }
    note(toRaw(value))
    containers.delete(stored)
    this.#watched = [...this.#watched.slice(1 - MOST_WATCHED), { containers, what }]
    return value
  }

  /** An array, Map or Set of proxies, as a computed would cache one. JSON holds only the arrays. */
  createCollection(seed, isForJson, isInPlace) {
    const user = reactive({ name: 'user' })
    const group = { users: [user] }
    const kinds = [[user], [group], new Set([user]), new Map([[1, user]])]
    return this.watch(kinds[seed % (isForJson ? 2 : 4)], 'a collection', isInPlace && group)
  }

  check() {
    for (const { containers, what } of this.#watched) {
      for (const [container, before] of containers) {
        const now = contentsOf(container)
        const isSame = now.length === before.length && now.every((part, at) => Object.is(part, before[at]))
        assert.ok(isSame, `${what} is as it was`)
      }
    }
  }
}
