// Under `reapplyOn`, an element that was shown when it left is shown when it comes back.
import { useRefHistory } from '@vueuse/core'
import { describe, expect, test } from 'vitest'
import { nextTick, ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { clone, contexts, inScope, wait } from './support/helpers.js'
import { bind, overParent } from './support/owners.js'

let lastId = 0
const kinds = {
  ids: { create: (name) => ({ id: ++lastId, name }), field: 'name' },
  'names as ids': { create: (name) => ({ name }), field: 'name', id: 'name' },
  objects: { create: (name) => ({ name }), field: 'name' },
  strings: { create: (name) => name, field: 'element' },
}

const nameOf = (element) => element.name ?? element
const shownOf = (rows) => rows.value.map(({ element }) => nameOf(element))
const byName = (a, b) => nameOf(a).localeCompare(nameOf(b))

function searchFor(text, more) {
  const search = ref(text)
  return {
    search,
    options: { filter: (element) => nameOf(element).includes(search.value), reapplyOn: search, ...more },
  }
}

describe.each([
  ['ids', 'by copy'],
  ['names as ids', 'by copy'],
  ['objects', 'by copy'],
  ['strings', 'by copy'],
  ['ids', 'in place'],
  ['strings', 'in place'],
])('with %s, %s', (kind, mode) => {
  const { create, field, id } = kinds[kind]

  describe.each([undefined, byName])('and the sort %o', (sort) => {
    function setUp() {
      const list = (mode === 'by copy' ? shallowRef : ref)(['fav pet', 'hidden', 'fav toy'].map(create))
      const { search, options } = searchFor('fav', { id, sort })
      const history = inScope(() => useRefHistory(list, mode === 'by copy' ? {} : { deep: true, clone: true }))
      const rows = inScope(() => useElementBindings(list, options))
      async function shownAfter(...changes) {
        const shown = []
        for (const change of changes) {
          change()
          await nextTick()
          shown.push(shownOf(rows).sort().join())
        }
        return shown
      }
      const rename = (name) => () => (rows.value[0][field] = name)
      return { ...history, list, rows, search, shownAfter, rename, remove: () => rows.value.remove(0) }
    }

    test('each undo of a removal, and of the typing before it, shows the row', async () => {
      const { undo, redo, shownAfter, rename, remove } = setUp()
      await shownAfter(rename('A'), rename('Animal'), remove)
      expect(await shownAfter(undo, undo, undo, redo, redo, redo)).toEqual(
        ['Animal,', 'A,', 'fav pet,', 'A,', 'Animal,', ''].map((first) => `${first}fav toy`),
      )
    })

    test('redo shows a blank row', async () => {
      const { rows, undo, redo, shownAfter } = setUp()
      const shown = await shownAfter(() => rows.value.append(create('')), undo, redo)
      expect(shown).toEqual([',fav pet,fav toy', 'fav pet,fav toy', ',fav pet,fav toy'])
    })

    test('what was hidden, and what is new, are filtered', async () => {
      const { list, undo, shownAfter } = setUp()
      const change = (make) => () => (list.value = make(list.value))
      const shown = await shownAfter(
        change((all) => all.toSpliced(1, 1)),
        undo,
        change((all) => [...all, create('new')]),
      )
      expect(shown).toEqual(Array(3).fill('fav pet,fav toy'))
    })

    test('what returns after the search has changed is filtered', async () => {
      const { search, undo, shownAfter, rename, remove } = setUp()
      await shownAfter(rename('Animal'), remove, () => (search.value = 'fa'))
      expect(await shownAfter(undo)).toEqual(['fav toy'])
    })
  })
})

describe.each(['ids', 'objects', 'strings'])('with %s', (kind) => {
  const { create, field } = kinds[kind]

  test('a removal that times out under optimistic shows the row again', async () => {
    let isDown = false
    const owner = overParent({ answer: (list, state) => isDown || (state.value = list) })
    const { rows } = bind(owner, ['fav', 'hidden'].map(create), searchFor('fav', { optimistic: 1 }))
    rows.value[0][field] = 'Animal'
    await wait(5)
    isDown = true
    rows.value.remove(0)
    await nextTick()
    expect(shownOf(rows)).toEqual([])
    await expect.poll(() => shownOf(rows)).toEqual(['Animal'])
  })

  test.each(contexts)('useIndexed in %s shows a removal that is rolled back', async (_, run) => {
    const list = ref(['fav', 'hidden'].map(create))
    const rows = run(() => useIndexed(list, searchFor('fav').options))
    expect(shownOf(rows)).toEqual(['fav'])
    if (kind === 'strings') list.value[0] = 'Animal'
    else list.value[0].name = 'Animal'
    expect(shownOf(rows)).toEqual(['Animal'])
    const saved = kind === 'ids' ? clone(list.value) : [...list.value]
    list.value.shift()
    expect(shownOf(rows)).toEqual([])
    await wait(5)
    list.value = saved
    expect(shownOf(rows)).toEqual(['Animal'])
  })
})

describe('the memory of what has left', () => {
  function removeEditedRow() {
    const list = shallowRef(Array.from({ length: 12_000 }, (_, id) => ({ id, name: 'fav' })))
    const rows = useElementBindings(list, searchFor('fav').options)
    rows.value[0].name = 'Animal'
    const [edited] = list.value
    rows.value.remove(0)
    return { list, rows, bringBack: () => ((list.value = [clone(edited)]), shownOf(rows)) }
  }

  test('outlasts a long refetch', async () => {
    const { list, rows, bringBack } = removeEditedRow()
    await wait(5)
    list.value = clone(list.value)
    expect(rows.value).toHaveLength(11_999)
    list.value = list.value.slice(0, 11_000)
    expect(rows.value).toHaveLength(11_000)
    list.value = [...list.value, { id: 0, name: 'Animal' }]
    expect([rows.value.byId(0).$offset, bringBack()]).toEqual([11_000, ['Animal']])
  })

  test('is bounded', async () => {
    const { rows, bringBack } = removeEditedRow()
    rows.value.remove([...rows.value])
    await wait(5)
    expect(bringBack()).toEqual([])
  })
})

test('a hidden string is not shown on its return for having once been typed in another row', async () => {
  const list = shallowRef(['fav', 'b', 'c'])
  const rows = useElementBindings(list, searchFor('fav').options)
  for (const text of ['b', 'bird']) rows.value[0].element = text
  await wait(5)
  const shown = [['c'], list.value].map((next) => ((list.value = next), shownOf(rows)))
  expect(shown).toEqual([[], ['bird']])
})

describe.each([ref, shallowRef])('after every element has left %#', (hold) => {
  function show() {
    const list = hold([1, 2].map((id) => ({ id, isDone: false })))
    const rows = inScope(() => useElementBindings(list, { filter: (task) => !task.isDone, reapplyOn: [] }))
    async function load(next) {
      list.value = next
      await nextTick()
      return rows.value.map(({ id }) => id)
    }
    expect(rows.value).toHaveLength(2)
    return { rows, load }
  }

  test.each([[[]], [null], [[{ id: 7 }]]])('for %j, another record with the same ids is filtered', async (between) => {
    const { load } = show()
    await load(between)
    expect(await load([{ id: 1, isDone: true }, { id: 2 }])).toEqual([2])
  })

  test('through the rows, an undo shows them again', async () => {
    const { rows, load } = show()
    rows.value.remove([0, 1])
    await nextTick()
    expect(await load([{ id: 1, isDone: true }, { id: 2 }])).toEqual([1, 2])
  })
})
