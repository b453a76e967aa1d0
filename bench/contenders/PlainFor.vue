<script setup>
import { inject } from 'vue'

const items = inject('items')
</script>

<template>
  <div v-for="(item, index) in items" :key="item.id">
    <span>{{ index }}</span>
    <input v-model="item.text" />
    <input v-model="item.done" type="checkbox" />
  </div>
</template>
