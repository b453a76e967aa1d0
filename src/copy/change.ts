import { effect, stop, toRaw } from 'vue'
import { DELETED } from '../base/fields.js'
import type { Fields } from '../base/values.js'
import { unwrap } from './stored.js'

/** Whether writing `value` would leave the field as it is. */
export const isNoChange = (raw: Fields, name: PropertyKey, value: unknown): boolean =>
  value === DELETED ? !Object.hasOwn(raw, name) : name in raw && Object.is(toRaw(raw[name]), unwrap(value))

/** Runs a write so that the effect which makes it does not come to depend on what the write reads. */
export function untracked(write: () => void): void {
  stop(effect(write, { scheduler() {} }))
}
