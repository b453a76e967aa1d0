import { isObject, tagOf } from './values.js'

declare const process: { env: { NODE_ENV?: string } }

export function fail(message: string, Kind: new (message: string) => Error = TypeError): never {
  throw new Kind(`[vue-indexed-rows] ${message}`)
}

/** Names a value in a message, without running any of its code. */
export const describe = (value: unknown): string =>
  isObject(value) ? tagOf(value) : typeof value === 'string' ? `"${value}"` : String(value)

export function warnRemoved(): void {
  // A page with no bundler has no `process`. A `typeof` check would silence bundled development builds too.
  try {
    if (process.env.NODE_ENV !== 'production') {
      console.warn(
        '[vue-indexed-rows] A write was ignored: its row was removed, or the nested value it went through was ' +
          'replaced. Check row.$removed before a delayed write, and read nested values from the row again.',
      )
    }
  } catch {
    // Treated as production.
  }
}
