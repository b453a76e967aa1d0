<script setup>
import { ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

const rows = useElementBindings(ref(['red', 'red', 'blue']))
</script>

<template>
  <input v-for="row in rows" :key="row.key" v-model="row.element" />
</template>
