// A function that uses `this` is called on the element. Any other keeps its identity.
import { debounce } from 'lodash-es'
import { describe, expect, test } from 'vitest'
import { ref, shallowRef } from 'vue'
import { useElementBindings, useIndexed } from 'vue-indexed-rows'
import { modelOf, wait } from './support/helpers.js'

describe.each([
  ['indexed', useIndexed, ref],
  ['in place', useElementBindings, ref],
  ['by copy', useElementBindings, (list) => modelOf(ref(list))],
])('%s', (_, use, hold) => {
  test('a method finds its own element in the list, and reads its own key', () => {
    const createTab = (key) => ({
      key,
      close() {
        list.value.splice(list.value.indexOf(this), 1)
      },
      label: function () {
        return this.key
      },
    })
    const list = hold([...'abc'].map(createTab))
    const [row] = use(list).value
    const { label } = row
    expect([row.label(), label(), row.label === label]).toEqual(['a', 'a', true])
    row.close()
    expect(list.value.map(({ key }) => key)).toEqual(['b', 'c'])
  })

  test('a function in a field can be called on something else', () => {
    function label() {
      return this.name
    }
    const [row, other] = use(hold([{ name: 'a', label }, { name: 'b' }])).value
    other.describe = row.label
    expect([row.label.call({ name: 'c' }), { name: 'd', format: row.label }.format(), other.describe()]).toEqual([
      ...'cdb',
    ])
  })

  test('a class, an arrow and a function with no this keep their identity', () => {
    const element = {
      Kind: class {
        size = this
      },
      arrow: () => 'this one',
      single: async (text) => `this ${text}`,
      classic: function () {},
      method() {},
      bound: function () {
        return this
      }.bind(null),
    }
    const [row] = use(hold([element])).value
    expect(Object.keys(element).filter((name) => row[name] !== element[name])).toEqual([])
  })

  test("a debounced method's own properties are within reach", async () => {
    const saved = []
    const save = debounce(function () {
      saved.push(this.key)
    })
    const [row] = use(hold([{ key: 'a', save }])).value
    row.save()
    row.save.flush()
    row.save()
    row.save.cancel()
    await wait(5)
    expect(saved).toEqual(['a'])
  })
})

test.each([ref, shallowRef])('the method of a duplicate acts on the duplicate: %#', (hold) => {
  const list = hold([
    {
      count: 0,
      add() {
        this.count++
      },
    },
  ])
  const rows = useElementBindings(list)
  const [copy] = rows.value.append({ ...rows.value[0] })
  copy.add()
  copy.element.add()
  const { add } = copy
  add()
  expect([list.value.map(({ count }) => count), list.value[1].add === list.value[0].add]).toEqual([[0, 3], true])
})
