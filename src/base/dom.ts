const builtInTraps: ProxyHandler<object> = {
  get(node, name) {
    const value = Reflect.get(Object.getPrototypeOf(node), name, node)
    return typeof value === 'function' ? value.bind(node) : value
  },
}

/**
 * A form's fields hide its properties: with `<input name="children">`, `form.children` is that input. So read any node
 * of the user's through this, except for `parentNode` and `nextSibling`, which Vue itself needs intact.
 */
export const builtInsOf = <Kind extends Node>(node: Kind): Kind => new Proxy(node, builtInTraps) as Kind

/** The element that has the focus, also inside a custom element. */
export function focusedControl(): Element | null | undefined {
  let focused = globalThis.document?.activeElement
  // A form's field of this name has no `activeElement`.
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused
}

/** The node and all that hold it, also beyond a shadow root. */
export function ancestryOf(node: Node): Set<Node> {
  const ancestry = new Set<Node>()
  for (let next: Node | null = node; next; next = next instanceof ShadowRoot ? next.host : next.parentNode) {
    ancestry.add(next)
  }
  return ancestry
}

const NOT_TYPED_IN = /^(checkbox|radio|range|color|file|button|submit|reset|image)$/

/** Whether keys edit the element's value. So they do in a number or a date, as in text. */
export function isTypedIn(element: Node | null | undefined): boolean {
  if (!element) return false
  const { localName, type, isContentEditable } = builtInsOf(element as HTMLInputElement)
  return isContentEditable || localName === 'textarea' || (localName === 'input' && !NOT_TYPED_IN.test(type))
}

/** Where the event began, also inside a custom element. Ask while it is being dispatched. */
export const originOf = (event: Event): Node => event.composedPath()[0] as Node

/** The event, while its listeners are still running. Keep it weakly, since it holds its target. */
export function underWay<Kind extends Event>(kept: WeakRef<Kind> | undefined): Kind | undefined {
  const event = kept?.deref()
  return event?.eventPhase ? event : undefined
}

/** Returns a function that tells, now or later, whether the page has prevented the event. */
export function preventionOf(event: { defaultPrevented: boolean }): () => boolean {
  // The page's listeners have yet to run. After that, let go of the event, which holds its target.
  setTimeout(() => (event = { defaultPrevented: event.defaultPrevented }))
  return () => event.defaultPrevented
}

/** Listens before the page's own elements do. A second call with the same listeners adds nothing. */
export function listenFirst(
  listeners: Record<string, (event: never) => void>,
  target: EventTarget | null = globalThis.document?.defaultView,
): void {
  for (const [type, listener] of Object.entries(listeners)) {
    // Otherwise Safari would wait for the listener before it scrolls.
    const passive = /^(wheel|touch)/.test(type)
    target?.addEventListener(type, listener as EventListener, { capture: true, passive })
  }
}

export const isModifier = ({ key }: KeyboardEvent): boolean => /^(Shift|Control|Alt|AltGraph|Meta|CapsLock)$/.test(key)

export const isShortcut = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean =>
  ctrlKey || metaKey || altKey || /^F\d+$/.test(key)

export const breaksLine = ({ inputType }: InputEvent): boolean => /^insert(LineBreak|Paragraph)/.test(inputType)
