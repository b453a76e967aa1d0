<script setup lang="ts" generic="T extends { id: string }">
import { ForEach, useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'

const props = defineProps<{ items: T[] }>()
const emit = defineEmits<{ pick: [element: T]; name: [id: string] }>()
const model = defineModel<T[]>({ required: true })
const optional = defineModel<T[]>('optional')
const indexed = useIndexed(() => props.items)
const numbered = useNumbered(() => props.items)
const bindings = useElementBindings(model)
const maybe = useElementBindings(optional)
</script>

<template>
  <a v-for="row in indexed" :key="row.key" :title="row.id" @click="emit('pick', row.element)" />
  <a v-for="row in numbered" :key="row.key" :title="row.id" @click="emit('pick', row.element)" />
  <a v-for="row in bindings" :key="row.key" :title="row.id" @click="emit('pick', row.element)" />
  <a v-for="row in maybe" :key="row.key" :title="row.id" @click="maybe.append(row.element)" />
  <ForEach v-slot="{ row, element, index }" :data="items" id="id">
    <a :title="row.id" :tabindex="index" @click="emit('pick', row.element)" @focus="emit('pick', element)" />
    <!-- @vue-expect-error misspelt -->
    {{ row.di }}
  </ForEach>
  <ForEach v-slot="{ row, element }" :data="bindings">
    <a :title="row.id" @click="emit('pick', row.element)" @focus="emit('pick', element)" @blur="row.$remove" />
  </ForEach>
  <ForEach v-slot="{ row, element }" v-model="model">
    <a :title="row.id" @click="emit('pick', row.element)" @focus="emit('pick', element)" @blur="row.$remove" />
  </ForEach>
  <ForEach v-slot="{ row }" v-model="optional">
    <a @click="row.element = items[0]" @focus="emit('name', row.id)" />
  </ForEach>
</template>
