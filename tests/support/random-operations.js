// Runs random steps against a list of bindings and against a plain array, and compares the two after each.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { nextTick, reactive, ref, toRaw, watch } from 'vue'
import { Bystanders } from './bystanders.js'
import { clone, expectIgnoredWrites, inScope } from './helpers.js'
import { bind } from './owners.js'

const KINDS = [
  'append',
  'insert',
  'remove',
  'move',
  'swap',
  'field',
  'nested',
  'element',
  '$remove',
  '$moveTo',
  '$insert',
  'removeRows',
  'share',
  'duplicate',
  'direct',
  'reload',
  'view',
  'tick',
]

export const steps = (length) =>
  fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(999), fc.nat(999), fc.nat(999)), {
    minLength: length,
    maxLength: length,
  })

const isObject = (value) => typeof value === 'object' && value !== null

const sizeOf = (value) => (isObject(value) ? value.n : value)

/** What the list is given for a value of the model. Its nested state shows whether a write strips old data. */
const toGiven = (value) => (isObject(value) ? { ...value, at: { ...value.at, by: reactive({}) } } : value)

export async function runOperations(owner, mode, script, { watchRows = false, parses = false, takesNull = true } = {}) {
  let lastId = 0
  let mayCreateNull = true
  /** Text cannot show that two equal elements have changed places, so an owner that parses gets none. */
  function create(seed) {
    const object = { n: seed % 5, at: { x: parses ? ++lastId * 1000 : 0, by: {} } }
    // With half of its fields alike, a new object would pass for the late answer to an earlier append.
    if (parses) object.tag = lastId
    if (seed % 3) return seed % 3 === 1 ? object : { id: ++lastId, ...object }
    if (!parses) return [0, 1, null, null][seed % 4]
    if (!mayCreateNull || seed % 2) return ++lastId
    mayCreateNull = false
    return null
  }
  const view = ref({ hide: -1, reverse: false, slice: [0] })
  const isShown = (value) => sizeOf(value) !== view.value.hide
  /** `row` is filled in when a cell is first seen, and must never change. */
  let cells = [0, 12, 1, 2, 4].map((seed) => ({ value: create(seed) }))
  const { rows, read, write } = bind(
    owner,
    cells.map(({ value }) => toGiven(value)),
    {
      options: { filter: isShown, reverse: () => view.value.reverse, slice: () => view.value.slice },
    },
  )
  const held = []
  const keyOfRow = new Map()
  const bystanders = new Bystanders()

  function shownCells() {
    const kept = cells.filter(({ value }) => isShown(value))
    return (view.value.reverse ? kept.reverse() : kept).slice(...view.value.slice)
  }

  function reorder(shown, order) {
    cells = cells.map((cell) => order[shown.indexOf(cell)] ?? cell)
  }

  function moveCells(shown, moving, to) {
    const order = shown.filter((cell) => !moving.includes(cell))
    order.splice(Math.max(to, 0), 0, ...shown.filter((cell) => moving.includes(cell)))
    reorder(shown, order)
  }

  function check() {
    const shown = shownCells()
    assert.deepEqual(
      clone(rows.value),
      shown.map(({ value }) => value),
    )
    shown.forEach((cell, offset) => {
      const row = rows.value[offset]
      if (!cell.row) {
        assert.ok(!keyOfRow.has(row), 'a new element has a new row')
        keyOfRow.set(row, row.key)
        held.push(Object.assign(cell, { row }))
        if (watchRows)
          inScope(() =>
            watch(
              () => [row.index, row.$offset],
              ([index]) => (cell.watched = index),
              { flush: 'sync', immediate: true },
            ),
          )
      }
      assert.ok(row === cell.row, 'a row stays with its element')
    })
    const live = held.filter((cell) => cells.includes(cell))
    for (const cell of held) assert.equal(cell.row.$removed, !live.includes(cell))
    for (const cell of live) {
      const { key, index, $offset } = cell.row
      assert.deepEqual([key, index, $offset], [keyOfRow.get(cell.row), cells.indexOf(cell), shown.indexOf(cell)])
      if (watchRows) assert.equal(cell.watched, index)
    }
    assert.equal(new Set(live.map(({ row }) => row.key)).size, live.length)
    bystanders.check()
  }

  async function settle() {
    await nextTick()
    mayCreateNull = !cells.some(({ value }) => value === null)
    const source = read()
    assert.deepEqual(
      clone(source),
      cells.map(({ value }) => value),
    )
    for (const row of parses ? [] : rows.value)
      assert.ok(toRaw(row.element) === toRaw(source[row.index]), 'source[row.index] is the element')
    if (mode === 'copy') bystanders.watch(source, 'the old data')
  }

  /** Equal primitives have no identity outside the list's own operations, so direct changes keep to objects. */
  async function changeDirectly(a, b) {
    await settle()
    const source = mode === 'copy' ? [...read()] : [...read()].map(toRaw)
    const at = a % (cells.length + 1)
    if (b % 3 === 0) {
      const value = create(1 + (b % 2))
      cells.splice(at, 0, { value })
      source.splice(at, 0, clone(value))
    } else if (isObject(source[at]) && b % 3 === 1) {
      cells.splice(at, 1)
      source.splice(at, 1)
    } else if (source[at]?.id) {
      source[at] = clone(source[at])
      cells[at].value = clone(cells[at].value)
    }
    if (parses && JSON.stringify(source) === JSON.stringify(read())) return
    write(source)
    await settle()
  }

  /** As a query does: first there is no data, then all of it is new. */
  async function reload(a, b) {
    await settle()
    cells = []
    write(b % 2 && takesNull ? null : [])
    await nextTick()
    check()
    cells = [a, b, a + b].map((seed) => ({ value: create(seed) }))
    write(cells.map(({ value }) => toGiven(value)))
    await settle()
  }

  check()
  for (const [kind, a, b, c] of script) {
    const shown = shownCells()
    const [first, second] = [a % shown.length, b % shown.length]
    const cell = held.at(-1 - (a % Math.min(held.length, 12)))
    const isLive = cells.includes(cell)
    const value = ['append', 'insert', '$insert', 'element'].includes(kind) ? create(c) : undefined
    const writeThroughRow = (change, apply, reachesRemoved) => {
      change(cell.row)
      if (isLive || reachesRemoved) apply()
      else expectIgnoredWrites(1)
    }

    if (kind === 'append') {
      rows.value.append(toGiven(value))
      cells.push({ value })
    } else if (kind === 'insert') {
      const offset = a % (shown.length + 1)
      rows.value.insert(offset, toGiven(value))
      const order = view.value.reverse ? [...cells].reverse() : [...cells]
      const at = shown[offset] ? order.indexOf(shown[offset]) : order.indexOf(shown.at(-1)) + 1
      order.splice(at, 0, { value })
      cells = !shown.length ? [...cells, { value }] : view.value.reverse ? order.reverse() : order
    } else if (kind === 'remove' && shown.length) {
      const offsets = c % 4 ? [first] : [first, second]
      rows.value.remove(offsets)
      cells = cells.filter((other) => !offsets.includes(shown.indexOf(other)))
    } else if (kind === 'move' && shown.length) {
      rows.value.move([first, c % 2 ? second : rows.value[second]], (c % 9) - 1)
      moveCells(shown, [shown[first], shown[second]], (c % 9) - 1)
    } else if (kind === 'swap' && shown.length) {
      rows.value.swap(c % 2 ? first : rows.value[first], second)
      reorder(shown, shown.with(first, shown[second]).with(second, shown[first]))
    } else if (kind === 'field' && isObject(cell.value)) {
      const name = c % 3 ? 'n' : 'note'
      writeThroughRow(
        (row) => (row[name] = b % 5 || null),
        () => (cell.value[name] = b % 5 || null),
        mode === 'in-place',
      )
    } else if (kind === 'share' && isObject(cell.value) && isLive) {
      const members = bystanders.createCollection(b, parses, mode === 'in-place')
      cell.row.members = members
      cell.value.members = clone(members)
    } else if (kind === 'duplicate' && isObject(cell.value) && isLive) {
      const id = ++lastId
      rows.value.append({ ...cell.row, id })
      // In place, the two share their nested objects.
      cells.push({ value: { ...(mode === 'copy' ? clone(cell.value) : cell.value), id } })
    } else if (kind === 'nested' && isObject(cell.value) && isLive) {
      cell.row.at.x++
      cell.value.at.x++
    } else if (kind === 'element') {
      writeThroughRow(
        (row) => (row.element = toGiven(value)),
        () => (cell.value = value),
      )
    } else if (kind === '$remove') {
      cell.row.$remove()
      cells = cells.filter((other) => other !== cell)
    } else if (kind === '$moveTo' && (!isLive || shown.includes(cell))) {
      writeThroughRow(
        (row) => row.$moveTo(b % 6),
        () => moveCells(shown, [cell], b % 6),
      )
    } else if (kind === '$insert') {
      const isBelow = b % 2 === 0
      writeThroughRow(
        (row) => row[isBelow ? '$insertAfter' : '$insertBefore'](toGiven(value)),
        () => cells.splice(cells.indexOf(cell) + Number(isBelow !== view.value.reverse), 0, { value }),
      )
    } else if (kind === 'removeRows') {
      const leaving = [cell, held[b % held.length]]
      rows.value.remove(leaving.map(({ row }) => row))
      cells = cells.filter((other) => !leaving.includes(other))
    } else if (kind === 'view') {
      view.value = { hide: (a % 7) - 2, reverse: b % 3 === 0, slice: [[0], [0], [1, 4], [-3]][c % 4] }
    } else if (kind === 'direct') await changeDirectly(a, b)
    else if (kind === 'reload') await reload(a, b)
    else if (kind === 'tick') await settle()
    check()
  }
  await settle()
  check()
}
