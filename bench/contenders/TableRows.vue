<script setup>
import { inject, ref } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'

const rows = useElementBindings(inject('items'))
const selected = ref()
</script>

<template>
  <table>
    <tbody>
      <tr v-for="row in rows" :key="row.key" :class="{ selected: row.id === selected }">
        <td>{{ row.id }}</td>
        <td>
          <a @click="selected = row.id">{{ row.text }}</a>
        </td>
        <td><a @click="row.$remove">×</a></td>
      </tr>
    </tbody>
  </table>
</template>
