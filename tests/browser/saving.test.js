// The manual's recipe for a server, with real keys and real requests.
import { resolve } from 'node:path'
import { json } from 'node:stream/consumers'
import { expect, test } from 'vitest'
import { createServer, habits } from '../support/servers.js'
import { useBlankPage } from './blank.js'

const RECIPE = resolve('examples/lists/useTodos.ts')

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

const open = useBlankPage([
  { name: 'api', configureServer: ({ middlewares }) => void middlewares.use('/api/todos', answer) },
])

async function mountEditor(file) {
  // As text, since the test runner would rewrite an `import()`.
  const { useTodos } = await window.eval(`import('/@fs${file}')`)
  const [key, isOpen] = [(window.key = ref('home')), ref(true)]
  const Editor = {
    template: `<ForEach :data="rows" v-slot="{ row }" manage-focus><input v-model.trim="row.title" /></ForEach>
      <button @click="rows.append({ id: newId(), title: '', rank: 0 })">Add</button>
      <button v-if="error" @click="retry">Retry</button>`,
    setup: () => ({ ...useTodos(() => key.value), newId: () => crypto.randomUUID() }),
  }
  show({
    components: { Editor },
    template: '<Editor v-if="isOpen" /><button @click="isOpen = !isOpen">Toggle</button>',
    setup: () => ({ isOpen }),
  })
}

const shown = (page) => page.locator('input').evaluateAll((inputs) => inputs.map(({ value }) => value).sort())

async function typeWithPauses(page, text) {
  for (const word of text.split(/(?<= )/)) {
    await page.keyboard.type(word, { delay: 60 })
    await page.waitForTimeout(800)
  }
}

test('no key is lost, also after a failure', async () => {
  server = createServer(Object.keys(habits), 150)
  const page = await open(mountEditor, RECIPE)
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
  expect([await shown(page), server.failures]).toEqual([expected, 1])
  expect(page.printed.splice(0)).toEqual([expect.stringContaining('503')])
})

test('a switch of record in mid-save leaves each text in its own record', async () => {
  server = createServer(Object.keys(habits), 1000)
  const page = await open(mountEditor, RECIPE)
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

test('an editor that is left and opened again during a save loses no edit', async () => {
  server = createServer(Object.keys(habits), 2000)
  const page = await open(mountEditor, RECIPE)
  for (const text of ['12', '34']) {
    await page.locator('input').first().press('End')
    await page.keyboard.type(text)
    await page.getByText('Toggle').click()
    await page.getByText('Toggle').click()
  }
  await expect.poll(() => server.titlesOf('home')).toEqual(['a1234', 'b'])
  expect([await shown(page), server.failures]).toEqual([['a1234', 'b'], 0])
})
