<script setup>
import { inject } from 'vue'

const groups = inject('groups')
</script>

<template>
  <section v-for="group in groups" :key="group.id">
    <h2>{{ group.name }}</h2>
    <div v-for="(item, index) in group.items" :key="item.id">
      <span>{{ index }}</span>
      <input v-model="item.text" />
      <input v-model="item.done" type="checkbox" />
    </div>
  </section>
</template>
