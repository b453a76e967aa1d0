<script setup>
import { inject } from 'vue'
import ItemGroup from './ItemGroup.vue'

const groups = inject('groups')
</script>

<template>
  <ItemGroup v-for="group in groups" :key="group.id" :group="group" />
</template>
