// What the playground's slow server says of edits that are not saved.
import { createServer } from 'vite'
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'

let server, browser, page, printed, example

beforeAll(async () => {
  server = await (await createServer({ root: 'examples', logLevel: 'error' })).listen()
  browser = await launchChromium()
})
afterAll(() => Promise.all([browser?.close(), server?.close()]))

beforeEach(async () => {
  ;({ page, printed } = await openPage(browser, server.resolvedUrls.local[0]))
  example = page.locator('#server .example')
})
afterEach(async () => {
  await page.close()
  expect(printed).toEqual([])
})

const firstGuest = () => example.getByLabel('Guest', { exact: true }).first()
const alerts = () => example.getByRole('alert').allTextContents()
const status = () => example.getByRole('status').textContent()

async function typeInFirstGuest(text) {
  await firstGuest().click()
  await page.keyboard.press('End')
  await page.keyboard.type(text)
}

test('a save that failed on the other evening says so, and can be tried again from here', async () => {
  await example.getByLabel('The server is down').check()
  await typeInFirstGuest('!')
  await example.getByLabel('Evening').press('ArrowDown')
  await expect.poll(alerts).toEqual([expect.stringMatching(/^Friday was not saved.*503/)])
  expect([await firstGuest().inputValue(), await status()]).toEqual(['Alan', 'Not saved'])

  await example.getByLabel('The server is down').uncheck()
  await typeInFirstGuest('?')
  await expect.poll(status).toBe('Saving Saturday…')
  await expect.poll(status).toBe('Not saved')
  await example.getByRole('button', { name: 'Try again' }).click()
  await expect.poll(status).toBe('Saved')
  await example.getByLabel('Evening').press('ArrowUp')
  expect([await alerts(), await example.locator('pre').textContent()]).toEqual([[], expect.stringContaining('Ada!')])
})

const focusedRole = () => page.evaluate(() => document.activeElement.role)

test('Try again leaves the focus on the status, from where Tab reaches it after another failure', async () => {
  await example.getByLabel('The server is down').check()
  await typeInFirstGuest('!')
  await example.getByRole('button', { name: 'Try again' }).press('Enter')
  expect([await focusedRole(), await status()]).toEqual(['status', 'Saving Friday…'])
  await expect.poll(status).toBe('Not saved')
  await example.getByLabel('The server is down').evaluate((box) => box.click())
  for (const key of ['Tab', 'Enter']) await page.keyboard.press(key)
  await expect.poll(status).toBe('Saved')
  expect(await focusedRole()).toBe('status')
})

test('a draft that could not be saved can be given up, and the next edit is saved', async () => {
  await example.getByLabel('The server is down').check()
  await typeInFirstGuest('!')
  await example.getByRole('button', { name: 'Discard changes' }).press('Enter')
  expect([await firstGuest().inputValue(), await alerts(), await status()]).toEqual(['Ada', [], 'Saved'])
  expect(await focusedRole()).toBe('status')
  await example.getByLabel('The server is down').uncheck()
  await typeInFirstGuest('?')
  await expect.poll(() => example.locator('pre').textContent()).toContain('"Ada?"')
})

test('guests are added where there is no crypto.randomUUID, as on plain HTTP', async () => {
  await page.evaluate(() => delete Crypto.prototype.randomUUID)
  for (const name of ['Bo', 'Cy']) {
    await example.getByRole('button', { name: 'Add a guest' }).click()
    await page.keyboard.type(name)
  }
  await expect.poll(status).toBe('Saved')
  const guests = JSON.parse(await example.locator('pre').textContent())
  expect([guests.map(({ name }) => name).join(), new Set(guests.map(({ id }) => id)).size]).toEqual([
    'Ada,Grace,Bo,Cy',
    4,
  ])
})

test('a reload asks first, but only while an edit is unsaved', async () => {
  const questions = []
  page.on('dialog', (dialog) => {
    questions.push(dialog.type())
    return dialog.dismiss()
  })
  await example.getByLabel('The server is down').check()
  await typeInFirstGuest('!')
  await page.evaluate(() => void setTimeout(() => location.reload()))
  await expect.poll(() => questions).toEqual(['beforeunload'])
  expect(await firstGuest().inputValue()).toBe('Ada!')

  await example.getByRole('alert').waitFor()
  await example.getByLabel('The server is down').uncheck()
  await example.getByRole('button', { name: 'Try again' }).click()
  await expect.poll(status).toBe('Saved')
  await page.reload()
  expect([await firstGuest().inputValue(), questions.length]).toEqual(['Ada', 1])
})
