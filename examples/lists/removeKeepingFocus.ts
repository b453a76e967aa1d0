interface Removable {
  $first: boolean
  $last: boolean
  $remove(): void
}

/** For a row's Remove button. If no row is left to take a keyboard user's focus, `fallback` does. */
export function removeKeepingFocus(row: Removable, click: MouseEvent, fallback: HTMLElement | undefined) {
  const isByKeyboard = click.detail === 0
  if (row.$first && row.$last && isByKeyboard) fallback?.focus()
  row.$remove()
}
