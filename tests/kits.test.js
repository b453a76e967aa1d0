// What the manual says of components that inspect their slot.
import { mount } from '@vue/test-utils'
import { ElDescriptions, ElDescriptionsItem, ElSpace } from 'element-plus'
import PrimeVue from 'primevue/config'
import Splitter from 'primevue/splitter'
import SplitterPanel from 'primevue/splitterpanel'
import { expect, test } from 'vitest'
import { ForEach, useIndexed } from 'vue-indexed-rows'
import { onCleanUp, texts } from './support/helpers.js'

function shownIn(template, selector) {
  const components = { ElDescriptions, ElDescriptionsItem, ElSpace, ForEach, Splitter, SplitterPanel }
  const setup = () => ({ rows: useIndexed(['a', 'b']) })
  const page = mount({ components, template, setup }, { global: { plugins: [PrimeVue] } })
  onCleanUp(() => page.unmount())
  return texts(page, selector)
}

test.each([
  ['el-descriptions', 'el-descriptions-item', '.el-descriptions__content', []],
  ['el-space', 'i', '.el-space__item', ['ab']],
  ['Splitter', 'SplitterPanel', '.p-splitterpanel', []],
])('%s sees each row of a v-for, and one ForEach', (parent, child, selector, withForEach) => {
  const inVFor = `<${child} v-for="row in rows" :key="row.key">{{ row.element }}</${child}>`
  const inForEach = `<ForEach v-slot="{ row }" :data="rows"><${child}>{{ row.element }}</${child}></ForEach>`
  expect(shownIn(`<${parent}>${inVFor}</${parent}>`, selector)).toEqual(['a', 'b'])
  expect(shownIn(`<${parent}>${inForEach}</${parent}>`, selector)).toEqual(withForEach)
})
