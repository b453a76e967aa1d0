// The packed package, installed in fresh apps outside the checkout.
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchChromium, openPage } from '../../scripts/chromium.js'
import { run } from '../../scripts/run.js'

const { devDependencies, jsdelivr, name, unpkg, version } = JSON.parse(readFileSync('package.json'))
const root = mkdtempSync(join(tmpdir(), 'vue-indexed-rows-'))
let browser

beforeAll(async () => {
  run('.', 'npm', 'pack', '--pack-destination', root)
  browser = await launchChromium()
})
afterAll(async () => {
  await browser?.close()
  rmSync(root, { recursive: true })
})

const TARBALL = join(root, `${name}-${version}.tgz`)

function createApp(kind, ...installArguments) {
  const folder = mkdtempSync(join(root, kind))
  cpSync(`tests/consumers/${kind}`, folder, { recursive: true })
  for (const file of ['index.html', 'vite.config.js']) cpSync(`tests/consumers/${file}`, join(folder, file))
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  const tools = ['vite', '@vitejs/plugin-vue', 'typescript', 'vue-tsc'].map(
    (tool) => `${tool}@${devDependencies[tool]}`,
  )
  run(folder, 'npm', 'install', ...tools, ...installArguments)
  return folder
}

/** Opens a folder's files as they are, with no server in between. */
async function openFiles(folder, path) {
  const context = await browser.newContext()
  await context.route('**', (route) => route.fulfill({ path: join(folder, new URL(route.request().url()).pathname) }))
  return openPage(context, `http://localhost/${path}`)
}

function build(folder, mode) {
  const env = `NODE_ENV=${mode}`
  run(folder, 'env', env, 'npx', 'vite', 'build', '--mode', mode, '--outDir', mode)
  return join(folder, mode)
}

