// With a Vue whose internals have changed, the package may be slower or chattier, but loses no write.
import { expect, test, vi } from 'vitest'
import { nextTick, ref, shallowRef } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { inScope, pluck, render, texts } from './support/helpers.js'

vi.mock('vue', async (importOriginal) => {
  const vue = await importOriginal()
  const hideDirty = (runner) => ({ ...runner, effect: { run: runner, stop: () => vue.stop(runner) } })
  return {
    ...vue,
    // No array's own `push` is called any more, and an effect no longer says whether it is dirty.
    shallowReactive: (value) => vue.shallowReactive(Array.isArray(value) ? [] : value),
    effect: (...args) => hideDirty(vue.effect(...args)),
  }
})

test.each([[ref], [shallowRef]])('operations land, and rows stay current', async (hold) => {
  const source = hold(['a', 'b', 'c'])
  const rows = inScope(() => useElementBindings(source))
  const page = render(
    '<ForEach :data="rows" v-slot="{ row }"><p>{{ row.index }}{{ row.element }}</p></ForEach>',
    () => ({ rows }),
  )
  const [a, b] = rows.value
  rows.value.batch(() => (a.$remove(), rows.value.append('d')))
  b.element = 'B'
  b.$moveTo(1)
  expect([source.value, pluck(rows, 'index')]).toEqual([
    ['c', 'B', 'd'],
    [0, 1, 2],
  ])
  await nextTick()
  expect(texts(page, 'p')).toEqual(['0c', '1B', '2d'])
})
