// The manual's two recipes for a server, with real keys and real requests.
import { resolve } from 'node:path'
import { json } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { extractExample } from '../support/manual.js'
import { createServer, habits } from '../support/servers.js'
import { useBlankPage } from './blank.js'

const WITH_DRAFTS = resolve('examples/lists/useTodos.ts')
const WITH_A_COPY = extractExample('saving', 'A local copy')

let server

async function answer(request, response) {
  const key = request.url.slice(1)
  try {
    const list = request.method === 'PUT' ? server.put(key, await json(request)) : server.get(key)
    response.end(JSON.stringify(await list))
  } catch (error) {
    response.writeHead(Number(error.message)).end()
  }
}

const open = useBlankPage([{ name: 'api', configureServer: ({ middlewares }) => void middlewares.use('/api', answer) }])

async function mountEditor(file) {
  // As text, since the test runner would rewrite an `import()`.
  const { useTodos, useAutosave } = await window.eval(`import('/@fs${file}')`)
  async function request(key, options) {
    const response = await fetch(`/api/${key}`, options)
    if (!response.ok) throw new Error(`${response.status}`)
    return response.json()
  }
  const api = { get: request, put: (key, list) => request(key, { method: 'PUT', body: JSON.stringify(list) }) }
  const key = (window.key = ref('home'))
  const saved = useAutosave && shallowRef(await api.get('home'))
  const save = async (list) => (saved.value = await api.put('home', list))
  show({
    template: `<ForEach :data="rows" v-slot="{ row }" manage-focus><input v-model.trim="row.title" /></ForEach>
      <button @click="rows.append({ title: '', rank: 0, ...newId() })">Add</button>
      <button v-if="error" @click="retry">Retry</button>`,
    setup: () => ({
      ...(useTodos ? useTodos(() => key.value, api) : useAutosave(() => saved.value, save)),
      newId: () => useAutosave && { id: crypto.randomUUID() },
    }),
  })
}

const shown = (page) => page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value).sort())

async function typeWithPauses(page, text) {
  for (const word of text.split(/(?<= )/)) {
    await page.keyboard.type(word, { delay: 60 })
    await page.waitForTimeout(800)
  }
}

test.each([
  ['a draft for each record', WITH_DRAFTS, Object.keys(habits), 1],
  ['a local copy', WITH_A_COPY, ['stamps', 'converts a type', 'drops a field', 'sorts', 'trims'], 0],
])('%s loses no key, and survives a failure', async (_, file, names, insertions) => {
  server = createServer(names, 150)
  const page = await open(mountEditor, file)
  await page.locator('input').first().press('End')
  await typeWithPauses(page, 'How old are you today')
  await page.getByText('Add').click()
  await typeWithPauses(page, 'new one')
  await expect.poll(() => server.titlesOf('home')).toContain('new one')
  server.isDown = true
  await page.keyboard.type('!')
  await page.getByText('Retry').waitFor()
  server.isDown = false
  await page.getByText('Retry').click()
  const expected = ['aHow old are you today', 'b', 'new one!']
  await expect.poll(() => server.titlesOf('home')).toEqual(expected)
  expect([await shown(page), server.insertions, server.failures]).toEqual([expected, insertions, 1])
  expect(page.printed.splice(0)).toEqual([expect.stringContaining('503')])
})

test('a switch of record in mid-save leaves each text in its own record', async () => {
  server = createServer(Object.keys(habits), 1000)
  const page = await open(mountEditor, WITH_DRAFTS)
  for (const [key, first] of [
    ['work', 'x'],
    ['home', 'a'],
  ]) {
    await page.evaluate((next) => (window.key.value = next), key)
    await expect.poll(() => shown(page)).toContain(first)
    await page.locator('input').first().press('End')
    await page.keyboard.type(` at ${key}`)
  }
  await expect.poll(() => ['work', 'home'].flatMap(server.titlesOf)).toEqual(['x at work', 'y', 'a at home', 'b'])
  expect([await shown(page), server.failures]).toEqual([['a at home', 'b'], 0])
})
