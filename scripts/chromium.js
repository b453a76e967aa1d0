import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome']
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)))
  const found = process.env.CHROMIUM ?? candidates.find(existsSync)
  if (!found) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to its executable.')
  return found
}

export const launchChromium = (args = []) =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', ...args] })

/** Opens a page. `printed` collects its console output and errors, less the greetings of Vite and Vue. */
export async function openPage(browser, url, options) {
  const page = await browser.newPage(options)
  page.setDefaultTimeout(20_000)
  const printed = []
  page.on(
    'console',
    (message) => /^\[vite\] conn|^You are running a development/.test(message.text()) || printed.push(message.text()),
  )
  page.on('pageerror', (error) => printed.push(`${error}`))
  await page.goto(url)
  return { page, printed }
}
