/** The element that has the focus, also inside a custom element. */
export function focusedControl(): Element | null | undefined {
  let focused = globalThis.document?.activeElement
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement
  return focused
}
