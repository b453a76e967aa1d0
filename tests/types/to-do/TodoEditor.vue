<script setup lang="ts">
import type { Todo } from './store'

defineProps<{ todo: Todo }>()
</script>

<template>{{ todo.title }}</template>
