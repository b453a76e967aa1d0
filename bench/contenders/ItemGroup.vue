<script setup>
import ItemRow from './ItemRow.vue'

defineProps(['group'])
</script>

<template>
  <section>
    <h2>{{ group.name }}</h2>
    <ItemRow v-for="(item, index) in group.items" :key="item.id" :item="item" :index="index" />
  </section>
</template>
