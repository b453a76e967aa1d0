// What `row.$focus()` does when it cannot focus. browser/asking-for-focus.test.js has the rest.
import { expect, test } from 'vitest'
import { computed, createSSRApp, nextTick, ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { renderToString } from 'vue/server-renderer'
import { expectError, expectWarnings, render, wait } from './support/helpers.js'

function show({ source = ['a', 'hidden'], body = '<input />' } = {}) {
  const rows = useElementBindings(ref(source), { id: (text) => text, filter: (text) => text !== 'hidden' })
  const [isManaged, isShown] = [ref(true), ref(true)]
  const template = `<p><ForEach v-if="isShown" :data="rows" :manage-focus="isManaged" v-slot="{ row }">${body}</ForEach></p>`
  return { page: render(template, () => ({ rows, isManaged, isShown })), rows, isManaged, isShown }
}

test.each([[['a']], [new Map([[1, 'a']])], [new Set('a')], [{ name: 'a' }], ['a']])(
  'it is bound and stable, and no field of the element, over %o',
  async (source) => {
    const { page, rows } = show({ source })
    const { $focus } = rows.value[0]
    $focus()
    await nextTick()
    expect(document.activeElement).toBe(page.find('input').element)
    expect([rows.value[0].$focus, Object.keys(rows.value[0])]).toEqual([$focus, []])
  },
)

test.each([
  ['a hidden row', ({ rows }) => rows.value.byId('hidden').$focus()],
  ['a removed row', ({ rows }) => [rows.value[0].$focus(), rows.value[0].$remove()]],
  ['manage-focus turned off', ({ rows, isManaged }) => [rows.value[0].$focus(), (isManaged.value = false)]],
  ['an unmounted ForEach', ({ rows, isShown }) => [rows.value[0].$focus(), (isShown.value = false)]],
  ['a selector that matches nothing', ({ rows }) => rows.value.append('b')[0].$focus({ selector: '.none' })],
  ['a row with no control', ({ rows }) => rows.value[0].$focus(), '<b />'],
])('with %s, nothing happens, and development warns', async (_, act, body) => {
  act(show({ body }))
  await nextTick()
  expect(document.activeElement).toBe(document.body)
  expectWarnings(/\$focus\(\) did nothing.*<ForEach manage-focus>/)
})

test.each([
  [{ caret: -1 }, RangeError, /caret is -1\. Pass an integer/],
  [{ caret: 1.5 }, RangeError, /caret is 1\.5/],
  [{ caret: NaN }, RangeError, /caret is NaN/],
  [{ caret: 'end' }, RangeError, /caret is "end".*leave it out for the end/],
  [{ selector: '' }, TypeError, /selector is ""\. Pass a CSS selector/],
  [{ selector: '..amount[' }, TypeError, /selector is "\.\.amount\["/],
  [{ selector: {} }, TypeError, /selector is \[object Object\]/],
  ['.amount', TypeError, /given "\.amount"\. Pass \{ caret, selector \}/],
  [0, TypeError, /given 0/],
])('%o is an error, and changes nothing', async (options, Kind, message) => {
  const { rows } = show()
  expectError(() => rows.value[0].$focus(options), Kind, message)
  await nextTick()
  expect(document.activeElement).toBe(document.body)
})

test('an unknown option is named in a warning, and the row gets the focus', async () => {
  const { page, rows } = show()
  rows.value[0].$focus({ cursor: 0 })
  await nextTick()
  expect(document.activeElement).toBe(page.find('input').element)
  expectWarnings(/no option "cursor"\. Pass \{ caret, selector \}/)
})

test('on the server it does nothing', async () => {
  function setup() {
    const rows = useElementBindings(ref(['a']))
    rows.value[0].$focus()
    return () => rows.value[0].element
  }
  expect(await renderToString(createSSRApp({ setup }))).toBe('a')
  await nextTick()
})

test.each([0, 1, 2, 3, 4])('it finds a row that the owner stores after %i awaits', async (awaits) => {
  const state = ref([{ text: 'a' }])
  async function set(list) {
    for (let count = 0; count < awaits; count++) await null
    state.value = list
  }
  const template = '<ForEach :data="rows" manage-focus v-slot="{ row }"><input v-model="row.text" /></ForEach>'
  let rows
  const model = computed({ get: () => state.value, set })
  const page = render(template, () => ({ rows: (rows = useElementBindings(model, { optimistic: false })) }))
  page.find('input').element.focus()
  rows.value[0].$insertAfter({ text: '' })[0].$focus()
  await wait()
  expect(document.activeElement).toBe(page.findAll('input')[1].element)
})
