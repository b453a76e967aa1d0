// The manual's recipe for a server, with real keys and real requests.
import { resolve } from 'node:path'
import { json } from 'node:stream/consumers'
import { beforeEach, describe, expect, test } from 'vitest'
import { createServer, habits } from '../support/servers.js'
import { useBlankPage } from './blank.js'

const RECIPE = resolve('examples/lists/useTodos.ts')

let server
/** While set, it answers each save in place of the server. */
let trouble
beforeEach(() => void (trouble = undefined))

// Vite's server is one of node:http, so the browser is on the other end of these sockets.
async function answer(request, response) {
  const key = request.url.slice(1)
  try {
    if (trouble && request.method === 'PUT') return await trouble(await json(request), response)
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
      <button v-if="error" @click="retry">Retry</button>
      <button v-if="error" @click="discard">Discard</button>
      <output>{{ error?.name }} {{ error?.message }}</output>`,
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

describe('a server in trouble', () => {
  async function openEditor(habitNames) {
    server = createServer(habitNames, 100)
    const page = await open(mountEditor, RECIPE)
    await page.locator('input').first().waitFor()
    const type = async (more) => {
      await page.locator('input').first().press('End')
      await page.keyboard.type(more)
    }
    const expectError = (pattern) => expect.poll(() => page.textContent('output'), { timeout: 30_000 }).toMatch(pattern)
    return { page, type, expectError }
  }

  function expectFailedRequests(page, pattern) {
    const printed = page.printed.splice(0)
    expect(printed).not.toEqual([])
    for (const line of printed) expect(line).toMatch(pattern)
  }

  async function storeAndHangUp(list, response) {
    await server.put('home', list)
    response.socket.destroy()
  }

  test("after a 409 the draft stays, and Discard shows the other user's change", async () => {
    const { page, type, expectError } = await openEditor(['checks versions'])
    Object.assign(server.records.home[0], { title: 'ab theirs', version: 2 })
    await type('1')
    await expectError('409')
    expect(await shown(page)).toEqual(['a1', 'b'])
    await page.getByText('Discard').click()
    await expect.poll(() => shown(page)).toEqual(['ab theirs', 'b'])
    await type('!')
    await expect.poll(() => server.titlesOf('home')).toEqual(['ab theirs!', 'b'])
    expectFailedRequests(page, '409')
  })

  test.each([
    ['before it answers', () => {}],
    ['in mid-answer', (_, response) => response.write('[')],
  ])('a save that hangs %s fails, and Retry sends what was typed meanwhile too', async (_, hang) => {
    const { page, type, expectError } = await openEditor(['checks versions'])
    trouble = hang
    await type('123')
    await expectError(/TimeoutError|AbortError/)
    trouble = undefined
    await page.getByText('Retry').click()
    await expect.poll(() => server.titlesOf('home')).toEqual(['a123', 'b'])
    expect([await shown(page), await page.getByText('Retry').count()]).toEqual([['a123', 'b'], 0])
  })

  test('after a lost answer, Retry stores a new element once', async () => {
    const { page, expectError } = await openEditor(['stamps'])
    trouble = storeAndHangUp
    await page.getByText('Add').click()
    await expectError('Failed to fetch')
    trouble = undefined
    await page.getByText('Retry').click()
    await page.locator('input').last().fill('c')
    await expect.poll(() => server.titlesOf('home')).toEqual([...'abc'])
    expect(await shown(page)).toEqual([...'abc'])
    expectFailedRequests(page, 'net::ERR_')
  })

  test('a lost answer is a conflict where versions are checked, and Discard shows what was stored', async () => {
    const { page, type, expectError } = await openEditor(['checks versions'])
    trouble = storeAndHangUp
    await type('1')
    // The browser may send the request again by itself, which is refused already.
    await expectError(/Failed to fetch|409/)
    trouble = undefined
    await page.getByText('Retry').click()
    await expectError('409')
    await page.getByText('Discard').click()
    await expect.poll(() => shown(page)).toEqual(['a1', 'b'])
    await type('2')
    await expect.poll(() => server.titlesOf('home')).toEqual(['a12', 'b'])
    expectFailedRequests(page, /net::ERR_|409/)
  })
})
