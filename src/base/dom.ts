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
  // If a focused form has `<input name="shadowRoot">`, its `shadowRoot` is that input, which has no `activeElement`.
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused
}

/** False if the page's own code has put the focus somewhere since `then` had it. */
export const isFocusFree = (then: Element | null | undefined): boolean =>
  [then, document.body, null].includes(focusedControl())

/** The node and all that hold it, also beyond a shadow root. */
export function ancestryOf(node: Node): Set<Node> {
  const ancestry = new Set<Node>()
  for (let next: Node | null = node; next; next = next instanceof ShadowRoot ? next.host : next.parentNode) {
    ancestry.add(next)
  }
  return ancestry
}

/** Where the event began, also inside a custom element. Ask while it is being dispatched. */
export const originOf = (event: Event): Node => event.composedPath()[0] as Node

/** The event, while its listeners are still running. Keep it weakly, since it holds its target. */
export function underWay<Kind extends Event>(kept: WeakRef<Kind> | undefined): Kind | undefined {
  const event = kept?.deref()
  return event?.eventPhase ? event : undefined
}

/** Listens before the page's own elements do. A second call with the same listeners adds nothing. */
export function listenFirst(
  listeners: Record<string, (event: never) => void>,
  target: EventTarget | null = globalThis.document?.defaultView,
): void {
  for (const [type, listener] of Object.entries(listeners)) {
    target?.addEventListener(type, listener as EventListener, { capture: true })
  }
}

const isField = (node: unknown): node is HTMLInputElement =>
  !!(node as Element | undefined)?.matches?.('input, textarea, select') || (node as HTMLElement)?.isContentEditable

/** The field that is reporting what the user has typed or picked, or else the one that they are in. */
export function activeField(): HTMLInputElement | undefined {
  const event = globalThis.document?.defaultView?.event
  return [event?.composedPath()[0], focusedControl()].find(isField)
}

/** What a field shows, and what `:value` last rendered it with. */
export interface Typed {
  value: string
  rendered: string | null
}

/** The text field that the user is in. The value of a checkbox or a radio button only names a choice. */
export function typedField(): Typed | undefined {
  const field = activeField()
  if (!field || field.type === 'checkbox' || field.type === 'radio') return
  return { value: field.value, rendered: field.getAttribute('value') }
}
