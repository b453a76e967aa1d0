<script setup>
import { inject } from 'vue'
import ItemRow from './ItemRow.vue'

const items = inject('items')
</script>

<template>
  <ItemRow v-for="(item, index) in items" :key="item.id" :item="item" :index="index" />
</template>
