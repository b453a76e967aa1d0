// Runs random steps against bindings over a plain object, and compares the rows with a plain object after each.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { nextTick } from 'vue'
import { Bystanders } from './bystanders.js'
import { clone, expectIgnoredWrites, nodes } from './helpers.js'
import { bind } from './owners.js'

const WRITES = ['element', 'field', 'share', '$remove', 'remove']
const KINDS = [...WRITES, 'batch', 'direct', 'direct', 'reload', 'tick']

export const keyedSteps = (length) =>
  fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(999), fc.nat(999)), { minLength: length, maxLength: length })

const KEYS = ['a', 'b', 'c', 'd', '7']

const create = (seed) => [null, 'text', seed % 4, { n: seed % 4 }, { n: null }, {}][seed % 6]

const createAll = (seed) => Object.fromEntries(KEYS.slice(seed % 3).map((key, at) => [key, create(seed + at)]))

const template = '<p v-for="row in rows" :key="row.key">{{ JSON.stringify([row.index, row.element]) }}</p>'

export async function runKeyedOperations(owner, mode, script, { parses }) {
  let expected = createAll(0)
  const { rows, page, read, write, live } = bind(owner, clone(expected), { template })
  const bystanders = new Bystanders()
  const rowOfKey = new Map()
  const held = []

  function check() {
    const shown = rows.value.map(({ index, element }) => [index, element])
    assert.deepEqual(clone(shown), Object.entries(expected ?? {}))
    for (const key of rowOfKey.keys()) if (!(key in (expected ?? {}))) rowOfKey.delete(key)
    for (const row of rows.value) {
      if (!rowOfKey.has(row.index)) held.push(rowOfKey.set(row.index, row).get(row.index))
      assert.ok(rowOfKey.get(row.index) === row, 'a row stays with its key')
    }
    bystanders.check()
  }

  async function settle() {
    await nextTick()
    // The page first: reading the rows would bring a list up to date that nothing else had woken.
    const shown = nodes(page, 'p').map(({ textContent }) => JSON.parse(textContent))
    assert.deepEqual([shown, clone(read())], [Object.entries(expected ?? {}), expected])
    if (mode === 'copy') bystanders.watch(read(), 'the old data')
    check()
  }

  function writeThroughRows(kind, a, b) {
    const row = held.at(-1 - (a % Math.min(held.length, 8)))
    const key = row.index
    const isLive = rowOfKey.get(key) === row && key in expected
    if (kind === 'element') {
      row.element = create(b)
      if (isLive) expected[key] = create(b)
      else expectIgnoredWrites(1)
    } else if (kind === '$remove') {
      row.$remove()
      if (isLive) delete expected[key]
    } else if (kind === 'remove') {
      const leaving = Object.keys(expected).filter((_, at) => at === a % 5 || at === b % 5)
      rows.value.remove(leaving.map((name) => Object.keys(expected).indexOf(name)))
      for (const name of leaving) delete expected[name]
    } else if (isLive && expected[key] && typeof expected[key] === 'object') {
      const [name, value] =
        kind === 'field'
          ? ['n', b % 3 || null]
          : ['members', bystanders.createCollection(b, parses, mode === 'in-place')]
      row[name] = value
      expected[key][name] = clone(value)
    }
  }

  async function changeDirectly(a, b) {
    if (mode === 'copy') await settle()
    const [key, object] = [KEYS[a % KEYS.length], mode === 'copy' ? { ...read() } : live()]
    for (const target of [object, expected]) {
      if (b % 3) target[key] = create(b)
      else delete target[key]
    }
    if (mode === 'copy') write(object)
    if (mode === 'copy' || b % 2) await settle()
  }

  async function reload(a, b) {
    await settle()
    for (const next of [b % 2 ? null : {}, createAll(a)]) {
      write(clone((expected = next)))
      await settle()
    }
  }

  await settle()
  for (const [kind, a, b] of script) {
    if (WRITES.includes(kind)) writeThroughRows(kind, a, b)
    else if (kind === 'batch')
      rows.value.batch(() => [1, 2, 3].forEach((n) => writeThroughRows(WRITES[(a + n * b) % 5], a + n, b)))
    else if (kind === 'direct') await changeDirectly(a, b)
    else if (kind === 'reload') await reload(a, b)
    else await settle()
    check()
  }
  await settle()
}