describe('a fresh Vite app', () => {
  let folder
  beforeAll(() => void (folder = createApp('app', TARBALL, 'vue@3.5')))

  function openProductionGlobal() {
    expect(jsdelivr).toBe(unpkg)
    const html = readFileSync(join(folder, 'global.html'), 'utf8')
    const production = html.replace('dist/index.global.js', unpkg).replace('vue.global.js', 'vue.global.prod.js')
    writeFileSync(join(folder, 'global.prod.html'), production)
    return openFiles(folder, 'global.prod.html')
  }

  test("as a global, follows the page's own Vue", async () => {
    const { page, printed } = await openProductionGlobal()
    await page.getByText('Push').click()
    expect([await page.locator('input').last().inputValue(), printed]).toEqual(['c', []])
  })

  test('has every page, heading and file that the installed manual links to', () => {
    const installed = join(folder, 'node_modules', name)
    const pages = readdirSync(installed, { recursive: true }).filter((path) => path.endsWith('.md'))
    const anchorsOf = (path) =>
      [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replaceAll(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      )
    const links = pages.flatMap((page) =>
      [...readFileSync(join(installed, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
        ([, file, anchor]) => ({ page, target: join(installed, file ? join(dirname(page), file) : page), anchor }),
      ),
    )
    const isBroken = ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor))
    expect(links.filter(isBroken)).toEqual([])
    expect(links.map(({ target }) => target)).toContain(join(installed, 'examples/lists/useSavedRows.ts'))
  })

  test('type-checks', () => expect(run(folder, 'npx', 'vue-tsc')).toBe(''))

  test.each([
    ['in development, and warns', () => openFiles(build(folder, 'development'), 'index.html'), 1],
    ['in production, silently', () => openFiles(build(folder, 'production'), 'index.html'), 0],
    ['with an import map and no bundler', () => openFiles(folder, 'import-map.html'), 0],
    ['as a global, and warns', () => openFiles(folder, 'global.html'), 1],
    ['as the global of unpkg and jsdelivr, silently', openProductionGlobal, 0],
  ])('runs %s', async (_, open, warnings) => {
    const { page, printed } = await open()
    await page.locator('input').nth(1).fill('typed')
    await page.getByRole('button').click()
    expect(await page.locator('output').textContent()).toBe('typed,b')
    expect(printed).toEqual(Array(warnings).fill(expect.stringContaining('A write was ignored')))
  })
})

describe('a Vapor app', () => {
  let built
  beforeAll(() => {
    // Vite's plugin does not list a prerelease of Vue as its peer.
    const folder = createApp('vapor', TARBALL, 'vue@3.6.0-rc.9', '--legacy-peer-deps')
    built = build(folder, 'development')
    run(folder, 'npx', 'vite', 'build', '--ssr', 'server.js', '--outDir', 'server')
    const rendered = `<div id="app">${run(folder, 'node', 'server/server.js')}</div>`
    const html = readFileSync(join(built, 'index.html'), 'utf8')
    writeFileSync(join(built, 'rendered.html'), html.replace('<div id="app"></div>', rendered))
  })

  test('a named ref in a row, which Vapor makes no array, is told what to write instead', async () => {
    const { page, printed } = await openFiles(built, 'index.html?refs')
    expect(await page.evaluate(() => [...window.inputs.values()].map(({ value }) => value))).toEqual([...'abc'])
    expect(printed.splice(0)).toEqual([expect.stringMatching(/ref="named" inside <ForEach>.*Use a function/)])
  })

  test.each([
    ['the composables', 'index.html', 'in-place'],
    ['the composables', 'index.html', 'copy'],
    ['ForEach', 'index.html?interop', 'in-place'],
    ['ForEach', 'index.html?interop', 'copy'],
    ['ForEach, hydrated', 'rendered.html?interop', 'in-place'],
    ['ForEach, hydrated', 'rendered.html?interop', 'copy'],
  ])('edits and reorders with %s at %s, written %s', async (_, path, mode) => {
    const { page, printed } = await openFiles(built, path)
    const list = page.locator(`#${mode}`)
    const input = await list.locator('input').last().elementHandle()
    await input.focus()
    await page.keyboard.press('End')
    await page.keyboard.type('xy')
    await list.locator('.top').last().click()
    await list.locator('.remove').nth(1).click()
    expect(await page.locator('output').textContent()).toBe('1cxy2b')
    expect(await list.locator('b').allTextContents()).toEqual(['0', '1'])
    expect(
      await list
        .locator('input')
        .first()
        .evaluate((node, input) => node === input, input),
    ).toBe(true)
    expect(printed).toEqual([])
  })
})

test.each([
  ['its tarball', TARBALL],
  ['a git URL', `git+${pathToFileURL('.')}`],
])(
  'installed from %s, it runs each snippet of the README as printed',
  async (_, from) => {
    const folder = createApp('readme', from, 'vue@3.5')
    const snippets = [...readFileSync('README.md', 'utf8').matchAll(/^```vue\n(.*?)^```/gms)]
    const files = ['TodoList', 'EditablePeople', 'TagEditor', 'PartSearch']
    expect(snippets).toHaveLength(files.length)
    snippets.forEach(([, code], at) => writeFileSync(join(folder, `${files[at]}.vue`), code))
    expect(run(folder, 'npx', 'vue-tsc')).toBe('')
    expect(existsSync(join(folder, 'node_modules', name, 'CHANGELOG.md'))).toBe(true)

    const { page, printed } = await openFiles(build(folder, 'development'), 'index.html')
    const inputsOf = (id) => page.locator(`#${id} input`)
    const valuesOf = (id) => inputsOf(id).evaluateAll((all) => all.map(({ value }) => value))
    async function typeAtStart(id, at, text) {
      await inputsOf(id).nth(at).press('Home')
      await page.keyboard.type(text)
    }

    // Each snippet is inside a form, where Enter must press no button.
    await typeAtStart('todos', 1, 'Un')
    await page.keyboard.press('Enter')
    await page.locator('#todos button').first().click()
    expect(await valuesOf('todos')).toEqual(['UnCook'])

    await page.locator('#people').getByText('Add').click()
    await typeAtStart('people', 2, 'Cy')
    await page.keyboard.press('Enter')
    await page.locator('#people button').first().click()
    expect(await valuesOf('people')).toEqual(['Ada', 'Cy'])
    expect(await page.locator('#people p').last().textContent()).toContain('2.')

    await typeAtStart('tags', 1, 'dark')
    await page.keyboard.press('Alt+ArrowUp')
    await page.keyboard.type(' ')
    expect(await valuesOf('tags')).toEqual(['dark red', 'red'])

    await typeAtStart('parts', 0, 'nut')
    await inputsOf('parts').nth(1).fill('washer')
    await page.locator('#parts').getByText('Add').click()
    expect([await valuesOf('parts'), printed]).toEqual([['nut', 'washer', ''], []])
  },
  600_000,
)
