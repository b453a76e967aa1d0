<script setup>
import { inject, ref } from 'vue'

const items = inject('items')
const selected = ref()
</script>

<template>
  <table>
    <tbody>
      <tr v-for="item in items" :key="item.id" :class="{ selected: item.id === selected }">
        <td>{{ item.id }}</td>
        <td>
          <a @click="selected = item.id">{{ item.text }}</a>
        </td>
        <td><a @click="items.splice(items.indexOf(item), 1)">×</a></td>
      </tr>
    </tbody>
  </table>
</template>
