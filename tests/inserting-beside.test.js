// `row.$insertBefore` and `row.$insertAfter`.
import { describe, expect, test } from 'vitest'
import { nextTick, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { countUpdates, expectError, expectIgnoredWrites, pluck, render } from './support/helpers.js'
import { bind, owners } from './support/owners.js'

const lowerCase = { filter: (letter) => letter >= 'a' }

describe.each(owners)('over %s', (_, mode, owner) => {
  test.each([
    [{}, '$insertBefore', 'aXxybYc'],
    [{}, '$insertAfter', 'aXbxyYc'],
    [{ reverse: true }, '$insertBefore', 'aXbyxYc'],
    [{ reverse: true }, '$insertAfter', 'aXyxbYc'],
    [{ sort: (a, b) => b.localeCompare(a) }, '$insertAfter', 'aXbxyYc'],
  ])('with %o, %s adds right beside the element', async (options, method, expected) => {
    const { rows, read } = bind(owner, [...'aXbYc'], { options: { ...lowerCase, ...options } })
    const added = rows.value[1][method]('x', 'y')
    await nextTick()
    expect(read().join('')).toBe(expected)
    expect(added.map((row) => [row.element, row.$removed])).toEqual([
      ['x', false],
      ['y', false],
    ])
  })
})

describe.each([
  ['in place', ref],
  ['by copy', shallowRef],
])('%s', (_, hold) => {
  test('a row that its edit has hidden is split where it is, in one update', async () => {
    const source = hold(['mix', 'whisk and fold', 'bake'])
    const rows = useElementBindings(source, { filter: (step) => step.includes('fold') }).value
    const [row] = rows
    const updates = countUpdates(() => source.value, hold === ref ? 'pre' : 'sync')
    rows.batch(() => {
      row.element = 'whisk'
      expect(row.$offset).toBe(-1)
      row.$insertAfter('and fold')
    })
    await nextTick()
    expect(updates).toEqual([['mix', 'whisk', 'and fold', 'bake']])
  })

  test('the position is the present one, after removals and a direct change', () => {
    const source = hold([...'abcd'])
    const [a, , c] = useElementBindings(source).value
    a.$remove()
    c.$insertBefore('x')
    source.value = source.value.slice(1)
    c.$insertAfter('y')
    expect(source.value).toEqual([...'xcyd'])
  })

  test('beside a removed row, nothing is added', () => {
    const source = hold([...'ab'])
    const [row] = useElementBindings(source).value
    row.$remove()
    expect([row.$insertBefore('x'), row.$insertAfter('x'), source.value]).toEqual([[], [], ['b']])
    expectIgnoredWrites(2)
  })

  test('both are bound and stable, and only an array has them', () => {
    const rows = useElementBindings(hold(['a']))
    const { $insertBefore, $insertAfter } = rows.value[0]
    expect([$insertAfter(), rows.value[0].$insertAfter]).toEqual([[], $insertAfter])
    $insertBefore('x')
    expect(pluck(rows, 'element')).toEqual([...'xa'])
    expectError(() => useElementBindings(hold({ a: 1 })).value[0].$insertAfter(2), TypeError, 'Use an array')
    expect('$insertAfter' in useIndexed(hold(['a'])).value[0]).toBe(false)
  })
})

test('in a nested ForEach with v-model, the new row takes the focus', async () => {
  const groups = ref([{ tags: ['a', 'b'] }])
  const template = `<ForEach v-model="groups" v-slot="{ row: group }">
    <ForEach v-model="group.tags" v-slot="{ row }" manage-focus>
      <input v-model="row.element" @keydown.enter="row.$insertAfter('new')" />
    </ForEach>
  </ForEach>`
  await render(template, () => ({ groups }))
    .find('input')
    .trigger('keydown', { key: 'Enter' })
  expect([groups.value, document.activeElement.value]).toEqual([[{ tags: ['a', 'new', 'b'] }], 'new'])
})
