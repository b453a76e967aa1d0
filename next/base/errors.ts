import { isObject, tagOf } from './values.js'

declare const process: { env: { NODE_ENV?: string } }

/** Whether this is a development build. Write `if (DEV)` or `DEV && …`, which scripts/build.js finds and rewrites. */
export let DEV = false
try {
  if (process.env.NODE_ENV !== 'production') DEV = true
} catch {
  // A page with no bundler has no `process`. A `typeof` check would silence bundled development builds too.
}

/** Give the fix as `DEV && '…'`, so that production builds carry only the cause. */
export function fail(cause: string, fix: string | false, Kind: new (message: string) => Error = TypeError): never {
  throw new Kind(`[vue-indexed-rows] ${cause}${fix ? ` ${fix}` : ''}`)
}

/** Call it behind `DEV`, so that the message is dropped too. */
export function warn(message: string): void {
  console.warn(`[vue-indexed-rows] ${message}`)
}

/** Names a value in a message, without running any of its code. */
export function describe(value: unknown): string {
  if (isObject(value)) return tagOf(value)
  return typeof value === 'string' ? `"${value}"` : String(value)
}
