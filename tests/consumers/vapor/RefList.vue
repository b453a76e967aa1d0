<script setup vapor>
import { shallowRef } from 'vue'
import { ForEach } from 'vue-indexed-rows'

const list = [...'abc']
const named = shallowRef()
const inputs = new Map()
window.inputs = inputs
</script>

<template>
  <div>
    <ForEach :data="list">
      <input ref="named" />
    </ForEach>
  </div>
  <div>
    <ForEach v-slot="{ row }" :data="list">
      <input :ref="(el) => inputs.set(row, el)" :value="row.element" />
    </ForEach>
  </div>
</template>
