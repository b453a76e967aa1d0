import { isReactive, isRef } from 'vue'
import { describe, fail, warn } from '../base/errors.js'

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
    if (value !== undefined && !accepts(value)) fail(`The ${name} option is ${describe(value)}. Pass ${expected}.`)
  }
}

/** A `filter` or `sort` that is given as a getter type-checks as a filter, and would quietly pass every element. */
export function checkCallback(name: string, callback: unknown, sample: () => unknown): void {
  if (!callback) return
  if (typeof callback !== 'function') {
    fail(`The ${name} option is a ref of ${describe(callback)}. Put a function in it.`)
  }
  const isGetter = callback.length === 0 && typeof sample() === 'function'
  if (isGetter) {
    fail(`The ${name} option is a getter of a function. Pass the function, or wrap the getter in computed().`)
  }
}

const warnedOfBounds = /* @__PURE__ */ new WeakSet<object>()

/** A computed that is read while it runs gives `undefined`, so a page that is clamped by `total` comes out as `NaN`. */
export function warnOfBadBounds(list: object, bounds: readonly unknown[]): void {
  if (!Array.from(bounds).some(Number.isNaN) || warnedOfBounds.has(list)) return
  warnedOfBounds.add(list)
  warn(
    'A bound of the slice option is NaN. If it is worked out from rows.total, the two depend on each other. ' +
      'Leave slice out, and slice the rows: computed(() => rows.value.slice(start.value, end.value)).',
  )
}
