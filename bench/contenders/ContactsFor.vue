<script setup>
import { inject } from 'vue'

const contacts = inject('contacts')
</script>

<template>
  <div v-for="contact in contacts" :key="contact.id">
    <input v-model="contact.name" />
    <input v-model="contact.isActive" type="checkbox" />
    <span>
      {{ contact.id }} {{ contact.email }} {{ contact.phone }} {{ contact.company }} {{ contact.role }}
      {{ contact.age }}
    </span>
    <input v-model="contact.address.city" />
    <span>{{ contact.address.street }} {{ contact.address.zip }}</span>
    <b v-for="tag in contact.tags" :key="tag">{{ tag }}</b>
  </div>
</template>
