// With `close() { list.splice(list.indexOf(this), 1) }`, `row.close()` must be called on the element, not on the row.
// Yet a callback or a component in a field must stay the same function. Only its source tells which it is.

export type AnyFunction = (...args: unknown[]) => unknown

const CLASS_OR_ARROW = /^(class\b|(async\s*)?(\(|[\w$]+\s*=>))/

const verdicts = /* @__PURE__ */ new WeakMap<AnyFunction, boolean>()

export function usesThis(method: AnyFunction): boolean {
  if (!verdicts.has(method)) {
    const source = Function.prototype.toString.call(method)
    verdicts.set(method, /\b(this|super)\b/.test(source) && !CLASS_OR_ARROW.test(source))
  }
  return verdicts.get(method)!
}

const originals = /* @__PURE__ */ new WeakMap<object, AnyFunction>()

/** A proxy and no closure, so that the function's own properties stay within reach, as in `row.save.cancel()`. */
export function bind(method: AnyFunction, chooseThis: (caller: unknown) => unknown): AnyFunction {
  const bound = new Proxy(method, { apply: (_, caller, args) => Reflect.apply(method, chooseThis(caller), args) })
  originals.set(bound, method)
  return bound
}

/** `{ ...row }` has the row's bound functions, which must not act on that row from their new object. */
export const unbind = <T>(value: T): T => (originals.get(value as object) as T) ?? value
