<script setup>
import { inject } from 'vue'
import { ForEach } from 'vue-indexed-rows'

const groups = inject('groups')
</script>

<template>
  <ForEach v-slot="{ row: group }" v-model="groups">
    <section>
      <h2>{{ group.name }}</h2>
      <ForEach v-slot="{ row }" v-model="group.items">
        <div>
          <span>{{ row.index }}</span>
          <input v-model="row.text" />
          <input v-model="row.done" type="checkbox" />
        </div>
      </ForEach>
    </section>
  </ForEach>
</template>
