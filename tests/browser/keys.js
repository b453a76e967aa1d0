// Input that Playwright has no word for. All of it comes through the browser, as a user's does.

/** What an Android keyboard reports for every key. */
export const ANDROID_KEY = { key: 'Unidentified', windowsVirtualKeyCode: 229 }

export async function sendKey(page, key) {
  const session = await page.context().newCDPSession(page)
  await session.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', ...key })
  await session.send('Input.dispatchKeyEvent', { type: 'keyUp', key: key.key })
  await session.detach()
}

/** Each `down` after the first is a repeat. */
export async function hold(page, key, times = 10, pause = 0) {
  for (let count = 0; count < times; count++) {
    await page.keyboard.down(key)
    if (pause) await page.waitForTimeout(pause)
  }
  await page.keyboard.up(key)
}

export const nextFrames = (page) =>
  page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))))

export async function turnWheel(page, distance) {
  await page.mouse.wheel(0, distance)
  await nextFrames(page)
}
