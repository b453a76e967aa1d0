// With `close() { list.splice(list.indexOf(this), 1) }`, `row.close()` must be called on the element, not on the row.
// Yet a callback or a component in a field must stay the same function. Only its source tells which it is.
import { toRaw } from 'vue'

export type AnyFunction = (...args: unknown[]) => unknown

const CLASS_OR_ARROW = /^(class\b|(async\s*)?(\(|[\w$]+\s*=>))/

const verdicts = /* @__PURE__ */ new WeakMap<AnyFunction, boolean>()

function usesThis(method: AnyFunction): boolean {
  if (!verdicts.has(method)) {
    const source = Function.prototype.toString.call(method)
    verdicts.set(method, /\b(this|super)\b/.test(source) && !CLASS_OR_ARROW.test(source))
  }
  return verdicts.get(method)!
}

/** An inherited method always does, since one of `Date` or `Map` has no source to read. */
export function needsElementAsThis(element: object, name: PropertyKey, method: unknown): method is AnyFunction {
  // Vue tells plain data from a custom `toString` by comparing it with this one.
  if (name === 'constructor' || method === {}.toString) return false
  return !Object.hasOwn(toRaw(element), name) || usesThis(method as AnyFunction)
}
