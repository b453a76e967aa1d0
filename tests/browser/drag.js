/** Drags with the mouse, to just before or after the target. */
export async function drag(page, handle, target, side) {
  await target.evaluate((node) => node.scrollIntoView({ block: 'center' }))
  const [from, to] = await Promise.all([handle.boundingBox(), target.boundingBox()])
  const y = side === 'before' ? to.y + 3 : to.y + to.height - 3
  await page.mouse.move(from.x + 5, from.y + 5)
  await page.mouse.down()
  await page.mouse.move(to.x + 10, y, { steps: 10 })
  // Sortable looks for the target on a timer.
  for (const x of [11, 12, 13]) {
    await page.waitForTimeout(100)
    await page.mouse.move(to.x + x, y)
  }
  await page.mouse.up()
}

/** Drags in a straight line, slowly enough that each list on the way takes the item. Leaves the button down. */
export async function carry(page, from, to) {
  const STEPS = 20
  await page.mouse.move(from.x, from.y)
  await page.mouse.down()
  for (let step = 1; step <= STEPS; step++) {
    await page.mouse.move(from.x + ((to.x - from.x) * step) / STEPS, from.y + ((to.y - from.y) * step) / STEPS)
    await page.waitForTimeout(60)
  }
  await page.waitForTimeout(200)
}
