import fc from 'fast-check'
import { test } from 'vitest'
import { cleanUp } from './support/helpers.js'
import { runOperations, steps } from './support/random-operations.js'
import { owners } from './support/owners.js'

const STEPS_PER_RUN = 50
const operations = Number(process.env.RANDOM_OPERATIONS ?? 15_000)
const seed = Number(process.env.RANDOM_SEED ?? 1)
const numRuns = Math.ceil(operations / STEPS_PER_RUN / owners.length)

test.each(owners)(
  'bindings over %s agree with a plain array',
  (name, mode, owner) =>
    fc.assert(
      fc
        .asyncProperty(steps(STEPS_PER_RUN), fc.boolean(), (script, watchRows) =>
          runOperations(owner, mode, script, { watchRows }),
        )
        .afterEach(cleanUp),
      { seed: seed * 100 + owners.findIndex(([other]) => other === name), numRuns },
    ),
  0,
)
