import { defaultConfig, plugin } from '@formkit/vue'
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { ref, shallowRef } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { onCleanUp, wait } from './support/helpers.js'

/** FormKit commits a value 20 ms after the keystroke. */
const settled = () => wait(100)

const GROUP = `<FormKit v-model="row.address" type="group">
  <FormKit type="text" name="city" />
  <FormKit type="group" name="geo"><FormKit type="select" name="zone" :options="['north']" /></FormKit>
</FormKit>`

test.each([
  ['rows in place', ref, `<template v-for="row in rows" :key="row.key">${GROUP}</template>`],
  ['rows by copy', shallowRef, `<template v-for="row in rows" :key="row.key">${GROUP}</template>`],
  ['ForEach v-model', ref, `<ForEach v-slot="{ row }" v-model="list">${GROUP}</ForEach>`],
])('a FormKit group edits a nested object: %s', async (_, hold, template) => {
  const list = hold(['Oslo', 'Rome'].map((city) => ({ address: { city } })))
  const rows = useElementBindings(list)
  const page = mount(
    { template, components: { ForEach }, setup: () => ({ list, rows }) },
    { global: { plugins: [[plugin, defaultConfig]] } },
  )
  onCleanUp(() => page.unmount())
  await settled()
  await page.findAll('input')[1].setValue('Bern')
  await settled()
  rows.value[0].address.city = 'Riga'
  await settled()
  expect(list.value).toEqual(['Riga', 'Bern'].map((city) => ({ address: { city, geo: { zone: 'north' } } })))
  expect(page.findAll('input').map(({ element }) => element.value)).toEqual(['Riga', 'Bern'])
})

test.each([ref, shallowRef])('a property that is defined as not enumerable is no write: %#', (hold) => {
  const list = hold([{ address: { city: 'Oslo' } }])
  const [before, [row]] = [list.value, useElementBindings(list).value]
  for (const target of [row, row.element, row.address]) {
    Object.defineProperty(target, 'marker', { enumerable: false, writable: true, value: 1 })
  }
  expect(list.value).toBe(before)
  row.address.city = 'Rome'
  expect(JSON.stringify(list.value)).toBe('[{"address":{"city":"Rome"}}]')
})
