// npm run bench -- [--rows 1000] [--rounds 5] [--only PlainFor,ForEachRows] [--profile out.cpuprofile]
import { writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { build, preview } from 'vite'
import { version } from 'vue'
import { launchChromium, openPage } from '../scripts/chromium.js'
import { printRendering, printTable, round } from './report.js'

const text = { type: 'string' }
const { values: flags } = parseArgs({ options: { rows: text, rounds: text, only: text, profile: text } })
const names = flags.only?.split(',') ?? [
  'PlainFor',
  'RowComponent',
  'FieldArray',
  'RowsInFor',
  'ForEachRows',
  'ForEachModel',
]

const root = fileURLToPath(new URL('.', import.meta.url))
await build({ root })
const server = await preview({ root })
const browser = await launchChromium(['--js-flags=--expose-gc'])

async function inFreshPage(measure) {
  const { page, printed } = await openPage(browser, server.resolvedUrls.local[0])
  const result = await measure(page, await page.context().newCDPSession(page))
  if (printed.length) throw new Error(printed.join('\n'))
  await page.close()
  return result
}

const call = (name, ...args) =>
  inFreshPage((page) => page.evaluate(([name, args]) => window[name](...args), [name, args]))

const rendering = (count) =>
  inFreshPage(async (page, devtools) => {
    const args = [
      count,
      Number(flags.rounds ?? (count > 1000 ? 21 : 31)),
      names.filter((name) => name !== 'FieldArray' || count <= 1000),
    ]
    if (flags.profile) await devtools.send('Profiler.enable').then(() => devtools.send('Profiler.start'))
    printRendering(count, await page.evaluate((args) => window.measureRendering(...args), args))
    if (flags.profile) writeFileSync(flags.profile, JSON.stringify((await devtools.send('Profiler.stop')).profile))
  })

const bytesPerRow = (withIds) =>
  inFreshPage(async (page, devtools) => {
    const heap = () => devtools.send('HeapProfiler.collectGarbage').then(() => devtools.send('Runtime.getHeapUsage'))
    await page.evaluate((withIds) => void (window.makeRows = window.makeUnreadRows(100_000, withIds)), withIds)
    const before = await heap()
    const count = await page.evaluate(() => window.makeRows())
    return round(((await heap()).usedSize - before.usedSize) / count)
  })

async function scaling() {
  const lines = []
  const compare = async (label, measure, small, large) => {
    const times = [await measure(small), await measure(large)]
    lines.push([
      label,
      ...[small, large].map((count, at) => `${count.toLocaleString('en')}: ${round(times[at])} ms`),
      `${round(times[1] / times[0])}×`,
    ])
  }
  await compare('turning a page', (count) => call('measurePageTurn', count), 1000, 1_000_000)
  for (const scenario of ['shuffled', 'duplicates', 'pushes']) {
    await compare(scenario, (count) => call('measureScaling', scenario, count), 10_000, 100_000)
  }
  printTable(['change', 'small', 'large', 'ratio'], lines)
  console.log(
    `\nBytes per unread row: ${await bytesPerRow(true)} with ids, ${await bytesPerRow(false)} with generated keys`,
  )
}

try {
  console.log(`Vue ${version}, Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`)
  for (const count of flags.rows ? [Number(flags.rows)] : [1000, 10_000]) await rendering(count)
  if (!flags.rows) await scaling()
} finally {
  await browser.close()
  await server.close()
}
