import assert from 'node:assert/strict'
import fc from 'fast-check'
import { test } from 'vitest'
import { cleanUp } from './support/helpers.js'
import { policies, runScenario, scenarios } from './support/random-owners.js'

const STEPS_PER_RUN = 30
const operations = Number(process.env.RANDOM_OPERATIONS ?? 15_000)
const seed = Number(process.env.RANDOM_SEED ?? 1)
const names = Object.keys(policies)
const numRuns = Math.ceil(operations / STEPS_PER_RUN / names.length)

async function runAndCompare(policy, scenario) {
  const trace = await runScenario(policy, scenario)
  if (policy.agrees) assert.deepEqual(trace, await runScenario(policies['a deep ref'], scenario), 'as in place')
}

test.each(names)(
  'under %s, a row never shows or writes another element',
  (name) =>
    fc.assert(
      fc
        .asyncProperty(scenarios(STEPS_PER_RUN), (scenario) => runAndCompare(policies[name], scenario))
        .afterEach(cleanUp),
      { seed: seed * 100 + names.indexOf(name), numRuns },
    ),
  0,
)
