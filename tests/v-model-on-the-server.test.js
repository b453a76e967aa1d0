// In server HTML, each kind of v-model shows the same in ForEach as in a compiled v-for.
import { describe, expect, test } from 'vitest'
import { createSSRApp, h, ref } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { ForEach } from 'vue-indexed-rows'

const components = {
  ForEach,
  Compiled: { template: '<div><slot name="inner" /></div>' },
  Functional: (_, { slots }) => h('div', slots.default()),
}

/** What each control shows before the page is hydrated. */
async function shownBy(loop, values) {
  const setup = () => ({ list: ref(values.map((value) => ({ value }))) })
  const page = document.createElement('div')
  page.innerHTML = await renderToString(createSSRApp({ components, setup, template: `<main>${loop}</main>` }))
  return [...page.querySelectorAll('input, textarea, option')].map((control) => ({
    text: control.getAttribute('value') ?? control.textContent,
    isChosen: control.hasAttribute('checked') || control.hasAttribute('selected'),
  }))
}

const inVFor = (body, values) => shownBy(`<template v-for="row in list">${body}</template>`, values)

describe.each(['v-model="list"', ':data="list"'])('with %s', (source) => {
  const inForEach = (body, values) => shownBy(`<ForEach ${source} v-slot="{ row }">${body}</ForEach>`, values)
  const chosenIn = async (body, values) => (await inForEach(body, values)).map(({ isChosen }) => isChosen)

  const TEXTS = ['a', ' <&" ', '', 1, null, undefined]
  // Without '', for which some versions of the compiler check a box that the browser then clears.
  const CHOICES = ['yes', 'no', 0, 1, '1', true, false, null, undefined]
  const LISTS = [[], ['yes'], ['no', 1]]
  const OPTIONS = '<option value="yes" /><optgroup><option :value="1" /></optgroup>'

  test.each([
    ['<input v-model />', TEXTS],
    ['<input v-model type="number" />', TEXTS],
    [`<input v-model :type="'text'" />`, TEXTS],
    ['<textarea v-model />', TEXTS],
    ['<input v-model type="checkbox" />', CHOICES],
    ['<input v-model type="checkbox" value="yes" />', [...CHOICES, ...LISTS]],
    ['<input v-model type="checkbox" true-value="yes" false-value="no" />', CHOICES],
    ['<input v-model type="checkbox" :true-value="0" :false-value="1" />', CHOICES],
    ['<input v-model type="checkbox" :true-value="false" :false-value="true" />', CHOICES],
    ['<input v-model type="checkbox" :true-value="{ n: 1 }" />', [{ n: 1 }, { n: 2 }]],
    ['<input v-model type="radio" value="yes" />', CHOICES],
    [`<input v-model :type="'radio'" :value="1" />`, CHOICES],
    [`<input v-model v-bind="{ type: 'radio', value: 1 }" />`, CHOICES],
    [`<select v-model>${OPTIONS}</select>`, CHOICES],
    [`<select v-model multiple>${OPTIONS}</select>`, LISTS],
  ])('%s', async (control, values) => {
    for (const modifier of ['', '.lazy', '.number', '.trim']) {
      const body = control.replace('v-model', `v-model${modifier}="row.value"`)
      expect(await inForEach(body, values)).toEqual(await inVFor(body, values))
    }
  })

  // Older compilers get these wrong themselves.
  test.each(['type="checkbox"', `:type="'checkbox'"`, `v-bind="{ type: 'checkbox' }"`])(
    'under %s, true-value counts unless the model is an array or a Set',
    async (type) => {
      const body = `<input v-model="row.value" ${type} value="a" true-value="yes" />`
      expect(await chosenIn(body, ['yes', ['a'], new Set(['a'])])).toEqual([true, true, true])
      expect(await chosenIn(body, ['a', ['yes'], new Set(['yes'])])).toEqual([false, false, false])
    },
  )

  test.each([
    '<Compiled><template #inner>…</template></Compiled>',
    '<Functional><Functional>…</Functional></Functional>',
    '<ForEach :data="1">…</ForEach>',
    '<Transition><p>…</p></Transition>',
    '<Suspense><p>…</p></Suspense>',
  ])('in %s', async (around) => {
    const controls = `<input v-model="row.value" type="checkbox" true-value="yes" />
      <select v-model="row.value"><option value="no" /></select>`
    expect(await chosenIn(around.replace('…', controls), ['yes', 'no'])).toEqual([true, false, false, true])
  })
})

test.each([
  ['empty', 0],
  ['separator', 2],
])('in #%s', async (slot, count) => {
  const loop = `<ForEach :data="${count}"><template #${slot}>
    <input v-model="list[0].value" type="checkbox" true-value="yes" />
    <select v-model="list[0].value"><option value="no" /></select>
  </template></ForEach>`
  expect((await shownBy(loop, ['no'])).map(({ isChosen }) => isChosen)).toEqual([false, true])
})
