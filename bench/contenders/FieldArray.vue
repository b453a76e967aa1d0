<script setup>
import { useFieldArray, useForm } from 'vee-validate'
import { inject, toRaw } from 'vue'

const items = inject('items')
const { values } = useForm({ initialValues: { items: toRaw(items.value) } })
const { fields, push, swap, remove, replace } = useFieldArray('items')
defineExpose({ values, append: push, swap, removeFirst: () => remove(0), refetch: replace })
</script>

<template>
  <div v-for="(field, index) in fields" :key="field.key">
    <span>{{ index }}</span>
    <input v-model="field.value.text" />
    <input v-model="field.value.done" type="checkbox" />
  </div>
</template>
