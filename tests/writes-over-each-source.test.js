// What a write through a row does whatever the source: each test runs over each of support/owners.js.
import { describe, expect, test } from 'vitest'
import { nextTick, toRaw, toRef, watchEffect } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import ModelChild from './fixtures/ModelChild.vue'
import { clone, expectIgnoredWrites, expectSame, inScope, nodes, people, pluck } from './support/helpers.js'
import { bind, owners } from './support/owners.js'

const contacts = () =>
  ['Ada', 'Bo'].map((name) => ({ name, note: '', address: { city: 'Oslo', zip: 1 }, tags: ['a', 'a'] }))

describe.each(owners)('over %s', (_, mode, owner) => {
  test('typing at any depth keeps the input', async () => {
    const initial = contacts()
    const { page, read } = bind(owner, initial, {
      template: '<input v-for="row in rows" :key="row.key" v-model="row.address.city" />',
    })
    const inputs = nodes(page, 'input')
    for (const city of ['R', 'Rome']) await page.findAll('input')[1].setValue(city)
    expect(read().map(({ address }) => address.city)).toEqual(['Oslo', 'Rome'])
    expect(initial[1].address.city).toBe(mode === 'copy' ? 'Oslo' : 'Rome')
    expectSame(nodes(page, 'input'), inputs)
  })

  test('several writes in one tick all land, and read back at once', async () => {
    const { rows, read } = bind(owner, contacts())
    const [ada, bo] = rows.value
    const { address } = bo
    address.city = 'Rome'
    ada.$remove()
    address.zip++
    address.zip++
    bo.tags.push('x')
    delete bo.note
    rows.value.append({ name: 'Cy' })
    rows.value[1].name = 'Cyd'
    const after = rows.value
    const expected = [{ name: 'Bo', address: { city: 'Rome', zip: 3 }, tags: ['a', 'a', 'x'] }, { name: 'Cyd' }]
    expect(clone(after)).toEqual(expected)
    await nextTick()
    expect(read()).toEqual(expected)
    expect(rows.value).toBe(after)
    expect(toRaw(bo.element)).toBe(read()[0])
  })

  test('of equal primitives, the row named is the one edited, moved and removed', async () => {
    const { rows, read } = bind(owner, ['a', 'a', 'a'])
    const [first, second, third] = rows.value
    for (const step of [() => third.$moveTo(0), first.$remove, () => (second.element = 'b')]) {
      step()
      await nextTick()
    }
    expectSame(rows.value, [third, second])
    expect(read()).toEqual(['a', 'b'])
  })

  test('a delayed write through a removed row touches no other element', async () => {
    const { rows, read, write } = bind(owner, people('Ada', 'Bo'))
    const [ada] = rows.value
    write([{ id: 2, name: 'Bo' }])
    await nextTick()
    ada.name = 'x'
    ada.element = { id: 5 }
    ada.$moveTo(0)
    ada.$remove()
    await nextTick()
    expectIgnoredWrites(mode === 'copy' ? 3 : 2)
    expect([read(), ada.name]).toEqual([[{ id: 2, name: 'Bo' }], mode === 'copy' ? 'Ada' : 'x'])
  })

  test('what is stored holds no row', async () => {
    const { rows, read } = bind(owner, contacts())
    const [ada, bo] = rows.value
    const given = Object.freeze({
      who: [bo],
      all: new Set([bo]),
      by: new Map([[1, bo]]),
    })
    ada.friend = given
    ada.tags = [...ada.tags, bo]
    rows.value.append({ bo }, ada)
    await nextTick()
    expect(structuredClone(read())[0].friend.who).toEqual([contacts()[1]])
    expect(given.who[0]).toBe(bo)
  })

  test('__proto__ and constructor are data', async () => {
    const { rows, read } = bind(owner, people('Ada'))
    const [row] = rows.value
    expect(row.__proto__).toBeUndefined()
    row.__proto__ = { admin: true }
    row.constructor = 'c'
    await nextTick()
    expect(JSON.stringify(read())).toBe('[{"id":1,"name":"Ada","__proto__":{"admin":true},"constructor":"c"}]')
    expect([Object.getPrototypeOf(read()[0]), row.admin, row.__proto__.admin]).toEqual([
      Object.prototype,
      undefined,
      true,
    ])
  })

  test('a held nested value stays with its object', async () => {
    const shared = ['x']
    const { rows, read } = bind(owner, [{ lines: [{ n: 1, tags: shared }, { n: 2, tags: shared }, { n: 3 }] }])
    const [row] = rows.value
    const [, second, third] = row.lines
    row.lines.shift()
    await nextTick()
    second.n = 20
    row.lines = row.lines.filter(() => true).reverse()
    third.n = 30
    expect([row.lines.indexOf(second), second.n]).toEqual([1, 20])
    await nextTick()
    expect(read()).toEqual([{ lines: [{ n: 30 }, { n: 20, tags: ['x'] }] }])
  })

  test('an effect that only writes does not run again', async () => {
    const { rows, read } = bind(owner, people('Ada'))
    const [row] = rows.value
    inScope(() => watchEffect(() => (row.name = 'Default')))
    row.name = 'Edited'
    await nextTick()
    expect(read()[0].name).toBe('Edited')
  })

  test('a checkbox group writes to an array field', async () => {
    const { page, read } = bind(owner, [{ tags: ['a'] }], {
      template: `<p v-for="row in rows" :key="row.key"><input v-for="tag in ['a', 'b']" v-model="row.tags" type="checkbox" :value="tag" /></p>`,
    })
    await page.findAll('input')[1].setValue(true)
    await page.findAll('input')[0].setValue(false)
    expect([read(), nodes(page, 'input').map((box) => box.checked)]).toEqual([[{ tags: ['b'] }], [false, true]])
  })

  test.each([
    ['getters', (row, name) => () => row[name]],
    ['toRef', toRef],
  ])('bindings nest three deep through %s, and follow their parent row', async (_, sourceOf) => {
    const group = () => ({ lines: [{ tags: ['a'] }, { tags: ['b', 'b'] }] })
    const { rows, read } = bind(owner, [group(), group()])
    const [neighbour, parent] = rows.value
    const lines = inScope(() => useElementBindings(sourceOf(parent, 'lines')))
    const [otherLine, line] = lines.value
    const tags = inScope(() => useElementBindings(sourceOf(line, 'tags')))
    const [firstTag, tag] = tags.value
    const steps = [
      () => parent.$moveTo(0),
      () => (tag.element = 'c'),
      neighbour.$remove,
      () => line.$moveTo(0),
      () => (parent.title = 't'),
    ]
    for (const step of [...steps, () => (firstTag.$remove(), tags.value.append('d'), (otherLine.n = 1))]) {
      step()
      await nextTick()
    }
    expect(read()).toEqual([{ title: 't', lines: [{ tags: ['c', 'd'] }, { tags: ['a'], n: 1 }] }])
    expectSame([...lines.value, tags.value[0]], [line, otherLine, tag])
  })

  test('a plain nested list keeps its rows and writes through the parent', async () => {
    const { rows, read } = bind(owner, [{ lines: [{ n: 1 }, { n: 2 }] }])
    const lines = inScope(() => useIndexed(() => rows.value[0].lines))
    const before = lines.value
    before[1].n = 3
    await nextTick()
    expect([read(), pluck(lines, 'n')]).toEqual([[{ lines: [{ n: 1 }, { n: 3 }] }], [1, 3]])
    expect(lines.value).toBe(before)
  })

  test('children with v-model nest three deep and keep their inputs', async () => {
    const level = (template, components) => ({
      components: { ModelChild },
      setup: () => ({
        use: (model) => {
          const rows = useElementBindings(model)
          return { template, components, setup: () => ({ rows }) }
        },
      }),
      template: '<ModelChild :use="use" />',
    })
    const Tags = level('<input v-for="tag in rows" :key="tag.key" v-model="tag.element" />')
    const Lines = level('<Tags v-for="line in rows" :key="line.key" v-model="line.tags" />', { Tags })
    const group = () => ({ lines: [{ tags: ['a', 'a'] }, { tags: ['b'] }] })
    const { page, rows, read } = bind(owner, [group(), group()], {
      template: '<Lines v-for="row in rows" :key="row.key" v-model="row.lines" />',
      components: { Lines },
    })
    const inputs = nodes(page, 'input')
    await page.findAll('input')[3].setValue('x')
    rows.value.remove(0)
    await nextTick()
    await Promise.all(page.findAll('input').map((input, at) => input.setValue(`${input.element.value}${at}`)))
    expect(read()).toEqual([{ lines: [{ tags: ['x0', 'a1'] }, { tags: ['b2'] }] }])
    expectSame(nodes(page, 'input'), inputs.slice(3))
  })
})
