// @vitest-environment node
import { expect, test } from 'vitest'
import { ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'

const MILLION = 1_000_000
const range = (length) => Array.from({ length }, (_, at) => at)

test.each([
  ['in place', ref],
  ['as copies', shallowRef],
])('every operation works on a million elements, %s', (_, hold) => {
  const source = hold(range(MILLION))
  const rows = useElementBindings(source).value
  const ends = () => [source.value[0], source.value.at(-1), source.value.length]
  rows.append('z')
  rows.insert(0, 'a')
  expect(ends()).toEqual(['a', 'z', MILLION + 2])
  rows.swap(0, MILLION + 1)
  rows.move(range(MILLION / 2), MILLION)
  expect(ends()).toEqual([MILLION / 2 - 1, MILLION / 2 - 2, MILLION + 2])
  rows[7].element = 'x'
  rows[7].$moveTo(0)
  rows.remove(range(MILLION + 2).slice(1))
  expect(source.value).toEqual(['x'])
})

test('a great many duplicates match in order', () => {
  const same = Array(200_000).fill('a')
  const source = shallowRef(['x', ...same, 'y'])
  const rows = useIndexed(source)
  const before = rows.value
  source.value = ['y', ...same, 'x']
  expect(rows.value.slice(1, -1).every((row, at) => row === before[at + 1])).toBe(true)
})

test('a long string is split into graphemes', () => {
  const rows = useIndexed('é👩‍👩‍👧🇳🇴'.repeat(50_000)).value
  expect([rows.length, rows.at(-1).element, rows.at(-1).index]).toEqual([150_000, '🇳🇴', 13 * 50_000 - 4])
})
