<script setup>
import { inject } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

const rows = useElementBindings(inject('contacts'), { write: 'copy' })
</script>

<template>
  <div v-for="row in rows" :key="row.key">
    <input v-model="row.name" />
    <input v-model="row.isActive" type="checkbox" />
    <span>{{ row.id }} {{ row.email }} {{ row.phone }} {{ row.company }} {{ row.role }} {{ row.age }}</span>
    <input v-model="row.address.city" />
    <span>{{ row.address.street }} {{ row.address.zip }}</span>
    <b v-for="tag in row.tags" :key="tag">{{ tag }}</b>
  </div>
</template>
