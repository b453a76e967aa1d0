<script setup lang="ts">
// Vue gives '' for a blank field, which is no number. Nor will 0 do: it would appear in the field as the user types.
const model = defineModel<number | null>({ required: true, set: (value) => (typeof value === 'number' ? value : null) })
</script>

<template>
  <input v-model="model" type="number" />
</template>
