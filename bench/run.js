// npm run bench -- [--runs 3] [--vue 3.6.0-rc.9] [--only flat,nested] [--profile folder]
import { mkdirSync, writeFileSync } from 'node:fs'
import { cpus } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { launchChromium, openPage } from '../scripts/chromium.js'
import { Report } from './report.js'
import { serve } from './serve.js'
import { suites } from './suites.js'

const text = { type: 'string' }
const { values: flags } = parseArgs({ options: { runs: text, vue: text, only: text, profile: text } })
const names = flags.only?.split(',') ?? Object.keys(suites)
if (!names.every((name) => name in suites)) throw new Error(`--only takes some of: ${Object.keys(suites)}`)

const { server, vueVersion } = await serve(flags.vue)
const browser = await launchChromium(['--js-flags=--expose-gc'])
const report = new Report()

async function inFreshPage(measure) {
  const { page, printed } = await openPage(browser, server.resolvedUrls.local[0])
  const result = await measure(page, await page.context().newCDPSession(page))
  if (printed.length) throw new Error(printed.join('\n'))
  await page.close()
  return result
}

const call = (name, ...args) =>
  inFreshPage(async (page, devtools) => {
    if (flags.profile) await devtools.send('Profiler.enable').then(() => devtools.send('Profiler.start'))
    const result = await page.evaluate(([name, args]) => window[name](...args), [name, args])
    if (flags.profile) {
      const { profile } = await devtools.send('Profiler.stop')
      mkdirSync(flags.profile, { recursive: true })
      writeFileSync(join(flags.profile, `${[name, ...args].join('-')}.cpuprofile`), JSON.stringify(profile))
    }
    return result
  })

const heapOf = (prepare, allocate) =>
  inFreshPage(async (page, devtools) => {
    const heap = () => devtools.send('HeapProfiler.collectGarbage').then(() => devtools.send('Runtime.getHeapUsage'))
    await page.evaluate(prepare)
    const before = await heap()
    await page.evaluate(allocate)
    return (await heap()).usedSize - before.usedSize
  })

try {
  console.log(`Vue ${vueVersion}, Chromium ${browser.version()}, ${cpus().length} cores of ${cpus()[0].model}`)
  for (let run = 1; run <= Number(flags.runs ?? 1); run++) {
    for (const name of names) {
      const start = Date.now()
      await suites[name]({ call, heapOf, report })
      console.error(`run ${run}, ${name}: ${Math.round((Date.now() - start) / 1000)} s`)
    }
  }
  report.print()
} finally {
  await browser.close()
  await server.close()
}
