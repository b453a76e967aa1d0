// The first click of a double click may remove, add or move a row. The second would then land on whatever has come
// under the pointer, and press or focus it. Such a click is a stray.

export function ignoreStrayClicks() {
  let hasPageMoved = () => true // A double click on a link began on another page.
  let isStray = false

  function judgePress({ detail: clickCount, clientX, clientY }) {
    isStray = clickCount > 1 && hasPageMoved()
    if (clickCount > 1) return
    // Later clicks are judged at this point, not their own: a phone counts a quick tap on a neighbour as a second one.
    const pressed = document.elementFromPoint(clientX, clientY)
    hasPageMoved = () => document.elementFromPoint(clientX, clientY) !== pressed
  }

  function swallowIfStray(event) {
    // A click by keyboard has a count of 0.
    if (!isStray || event.detail < 2) return
    event.preventDefault()
    event.stopImmediatePropagation()
  }

  addEventListener('mousedown', judgePress, { capture: true })
  for (const type of ['mousedown', 'mouseup', 'click', 'dblclick']) {
    addEventListener(type, swallowIfStray, { capture: true })
  }
}
