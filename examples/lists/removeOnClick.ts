interface Removable {
  $first: boolean
  $last: boolean
  $remove(): void
}

/** For a row's Remove button. If no row is left to take a keyboard user's focus, `fallback` does. */
export function removeOnClick(row: Removable, event: MouseEvent, fallback?: HTMLElement | null) {
  // `detail` counts the clicks of a mouse, and is 0 for a key. A second click would hit the row that has moved up.
  if (event.detail > 1) return
  if (row.$first && row.$last && !event.detail) fallback?.focus()
  row.$remove()
}
