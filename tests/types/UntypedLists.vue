<script setup lang="ts">
import { expectTypeOf } from 'vitest'
import { ref } from 'vue'
import { ForEach, useElementBindings, useIndexed, useNumbered } from 'vue-indexed-rows'

type Any = ReturnType<typeof JSON.parse>

const list = ref<Any[]>([])
const whole = ref<Any>()
const bindings = useElementBindings(list, { id: 'sku' })

for (const row of [useIndexed(list).value[0]!, useNumbered(list).value[0]!, bindings.value[0]!]) {
  expectTypeOf(row.foo).toBeAny()
  expectTypeOf(row.element).toBeAny()
  expectTypeOf(row.index).toEqualTypeOf<number>()
  expectTypeOf(row.key).toEqualTypeOf<string | number>()
  row.foo = 1
  // @ts-expect-error the row's own
  row.index = 1
}
expectTypeOf(useNumbered(list).value[0]!.number).toEqualTypeOf<number>()
expectTypeOf(bindings.value[0]!.$remove).toEqualTypeOf<() => void>()
expectTypeOf(useIndexed(new Map<string, Any>()).value[0]!.foo).toBeAny()
expectTypeOf(useIndexed(whole).value[0]!.foo).toBeAny()
expectTypeOf(useElementBindings(whole).value[0]!.foo).toBeAny()
</script>

<template>
  <ForEach v-slot="{ row, element }" :data="list">
    {{ row.foo.bar }} {{ element.foo }} {{ expectTypeOf(row.index).toEqualTypeOf(0) }}
  </ForEach>
  <ForEach v-slot="{ row }" :data="bindings"><input v-model="row.foo" @blur="row.$remove" /></ForEach>
  <ForEach v-slot="{ row }" v-model="list" id="sku">
    <input v-model="row.foo" />
    <ForEach v-slot="{ row: tag }" v-model="row.tags"><input v-model="tag.name" @blur="tag.$remove" /></ForEach>
    <ForEach v-slot="{ row: tag }" :data="row.tags">
      {{ tag.name }} {{ expectTypeOf(tag.$first).toBeBoolean() }}
    </ForEach>
  </ForEach>
</template>
