<script setup>
defineProps(['item', 'index'])
</script>

<template>
  <div>
    <span>{{ index }}</span>
    <input v-model="item.text" />
    <input v-model="item.done" type="checkbox" />
  </div>
</template>
