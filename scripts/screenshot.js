// Takes the README's picture of the playground.
import { createServer } from 'vite'
import { launchChromium, openPage } from './chromium.js'

const server = await (await createServer({ root: 'examples', logLevel: 'error' })).listen()
const browser = await launchChromium()
const { page } = await openPage(browser, server.resolvedUrls.local[0], { viewport: { width: 1000, height: 690 } })
await page.getByLabel('Colour 2').fill('red, still focused')
await page.locator('#people').evaluate((node) => scrollTo(0, node.offsetTop - 14))
await page.screenshot({ path: 'docs/playground.png' })
await Promise.all([browser.close(), server.close()])
