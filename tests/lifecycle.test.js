import { flushPromises } from '@vue/test-utils'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { expect, test } from 'vitest'
import { createSSRApp, nextTick, ref } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { useElementBindings } from 'vue-indexed-rows'
import AsyncList from './fixtures/AsyncList.vue'
import { labelledList } from './fixtures/lists.js'
import { expectSame, nodes, onCleanUp, pluck, render, texts } from './support/helpers.js'

test('server HTML hydrates with no mismatch, and then follows edits', async () => {
  const host = document.createElement('div')
  host.innerHTML = await renderToString(createSSRApp(labelledList()))
  const idsOf = () => [...host.querySelectorAll('[id]')].map(({ id }) => id)
  const [ids, items] = [idsOf(), [...host.querySelectorAll('li')]]
  const source = ref(['a', 'a', 'b'])
  const app = createSSRApp(labelledList(source))
  app.mount(host)
  onCleanUp(() => app.unmount())
  source.value[1] = 'x'
  await nextTick()
  expect([idsOf(), new Set(ids).size]).toEqual([ids, 6])
  expect(host.querySelector('ul').textContent).toBe('0a1x2b')
  expectSame([...host.querySelectorAll('li')], items)
})

test('two requests share nothing', async () => {
  const request = (...list) => renderToString(createSSRApp(labelledList(ref(list))))
  const alone = await request('a', 'a')
  const [other, again] = await Promise.all([request('secret', 'a', 'a'), request('a', 'a')])
  expect(again).toBe(alone)
  expect(other).toContain('secret')
})

test('a list follows changes made while KeepAlive holds it', async () => {
  const [source, isShown] = [ref(['a', 'b']), ref(true)]
  const page = render('<KeepAlive><List v-if="isShown" /></KeepAlive>', () => ({ isShown }), {
    List: labelledList(source),
  })
  const [, kept] = nodes(page, 'li')
  for (const change of [
    () => (isShown.value = false),
    () => source.value.splice(0, 2, 'b', 'c'),
    () => (isShown.value = true),
  ]) {
    change()
    await nextTick()
  }
  expect(texts(page, 'li')).toEqual(['0b', '1c'])
  expect(nodes(page, 'li')[0]).toBe(kept)
})

test('lists made before and after an await in setup both work', async () => {
  const list = ref(['a', 'b'])
  const page = render('<div><Suspense><AsyncList v-model="list" /></Suspense></div>', () => ({ list }), { AsyncList })
  await flushPromises()
  await page.find('button').trigger('click')
  expect([list.value, texts(page, 'i'), texts(page, 'button')]).toEqual([['b'], ['0'], ['b']])
})

test('in a Pinia store the rows are a getter, not state', () => {
  const store = defineStore('tags', () => {
    const tags = ref(['a'])
    return { tags, rows: useElementBindings(tags) }
  })(createPinia())
  store.rows.append('b')
  expect([pluck(storeToRefs(store).rows, 'element'), Object.keys(store.$state)]).toEqual([['a', 'b'], ['tags']])
})
