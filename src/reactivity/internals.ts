// All that the package takes from Vue's internals. tests/vue-assumptions.test.js pins each function.
import { getCurrentInstance, isReactive, isReadonly, isShallow, reactive, readonly, shallowReactive } from 'vue'
import type { Ref, VNode } from 'vue'
import type { Fields } from '../base/values.js'

export const RAW_FLAG = '__v_raw'
export const READONLY_FLAG = '__v_isReadonly'
export const SKIP_FLAG = '__v_skip'

export const isVueFlag = (name: PropertyKey): boolean => typeof name === 'string' && name.startsWith('__v_')

/** Gives an item as the reactive `collection` would, without tracking its position. */
export function wrapLike(collection: unknown, item: unknown): unknown {
  if (!item || typeof item !== 'object' || !isReactive(collection)) return item
  const inner = wrapLike((collection as Fields)[RAW_FLAG], item) as object
  return isShallow(collection) ? inner : isReadonly(collection) ? readonly(inner) : reactive(inner)
}

/**
 * `v-bind="object"` copies an object that has the prototype of `attrs`. Any other is kept as the vnode's props,
 * where a row would be compared with itself and never be seen to change.
 */
export const livePropsPrototype = (): object => Object.getPrototypeOf(getCurrentInstance()?.attrs ?? {})

/** Whether assigning to the ref runs the owner's code: a writable `computed`, `defineModel` or a `customRef`. */
export const hasOwnSetter = (ref: Ref<unknown>): boolean => 'setter' in ref || '_set' in ref

/** Runs `change` as one update. Vue exports no batch, but holds back effects while a reactive array's `push` runs. */
export function batch(change: () => void): void {
  let thrown: [unknown] | undefined
  const push = () => {
    // An exception that passed through Vue would leave its batch open for good.
    try {
      change()
    } catch (error) {
      thrown = [error]
    }
  }
  shallowReactive(Object.assign([], { push })).push()
  if (thrown) throw thrown[0]
}

/** Lets a mounted vnode be rendered again as it is, as `v-memo` does. Vue would otherwise clone and compare it. */
export const keepMounted = (vnode: VNode): VNode => Object.assign(vnode, { memo: true })

/** Tracks `probe`, and tells whether `effect` is the subscriber at work. Always false from Vue 3.6 on. */
export function isTrackedBy(probe: Ref<unknown>, effect: object | undefined): boolean {
  void probe.value
  return !!effect && (probe as { dep?: { activeLink?: { sub: object } } }).dep?.activeLink?.sub === effect
}
