<script setup lang="ts">
// The test writes these four files from the README.
import { ref } from 'vue'
import EditablePeople from './EditablePeople.vue'
import PartSearch from './PartSearch.vue'
import TagEditor from './TagEditor.vue'
import TodoList from './TodoList.vue'

const tags = ref(['red', 'red'])
const parts = ref([{ name: 'bolt' }, { name: 'nut' }])
</script>

<template>
  <form id="todos" @submit.prevent><TodoList /></form>
  <form id="people" @submit.prevent><EditablePeople /></form>
  <form id="tags" @submit.prevent><TagEditor v-model="tags" /></form>
  <form id="parts" @submit.prevent><PartSearch v-model="parts" /></form>
</template>
