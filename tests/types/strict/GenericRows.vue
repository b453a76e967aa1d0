<script setup lang="ts" generic="T">
import { ForEach, useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'
import type { ElementBinding, IndexedRow, NumberedRow } from 'vue-indexed-rows'

const props = defineProps<{ items: T[]; name: keyof T; blank: T }>()
const model = defineModel<T[]>({ required: true })
const bindings = useElementBindings(model, { id: props.name })
const maybe = defineModel<T[]>('optional')
const optional = useElementBindings(maybe)
const numbered = useNumbered(() => props.items)
const indexed = useIndexed(() => props.items, { id: props.name })

const takeElement = (element: T) => element
const takeNumber = (number: number) => number
const takeBinding = (row: ElementBinding<T>) => row
const takeNumbered = (row: NumberedRow<T>) => row
const takeIndexed = (row: IndexedRow<T>) => row
</script>

<template>
  <ForEach v-slot="{ row, element, index }" :data="bindings">
    {{ takeBinding(row) }} {{ takeElement(row.element) }} {{ takeElement(element) }} {{ takeNumber(index) }}
    <a @click="row.element = blank" @blur="row.$remove" />
    <!-- @vue-expect-error not a T -->
    <a @click="row.element = 1" />
  </ForEach>
  <ForEach v-slot="{ row }" :data="optional">{{ takeBinding(row) }}</ForEach>
  <ForEach v-slot="{ row }" :data="bindings.slice(1)">{{ takeBinding(row) }}</ForEach>
  <ForEach v-slot="{ row }" :data="() => bindings">{{ takeBinding(row) }}</ForEach>
  <ForEach v-slot="{ row }" :data="numbered">
    {{ takeNumbered(row) }} {{ takeNumber(row.number) }} {{ takeElement(row.element) }}
  </ForEach>
  <ForEach v-slot="{ row }" :data="indexed">{{ takeIndexed(row) }}</ForEach>
  <ForEach :id="name" v-slot="{ row }" v-model="maybe">{{ takeBinding(row) }}</ForEach>
  <ForEach :id="name" v-slot="{ row }" :data="maybe">{{ takeElement(row.element) }}</ForEach>
  <!-- @vue-expect-error not a key of T -->
  <ForEach id="nmae" :data="items" />
  <ForEach :id="name" v-slot="{ row }" :data="items">{{ takeIndexed(row) }}</ForEach>
  <ForEach :id="name" v-slot="{ row }" v-model="model" :optimistic="300">{{ takeBinding(row) }}</ForEach>
</template>
