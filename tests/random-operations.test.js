import fc from 'fast-check'
import { test } from 'vitest'
import { nextTick } from 'vue'
import { cleanUp, clone } from './support/helpers.js'
import { overParent, owners, parsingOwners } from './support/owners.js'
import { heldSteps, runHeldView } from './support/random-held.js'
import { keyedSteps, runKeyedOperations } from './support/random-keys.js'
import { runOperations, steps } from './support/random-operations.js'

const STEPS_PER_RUN = 50
const operations = Number(process.env.RANDOM_OPERATIONS ?? 15_000)
const seed = Number(process.env.RANDOM_SEED ?? 1)
const allOwners = [...owners, ...parsingOwners]
const numRuns = Math.ceil(operations / STEPS_PER_RUN / owners.length)

const assertFor = (name, property) =>
  fc.assert(property.afterEach(cleanUp), {
    seed: seed * 100 + allOwners.findIndex(([other]) => other === name),
    numRuns,
  })

const parses = (name) => parsingOwners.some(([other]) => other === name)

/** A `reactive` array cannot be replaced, and `useLocalStorage` reads `null` as its default. */
const takesNull = (name) => !['reactive', 'useLocalStorage'].includes(name)

test.each(allOwners)(
  'bindings over %s agree with a plain array',
  (name, mode, owner) => {
    const traits = { parses: parses(name), takesNull: takesNull(name) }
    const run = (script, watchRows) => runOperations(owner, mode, script, { watchRows, ...traits })
    return assertFor(name, fc.asyncProperty(steps(STEPS_PER_RUN), fc.boolean(), run))
  },
  0,
)

test.each(allOwners.filter(([name]) => takesNull(name)))(
  'bindings over %s agree with a plain object',
  (name, mode, owner) =>
    assertFor(
      name,
      fc.asyncProperty(keyedSteps(STEPS_PER_RUN), (script) =>
        runKeyedOperations(owner, mode, script, { parses: parses(name) }),
      ),
    ),
  0,
)

test.each(owners)(
  'a held view over %s agrees with its model',
  (name, mode, owner) =>
    assertFor(
      name,
      fc.asyncProperty(heldSteps(STEPS_PER_RUN), (script) => runHeldView(owner, mode, script)),
    ),
  0,
)

test('a held view under optimistic agrees with its model', () => {
  function run(script) {
    const answers = []
    const late = overParent({ answer: (list, state) => answers.push(() => (state.value = clone(list))) })
    async function whenAnswered() {
      for (const answer of answers.splice(0)) await nextTick().then(answer)
    }
    return runHeldView(late, 'copy', script, { optimistic: Infinity, whenAnswered })
  }
  return assertFor('defineModel', fc.asyncProperty(heldSteps(STEPS_PER_RUN), run))
}, 0)
