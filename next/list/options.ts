// Development only: mistakes in the options.
import { isReactive, isRef } from 'vue'
import { describe, fail, warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { idAt } from './entries.js'
import type { Entries } from './entries.js'

/** Catches in development what the types catch for TypeScript users. */
export function checkOptions(options: object): void {
  const isFunction = (value: unknown) => typeof value === 'function'
  const isLive = (value: unknown) => isRef(value) || isFunction(value)
  // A computed is not run here: what it reads may not exist yet.
  const isCallback = (value: unknown) => isFunction(value) || isRef(value)
  const isDuration = (value: unknown) => typeof value === 'number' && value >= 0
  // A reactive array is data, even while it is empty.
  const isListOfLive = (value: unknown) => Array.isArray(value) && !isReactive(value) && value.every(isLive)
  const expectations: [name: string, expected: string, accepts: (value: unknown) => boolean][] = [
    ['id', 'a property name or a function', (value) => /^(string|number|symbol|function)$/.test(typeof value)],
    ['filter', 'a function, or a ref of one', isCallback],
    ['sort', 'a function, or a ref of one', isCallback],
    ['reverse', 'a boolean, ref or getter', (value) => isLive(value) || typeof value === 'boolean'],
    ['slice', '[start, end?], a ref or a getter', (value) => isLive(value) || Array.isArray(value)],
    [
      'reapplyOn',
      'a ref, a getter or an array of those, such as () => props.search, or () => [filters.text, filters.onlyOpen]',
      (value) => isLive(value) || isListOfLive(value),
    ],
    ['startingAt', 'a number, ref or getter', (value) => isLive(value) || typeof value === 'number'],
    ['write', '"in-place" or "copy"', (value) => value === 'in-place' || value === 'copy'],
    [
      'optimistic',
      'true, false, or milliseconds from 0 up',
      (value) => typeof value === 'boolean' || isDuration(value),
    ],
  ]
  for (const [name, expected, accepts] of expectations) {
    const value = (options as Record<string, unknown>)[name]
    if (value !== undefined && !accepts(value)) fail(`The ${name} option is ${describe(value)}.`, `Pass ${expected}.`)
  }
}

/** A `filter` or `sort` that is given as a getter type-checks as a filter, and would quietly pass every element. */
export function checkCallback(name: string, callback: unknown, sample: () => unknown): void {
  if (!callback) return
  if (typeof callback !== 'function') {
    fail(`The ${name} option is a ref of ${describe(callback)}.`, 'Put a function in it.')
  }
  const isGetter = callback.length === 0 && typeof sample() === 'function'
  if (isGetter) {
    fail(`The ${name} option is a getter of a function.`, 'Pass the function, or wrap the getter in computed().')
  }
}

const warnedOfBounds = /* @__PURE__ */ new WeakSet<object>()

/** A computed that is read while it runs gives `undefined`, so a page that is clamped by `total` comes out as `NaN`. */
export function warnOfBadBounds(list: object, [start, end]: readonly unknown[]): void {
  // A page size of `Infinity` makes only the start `NaN`, and works.
  if (!Number.isNaN(end ?? start) || warnedOfBounds.has(list)) return
  warnedOfBounds.add(list)
  warn(
    'A bound of the slice option is NaN. If it is worked out from rows.total, the two depend on each other. ' +
      'Leave slice out, and slice the rows: computed(() => rows.value.slice(start.value, end.value)).',
  )
}

const warnedOfIds = /* @__PURE__ */ new WeakSet<object>()

/** Asks an `id` function again for one of the `ids` that it has just given: an object if there is one. */
export function warnOfUnstableId(list: object, entries: Entries, ids: unknown[]): void {
  const position = Math.max(ids.findIndex(isObject), 0)
  if (!ids.length || warnedOfIds.has(list) || Object.is(ids[position], idAt(entries, position))) return
  warnedOfIds.add(list)
  warn(
    `The id function gives a new value on each call, such as ${describe(ids[position])}, so a refetch remounts ` +
      'every row. Return a string or number that the element has: for two fields, (e) => `${e.order}:${e.line}`.',
  )
}
