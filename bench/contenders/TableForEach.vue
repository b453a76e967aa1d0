<script setup>
import { inject, ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const rows = useElementBindings(inject('items'))
const selected = ref()
</script>

<template>
  <table>
    <tbody>
      <ForEach v-slot="{ row }" :data="rows">
        <tr :class="{ selected: row.id === selected }">
          <td>{{ row.id }}</td>
          <td>
            <a @click="selected = row.id">{{ row.text }}</a>
          </td>
          <td><a @click="row.$remove">×</a></td>
        </tr>
      </ForEach>
    </tbody>
  </table>
</template>
