// `reapplyOn`: a view that holds still.
import { describe, expect, test } from 'vitest'
import { computed, createSSRApp, nextTick, reactive, ref, shallowRef, toRef } from 'vue'
import { useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import { renderToString } from 'vue/server-renderer'
import { clone, contexts, expectError, expectSame, people, pluck, render, wait } from './support/helpers.js'
import { bind, overParent, owners } from './support/owners.js'

const byName = (a, b) => a.name.localeCompare(b.name)
const namesOf = (rows) => pluck(rows, 'name').join(' ')

/** Hides names in capitals. `again` reapplies. */
function holding(more) {
  const count = ref(0)
  const options = { filter: ({ name }) => name >= 'a', sort: byName, reapplyOn: count, ...more }
  return { options, again: () => count.value++ }
}

function show(owner, names, more, initial = people(...names)) {
  const { options, again } = holding(more)
  const bound = bind(owner, initial, { options, template: '<p>{{ rows.map((row) => row.name).join(" ") }}</p>' })
  /** Checks the rows at once, and the page after the tick. */
  async function expectShown(expected) {
    expect(namesOf(bound.rows)).toBe(expected)
    await nextTick()
    expect(bound.page.text()).toBe(expected)
  }
  return { ...bound, again, expectShown }
}

describe.each(owners)('over %s', (_, mode, owner) => {
  test('an edit neither moves nor hides its row, until the view is reapplied', async () => {
    const { rows, again, expectShown } = show(owner, 'cXab')
    const [a, b] = rows.value
    a.name = 'z'
    b.element = { id: 4, name: 'B' }
    rows.value.byId(2).name = 'd'
    await expectShown('z B c')
    expect(rows.value.total).toBe(3)
    again()
    await expectShown('c d z')
  })

  test('a refetch changes no place, and its new elements are filtered and sorted in', async () => {
    const { rows, write, expectShown } = show(owner, 'bdXf')
    const before = rows.value
    write(people('B', 'c', 'x', 'f', 'e', 'Y', 'g'))
    await nextTick()
    await expectShown('B c e f g')
    expectSame([rows.value[0], rows.value[1], rows.value[3]], before)
  })

  test('what the list adds is shown where it was put', async () => {
    const { rows, read, again, expectShown } = show(owner, 'caXb')
    const [a, , c] = rows.value
    rows.value.append({ name: 'A' }, { name: 'B' })
    rows.value.insert(1, { name: 'z' })
    a.$insertBefore({ name: 'C' })[0].$insertAfter({ name: 'D' }, { name: 'E' })
    c.$insertAfter({ name: 'F' })
    await expectShown('C D E a z b c F A B')
    expect(read().map(({ name }) => name)).toEqual([...'cFCDEaXzbAB'])
    again()
    await expectShown('a b c z')
  })

  test('unsorted rows follow the source, so they can be moved', async () => {
    const { rows, read, expectShown } = show(owner, 'aXbc', { sort: undefined })
    rows.value[0].name = 'A'
    rows.value[1].$insertBefore({ name: 'N' })
    rows.value.move(0, 3)
    await expectShown('N b c A')
    expect(read().map(({ name }) => name)).toEqual([...'NXbcA'])
  })

  test.each([
    ['sorted', {}, 'M a N O c P'],
    ['unsorted', { sort: undefined }, 'M a N O c P'],
    ['sorted and reversed', { reverse: true }, 'M c N O a P'],
    ['unsorted and reversed', { sort: undefined, reverse: true }, 'M c N O a P'],
  ])('the rows of a %s view become what is assigned', async (_, options, expected) => {
    const { rows, expectShown } = show(owner, 'aXbc', options)
    const [first, , last] = rows.value
    const [m, n, o, p] = [...'MNOP'].map((name) => ({ name }))
    rows.value = [m, first, n, o, last, p]
    await expectShown(expected)
    expect(rows.value.byId(2).$offset).toBe(-1)
  })

  test('a batch sees its additions, and a computed over the rows does', async () => {
    const { rows, expectShown } = show(owner, 'ba')
    const shown = computed(() => namesOf(rows))
    rows.value.batch(() => {
      rows.value[0].name = 'Z'
      expect(shown.value).toBe('Z b')
      rows.value[0].$insertAfter({ name: 'N' })
      expect(shown.value).toBe('Z N b')
      rows.value.remove(rows.value[2])
    })
    await expectShown('Z N')
  })
})

describe('under an owner that', () => {
  const late = overParent({ answer: (value, state) => setTimeout(() => (state.value = clone(value))) })

  test('refuses a removal, the row is back in its place', async () => {
    const answer = (value, state) => value.length === 4 && (state.value = value)
    const { rows, expectShown } = show(overParent({ answer }), 'abcd', { optimistic: false })
    const [a, b, c] = rows.value
    Object.assign(a, { name: 'z' })
    Object.assign(b, { name: 'B' })
    await expectShown('z B c d')
    for (const row of [b, c, a]) {
      row.$remove()
      expect(rows.value.includes(row)).toBe(false)
    }
    await nextTick()
    await expectShown('z B c d')
  })

  test('refuses an addition, nothing is left of it', async () => {
    const { rows, expectShown } = show(overParent({ answer() {} }), 'ab', { optimistic: false })
    rows.value.insert(1, { name: 'N' })
    await nextTick()
    await expectShown('a b')
  })

  test.each([true, false])('is late, with optimistic %s, an addition ends up where it was put', async (optimistic) => {
    const { rows, read, expectShown } = show(late, 'cab', { optimistic })
    const [added] = rows.value[0].$insertAfter({ name: 'N' })
    added.name = 'Z'
    await wait(5)
    await expectShown('a Z b c')
    expect([read().length, rows.value[1] === added]).toEqual([4, true])
  })
})

describe.each(contexts)('in %s', (_, run) => {
  describe.each([useIndexed, useNumbered, useElementBindings])('%o', (use) => {
    test('runs no callback for an edit, or for what a callback reads', () => {
      let calls = 0
      const [source, search, unlisted] = [ref(people('b', 'a', 'ab')), ref('a'), ref('')]
      const rows = run(() =>
        use(source, {
          filter: ({ name }) => (calls++, name.includes(search.value + unlisted.value)),
          sort: (a, b) => (calls++, byName(a, b)),
          reapplyOn: search,
        }),
      )
      expect(namesOf(rows)).toBe('a ab')
      calls = 0
      rows.value[0].name = 'z'
      source.value[2] = { id: 3, name: 'c' }
      source.value.reverse()
      unlisted.value = 'b'
      expect([namesOf(rows), calls]).toEqual(['z c', 0])
      search.value = ''
      expect(namesOf(rows)).toBe('b')
    })
  })

  /** Whether `change` has the view applied again. */
  function reapplies(options, change) {
    const source = ref(people('a', 'b'))
    const rows = run(() => useIndexed(source, { sort: byName, ...options }))
    rows.value[0].name = 'z'
    expect(namesOf(rows)).toBe('z b')
    change()
    return namesOf(rows) === 'b z'
  }

  test.each([
    ['a ref', true, (n) => n],
    ['a getter', true, (n) => () => n.value],
    ['a getter that gives the same', false, (n) => () => n.value > 5],
    ['a getter of NaN', false, (n) => () => n.value * NaN],
    ['a getter of an array', true, (n) => () => ['same', n.value]],
    ['a getter of an equal array', false, (n) => () => ['same', n.value > 5]],
    ['a getter of refs', true, (n) => () => [n]],
    ['a getter of a new object', true, (n) => () => ({ n: n.value })],
    ['an array', true, (n) => [ref(), () => n.value]],
    ['an array whose other getter gives a new object', false, (n) => [() => ({}), () => n.value > 5]],
    ['an empty array', false, () => []],
  ])('%s reapplies: %s', (_, expected, reapplyOn) => {
    const n = ref(0)
    expect(reapplies({ reapplyOn: reapplyOn(n) }, () => n.value++)).toBe(expected)
  })

  test('an array that is changed in place reapplies, and so does another function', () => {
    const [tags, sort, filter] = [ref([]), shallowRef(byName), shallowRef()]
    expect(reapplies({ reapplyOn: tags }, () => tags.value.push('a'))).toBe(true)
    expect(reapplies({ reapplyOn: [], sort }, () => (sort.value = (a, b) => byName(a, b)))).toBe(true)
    expect(reapplies({ reapplyOn: [], filter }, () => (filter.value = () => true))).toBe(true)
  })

  test('reverse and slice stay live, and reapply nothing', () => {
    const [reverse, slice] = [ref(false), ref([0, 2])]
    const rows = run(() => useElementBindings(ref(people(...'abXc')), holding({ reverse, slice }).options))
    rows.value[0].name = 'Z'
    rows.value.append({ name: 'N' })
    expect([namesOf(rows), rows.value.total]).toEqual(['Z b', 4])
    reverse.value = true
    slice.value = [0]
    rows.value[1].$insertAfter({ name: 'O' }, { name: 'P' })
    expect(namesOf(rows)).toBe('N c O P b Z')
  })

  test('an addition counts for the search that was set before it', () => {
    const { options, again } = holding()
    const rows = run(() => useElementBindings(ref(people('b', 'a')), options))
    const list = rows.value
    list.append({ name: 'M' })
    again()
    list.append({ name: 'N' })
    expect(namesOf(rows)).toBe('a b N')
  })

  test('an object that is removed and added again is shown once, in its new place', () => {
    const rows = run(() => useElementBindings(ref(people(...'abc')), holding().options))
    const list = rows.value
    const { element } = list[0]
    for (const neighbour of [list[2], list[1]]) {
      list[0].$remove()
      neighbour.$insertAfter(element)
    }
    expect(namesOf(rows)).toBe('b a c')
  })

  test('beside a row that the filter hides, an addition to a sorted view is shown last', () => {
    const rows = run(() => useElementBindings(ref(people(...'Xba')), holding().options))
    rows.value.byId(1).$insertAfter({ name: 'N' })
    expect(namesOf(rows)).toBe('a b N')
  })

  test('arrivals keep the order of the source among equals, and are not misled by one edited row', () => {
    const source = ref(people(...'acegi'))
    const rows = run(() => useIndexed(source, holding().options))
    rows.value[0].name = 'z'
    source.value.push({ id: 6, name: 'g' }, { id: 7, name: 'f' })
    source.value.unshift({ id: 8, name: 'g' })
    expect(pluck(rows, 'id')).toEqual([1, 2, 3, 7, 8, 4, 6, 5])
  })

  test('an addition changes nothing while a getter of reapplyOn throws', () => {
    const [source, search] = [ref(people('a')), ref({ text: '' })]
    const rows = run(() => useElementBindings(source, holding({ reapplyOn: () => search.value.text }).options))
    const list = rows.value
    list[0].name = 'A'
    search.value = null
    const calls = [() => list.append({ name: 'N' }), () => list[0].$insertAfter({ name: 'N' }), () => rows.value]
    for (const call of [...calls, ...calls]) expect(call).toThrow(TypeError)
    search.value = { text: '' }
    expect([namesOf(rows), source.value]).toEqual(['A', people('A')])
  })

  test.each(['filter', 'sort'])('the view works again once %s has stopped throwing', (name) => {
    const source = ref(people('b'))
    const options = { filter: (one) => one.name.length, sort: (a, b) => a.name.length - b.name.length }
    const rows = run(() => useIndexed(source, { [name]: options[name], reapplyOn: [] }))
    expect(namesOf(rows)).toBe('b')
    source.value.push({ name: null })
    expect(() => rows.value).toThrow(TypeError)
    source.value[1].name = 'cc'
    expect(namesOf(rows)).toBe('b cc')
    source.value[0].name = null
    expect(rows.value).toHaveLength(2)
  })
})

test('a load into an empty view compares n log n times, and one arrival log n times', () => {
  let calls = 0
  const source = shallowRef([])
  const rows = useIndexed(source, { sort: (a, b) => (calls++, a - b), reapplyOn: [] })
  expect(rows.value).toHaveLength(0)
  source.value = Array.from({ length: 1024 }, (_, at) => (at * 389) % 1024)
  expect(pluck(rows, 'element')).toEqual([...source.value.keys()])
  expect(calls).toBeLessThan(1024 * 10)
  calls = 0
  source.value = [...source.value, 0.5]
  expect(rows.value[1].element).toBe(0.5)
  expect(calls).toBeLessThan(12)
})

test.each([
  ['a getter', (row) => () => row.steps],
  ['toRef', (row) => toRef(row, 'steps')],
])('a list nested by %s holds still under a parent that clones', async (_, sourceOf) => {
  const cloning = overParent({ answer: (value, state) => (state.value = clone(value)) })
  const { rows, read } = bind(cloning, [{ steps: ['c', 'X', 'a'] }])
  const options = { filter: (step) => step >= 'a', sort: (a, b) => a.localeCompare(b), reapplyOn: [] }
  const steps = useElementBindings(sourceOf(rows.value[0]), options)
  for (const write of [(row) => (row.element = 'Z'), (row) => row.$insertAfter('')]) {
    write(steps.value[0])
    await nextTick()
  }
  expect([pluck(steps, 'element'), read()]).toEqual([['Z', '', 'c'], [{ steps: ['c', 'X', 'Z', ''] }]])
})

test('two records that share ids are told apart by the id in reapplyOn', () => {
  const [records, at] = [[people('a', 'X'), people('Y', 'b')], ref(0)]
  const [trapped, told] = [[], at].map((reapplyOn) =>
    useIndexed(() => records[at.value], holding({ reapplyOn }).options),
  )
  expect([trapped, told].map(namesOf)).toEqual(['a', 'a'])
  at.value = 1
  expect([trapped, told].map(namesOf)).toEqual(['Y', 'b'])
})

test('the view holds still on the server, where Vue caches no computed', async () => {
  function setup() {
    const rows = useElementBindings(ref(people('b', 'X', 'a')), holding({ reapplyOn: () => ({}) }).options)
    rows.value[0].name = 'Z'
    rows.value[0].$insertAfter({ name: 'N' })
    return () => namesOf(rows)
  }
  expect(await renderToString(createSSRApp({ setup }))).toBe('Z N b')
})

test('a new blank row is shown, and takes the focus', async () => {
  const template = `<ForEach :data="rows" v-slot="{ row }" manage-focus><input v-model="row.name" /></ForEach>
    <button @click="rows.append({ name: '' })" />`
  const page = render(template, () => ({ rows: useElementBindings(ref(people('a')), holding().options) }))
  await page.find('button').trigger('click')
  expect(document.activeElement).toBe(page.findAll('input')[1].element)
})

test.each([['text'], [''], [0], [null], [reactive({ search: '' })], [reactive([])], [[ref(), 'text']]])(
  '%o as reapplyOn shows the getter to write',
  (reapplyOn) =>
    expectError(() => useIndexed([], { reapplyOn }), TypeError, /reapplyOn option is.*\(\) => props\.search/),
)
