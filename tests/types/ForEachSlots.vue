<script setup lang="ts">
import { h, ref, TransitionGroup } from 'vue'
import { ForEach, useElementBindings, useNumbered } from 'vue-indexed-rows'

const people = ref([{ id: 1, name: 'Ada', tags: ['a'] }])
const optional = defineModel<string[]>()
const prices = new Map<'tea', number>()
const shapes = ref<({ kind: 'circle'; radius: number } | { kind: 'square' })[]>([])
const numbered = useNumbered(people)
const bindings = useElementBindings(people)

/** Accepts a value of exactly this type: not `any`, nor `never`. */
const is =
  <Expected,>() =>
  <Actual extends Expected>(
    value: Actual,
    ...wrong: 0 extends 1 & Actual ? [never] : [Expected] extends [Actual] ? [] : [never]
  ) => [value, wrong]
const [isString, isNumber, isTea] = [is<string>(), is<number>(), is<'tea'>()]

h(ForEach, { data: people.value })
</script>

<template>
  <ForEach v-slot="{ row }" v-model="people" manage-focus>
    <button @click="row.$focus" />
    <input @keydown.down="row.$focus({ caret: ($event.target as HTMLInputElement).selectionStart })" />
  </ForEach>
  <ForEach v-slot="{ row, index, element }" :data="people" id="name">
    {{ isString(row.name) }} {{ isNumber(index) }} {{ isString(element.name) }}
    <!-- @vue-expect-error misspelt -->
    {{ row.nmae }}
    <!-- @vue-expect-error numbered rows only -->
    {{ row.number }}
    <!-- @vue-expect-error bindings only -->
    {{ row.$remove }}
  </ForEach>
  <ForEach v-slot="{ row }" :data="numbered" :as="TransitionGroup" tag="ul">
    {{ isNumber(row.number) }} {{ isString(row.element.name) }}
    <!-- @vue-expect-error bindings only -->
    {{ row.$remove }}
  </ForEach>
  <ForEach v-slot="{ row }" :data="bindings.slice(1)"><a @click="row.$remove" /></ForEach>
  <ForEach v-model="people" :id="(person) => person.name" as="ul" class="people">
    <template #default="{ row }">
      <input v-model="row.name" @blur="row.$moveTo(0)" />
      <ForEach v-slot="{ row: tag }" v-model="row.tags">
        <input v-model="tag.element" />
        {{ isString(tag.element) }}
      </ForEach>
      <!-- @vue-expect-error numbered rows only -->
      {{ row.number }}
    </template>
    <template #separator><hr /></template>
    <template #empty>Nobody</template>
  </ForEach>
  <ForEach v-slot="{ element }" v-model="optional">{{ isString(element) }}</ForEach>
  <ForEach v-slot="{ index, element }" :data="prices">{{ isTea(index) }} {{ isNumber(element) }}</ForEach>
  <ForEach v-slot="{ element }" :data="3">{{ isNumber(element) }}</ForEach>
  <ForEach v-slot="{ row }" :data="() => people">{{ isString(row.name) }}</ForEach>
  <ForEach v-slot="{ row }" :data="shapes">
    <i v-if="row.kind === 'circle'">{{ isNumber(row.radius) }}</i>
  </ForEach>
  <ForEach v-slot="{ row }" :data="[{ name: 'a', $removed: 'yes' }]">{{ isString(row.element.name) }}</ForEach>
  <!-- @vue-expect-error no such property -->
  <ForEach :data="people" id="nmae" />
  <!-- @vue-expect-error no collection -->
  <ForEach :data="true" />
</template>
