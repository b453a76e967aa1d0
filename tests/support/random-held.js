// Runs random steps against a view that holds still, and against a model of it: a source, and the order on show.
import assert from 'node:assert/strict'
import fc from 'fast-check'
import { nextTick, ref, shallowRef } from 'vue'
import { clone } from './helpers.js'
import { bind } from './owners.js'

const WRITES = ['edit', 'replace', 'append', 'insert', 'beside', 'remove', 'move', 'assign']
const KINDS = [
  ...WRITES,
  'batch',
  'undone',
  'arrive',
  'refetch',
  'search',
  'sort',
  'page',
  'tick',
  'undo',
  'undo',
  'redo',
  'rollback',
]

export const heldSteps = (length) =>
  fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(999), fc.nat(999)), { minLength: length, maxLength: length })

const byRank = (a, b) => a.rank - b.rank

/** `whenAnswered` waits until the owner holds what was sent. */
export async function runHeldView(owner, mode, script, { optimistic, whenAnswered = nextTick } = {}) {
  let lastId = 0
  const create = (seed) => ({ id: ++lastId, rank: seed % 7 })
  const [hidden, sort, page] = [ref(0), shallowRef(byRank), ref({ reverse: false, slice: [0] })]
  const passes = ({ rank }) => rank % 3 !== hidden.value
  let source = [5, 3, 1, 4, 2].map(create)
  let held
  const [reverse, slice] = [() => page.value.reverse, () => page.value.slice]
  const options = { filter: passes, sort, reverse, slice, reapplyOn: hidden, optimistic }
  const { rows, read, write } = bind(owner, clone(source), { options })
  const rowOf = ({ id }) => rows.value.byId(id)

  /** Clones of the source, and the ids that were shown when they left. */
  const [past, future, departed] = [[], [], new Set()]

  function reapply() {
    held = source.filter(passes).sort(sort.value ?? (() => 0))
    departed.clear()
  }
  const directed = (elements) => (reverse() ? elements.toReversed() : elements)
  const shown = () => directed(sort.value ? held : source.filter((one) => held.includes(one))).slice(...slice())

  function check() {
    assert.deepEqual(clone(rows.value), shown())
    assert.equal(rows.value.total, held.length)
  }

  async function settle() {
    await whenAnswered()
    await nextTick()
    assert.deepEqual(clone(read()), source)
    check()
  }

  /** `side` is 0 for above the neighbour, and 1 for below. */
  function addBeside(element, neighbour, side) {
    const beside = (all) =>
      all.includes(neighbour)
        ? directed(directed(all).toSpliced(directed(all).indexOf(neighbour) + side, 0, element))
        : [...all, element]
    ;[source, held] = [source, held].map(beside)
  }

  function drop(leaving) {
    for (const one of leaving) if (held.includes(one)) departed.add(one.id)
    ;[source, held] = [source, held].map((all) => all.filter((one) => !leaving.includes(one)))
  }

  function writeThroughRows(kind, a, b) {
    const [visible, added] = [shown(), create(b)]
    const [any, other, onShow] = [source[a % source.length], source[b % source.length], visible[a % visible.length]]
    if (kind === 'append' || !any) {
      rows.value.append(clone(added))
      addBeside(added)
    } else if (kind === 'edit') rowOf(any).rank = any.rank = b % 7
    else if (kind === 'replace') rowOf(any).element = clone(Object.assign(any, { rank: b % 7 }))
    else if (kind === 'insert') {
      const offset = a % (visible.length + 1)
      rows.value.insert(offset, clone(added))
      addBeside(added, visible[offset] ?? visible.at(-1), visible[offset] ? 0 : 1)
    } else if (kind === 'beside') {
      rowOf(any)[b % 2 ? '$insertAfter' : '$insertBefore'](clone(added))
      addBeside(added, any, b % 2)
    } else if (kind === 'remove') {
      rows.value.remove([any, other].map(rowOf))
      drop([any, other])
    } else if (kind === 'move' && onShow && !sort.value) {
      rows.value.move(rowOf(onShow), 0)
      const order = [onShow, ...visible.filter((one) => one !== onShow)]
      source = source.map((one) => order[visible.indexOf(one)] ?? one)
    } else if (kind === 'assign' && onShow && sort.value) {
      // A drop from another list, in place of a row that is dragged out.
      rows.value = rows.value.map((row) => (row.id === onShow.id ? clone(added) : row))
      departed.add(onShow.id)
      held = held.with(held.indexOf(onShow), added)
      source = [...source.filter((one) => one !== onShow), added]
    }
  }

  /** Where the rest is out of order, several places are right: any between two rows that it sorts between. */
  function takeArrival(element) {
    if (!passes(element)) return
    const before = page.value
    page.value = { reverse: false, slice: [0] }
    const at = rowOf(element).$offset
    page.value = before
    assert.notEqual(at, -1, 'an arrival that passes is shown')
    if (sort.value) {
      const ranks = [held[at - 1]?.rank ?? -1, element.rank, held[at]?.rank ?? 9]
      assert.deepEqual(
        ranks,
        ranks.toSorted((a, b) => a - b),
      )
    }
    held = held.toSpliced(at, 0, element)
  }

  async function changeFromOutside(change) {
    await settle()
    change()
    write(clone(source))
    await nextTick()
  }

  /** Goes to another version of the list, as undo does with a history of clones. */
  async function restore(version) {
    const known = new Map(source.map((one) => [one.id, one]))
    await changeFromOutside(() => {
      drop(source.filter(({ id }) => !version.some((one) => one.id === id)))
      if (known.size > 1 && !source.length) departed.clear()
      source = version.map((one) => Object.assign(known.get(one.id) ?? {}, one))
    })
    const isShown = (one) => (known.has(one.id) ? held.includes(one) : departed.has(one.id) || passes(one))
    const expected = source.filter(isShown)
    const before = page.value
    page.value = { reverse: false, slice: [0] }
    const order = rows.value.map(({ id }) => source.find((one) => one.id === id))
    page.value = before
    assert.deepEqual(new Set(order), new Set(expected), 'what was shown when it left is shown again')
    const stayers = order.filter((one) => held.includes(one))
    if (sort.value) assert.deepEqual(stayers, held, 'the rest keep their order')
    held = order
  }

  async function travel(from, to) {
    if (!from.length) return
    to.push(clone(source))
    await restore(from.pop())
  }

  /** By copy, a batch that throws is taken back, as a write is that the owner refuses. */
  function removeInVain(a) {
    function change() {
      rows.value.remove(source.filter((_, at) => at % 3 === a % 3).map(rowOf))
      rows.value.append(create(a))
      throw new Error(`undone with ${rows.value.length} shown`)
    }
    assert.throws(() => rows.value.batch(change), /undone/)
  }

  reapply()
  check()
  for (const [kind, a, b] of script) {
    if (WRITES.includes(kind)) {
      past.push(clone(source))
      writeThroughRows(kind, a, b)
    } else if (kind === 'undo') await travel(past, future)
    else if (kind === 'redo') await travel(future, past)
    else if (kind === 'rollback') {
      const saved = clone(source)
      writeThroughRows('remove', a, b)
      await restore(saved)
    } else if (kind === 'batch') {
      rows.value.batch(() => [1, 2, 3].forEach((n) => writeThroughRows(WRITES[(a + n * b) % 8], a + n, b)))
    } else if (kind === 'undone' && mode === 'copy') removeInVain(a)
    else if (kind === 'arrive') {
      const element = create(b)
      await changeFromOutside(() => (source = source.toSpliced(a % (source.length + 1), 0, element)))
      takeArrival(element)
    } else if (kind === 'refetch') {
      await changeFromOutside(() => source.reverse().forEach((one, at) => (one.rank = (a + at * b) % 7)))
    } else if (kind === 'search') {
      hidden.value = (hidden.value + 1) % 4
      reapply()
    } else if (kind === 'sort') {
      sort.value = sort.value && a % 2 ? undefined : (one, other) => byRank(one, other)
      reapply()
    } else if (kind === 'page') page.value = { reverse: a % 2 === 0, slice: [[0], [0], [1, 4], [-3]][b % 4] }
    else await settle()
    check()
  }
  await settle()
}
