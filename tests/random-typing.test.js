import fc from 'fast-check'
import { afterEach, beforeEach, test, vi } from 'vitest'
import { cleanUp } from './support/helpers.js'
import { parents, runScript, scripts } from './support/random-typing.js'

const STEPS_PER_RUN = 30
const operations = Number(process.env.RANDOM_OPERATIONS ?? 15_000)
const seed = Number(process.env.RANDOM_SEED ?? 1)
const names = Object.keys(parents)
const numRuns = Math.ceil(operations / STEPS_PER_RUN / names.length)

beforeEach(() => void vi.useFakeTimers())
afterEach(() => void vi.useRealTimers())

test.each(names)(
  "under a parent that %s, the rows show the parent's list, and copies carry only what was written",
  (name) =>
    fc.assert(
      fc.asyncProperty(scripts(STEPS_PER_RUN), (script) => runScript(parents[name], script)).afterEach(cleanUp),
      {
        seed: seed * 100 + names.indexOf(name),
        numRuns,
      },
    ),
  0,
)
