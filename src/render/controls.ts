// Which of a row's controls is to have the focus. Each function gives candidates, the best first.
import { builtInsOf } from '../base/dom.js'
import { focusedBeside } from './moves.js'

const CONTROLS = 'input, select, textarea, button, summary, a[href], [controls], [tabindex], [contenteditable]'

/** Vue renders `:data-autofocus="false"` as the text "false". */
const AUTOFOCUS = '[autofocus], [data-autofocus]:not([data-autofocus="false"])'

function shownChildrenOf(element: Element): Element[] {
  const { assignedElements, shadowRoot, children } = builtInsOf(element as HTMLSlotElement)
  const slotted = assignedElements?.()
  return slotted?.length ? slotted : [...(shadowRoot?.children ?? children)]
}

/** The element and all that is inside it, in the order of Tab: through open shadow roots and their slots. */
export const elementsIn = (element: Element): Element[] => [element, ...shownChildrenOf(element).flatMap(elementsIn)]

/** A custom element with a closed root may delegate the focus. Only trying tells. */
function isControl(element: Element): element is HTMLElement {
  const { matches, localName, shadowRoot } = builtInsOf(element)
  return matches(CONTROLS) || (localName.includes('-') && !shadowRoot)
}

export const controlsAmong = (elements: Element[]): HTMLElement[] => elements.filter(isControl)

export const hasFocus = (control: Element): boolean => focusedBeside(control) === control

/** By the attribute: `tabIndex` is -1 on some elements that Tab does reach. */
const isSkippedByTab = (element: Element) => Number(builtInsOf(element).getAttribute('tabindex')) < 0

/** Tab enters a group of radios at the one that is checked. */
function withCheckedRadiosFirst(elements: Element[]): Element[] {
  const nameOf = (element: Element) => builtInsOf(element).getAttribute('name')
  const checked = elements.filter((element) => builtInsOf(element).matches('[type=radio][name]:checked'))
  const checkedByName = new Map(checked.reverse().map((radio) => [nameOf(radio), radio]))
  return elements.flatMap((element) => [checkedByName.get(nameOf(element)) ?? [], element].flat())
}

/** For a row that is entered. A component may put a class or `data-autofocus` on an element around its input. */
export function entrancesAmong(elements: Element[], selector?: string): HTMLElement[] {
  const marked = elements.filter((element) => builtInsOf(element).matches(selector ?? AUTOFOCUS))
  // Tab skips the whole of a custom element.
  const skipped = elements
    .filter(isSkippedByTab)
    .flatMap((element) => (builtInsOf(element).shadowRoot ? elementsIn(element) : element))
  const others = [marked.flatMap(elementsIn), selector ? [] : elements]
    .flatMap(withCheckedRadiosFirst)
    .filter((element) => !skipped.includes(element))
  return controlsAmong([...marked, ...others])
}

function kindOf(control: Element): string {
  const { tagName, getAttribute, classList } = builtInsOf(control)
  return `${tagName} ${getAttribute('type')} ${classList[0]}`
}

/** Rows need not have the same controls, so one of the same kind is preferred, counted from the end of the row. */
export function counterpartsOf(control: HTMLElement, siblings: HTMLElement[], others: HTMLElement[]) {
  const isSameKind = (other: Element) => kindOf(other) === kindOf(control)
  const [kin, otherKin] = [siblings.filter(isSameKind), others.filter(isSameKind)]
  const sameText = otherKin.filter((other) => builtInsOf(other).textContent === builtInsOf(control).textContent)
  const byText = sameText.length === 1 ? sameText[0] : undefined
  return [byText, otherKin.at(kin.indexOf(control) - kin.length), others[siblings.indexOf(control)], ...others]
}
