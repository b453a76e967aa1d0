import { isRef } from 'vue'
import { describe, fail } from '../base/errors.js'

declare const process: { env: { NODE_ENV?: string } }

function findMistake(options: Record<string, unknown>): string | undefined {
  const isFunction = (value: unknown) => typeof value === 'function'
  const isLive = (value: unknown) => isRef(value) || isFunction(value)
  const expectations: [name: string, expected: string, accepts: (value: unknown) => boolean][] = [
    ['id', 'a property name or a function', (value) => /^(string|number|symbol|function)$/.test(typeof value)],
    ['filter', 'a function', isFunction],
    ['sort', 'a function', isFunction],
    ['reverse', 'a boolean, ref or getter', (value) => isLive(value) || typeof value === 'boolean'],
    ['slice', '[start, end?], a ref or a getter', (value) => isLive(value) || Array.isArray(value)],
    ['startingAt', 'a number, ref or getter', (value) => isLive(value) || typeof value === 'number'],
    ['write', '"in-place" or "copy"', (value) => value === 'in-place' || value === 'copy'],
  ]
  for (const [name, expected, accepts] of expectations) {
    const value = options[name]
    if (value !== undefined && !accepts(value)) return `The ${name} option is ${describe(value)}. Pass ${expected}.`
  }
}

/** Catches in development what the types catch for TypeScript users. See `warnRemoved` for the `try`. */
export function checkOptions(options: object): void {
  let mistake
  try {
    if (process.env.NODE_ENV !== 'production') mistake = findMistake(options as Record<string, unknown>)
  } catch {
    // Treated as production.
  }
  if (mistake) fail(mistake)
}
