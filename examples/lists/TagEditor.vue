<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { removeKeepingFocus } from './removeKeepingFocus'

const model = defineModel<string[]>({ required: true })
const tags = useElementBindings(model)
const addButton = ref<HTMLElement>()
</script>

<template>
  <div class="row wrap">
    <ForEach v-slot="{ row: tag }" :data="tags" manage-focus>
      <span>
        <input v-model="tag.element" class="short" aria-label="Tag" />
        <button type="button" aria-label="Remove tag" @click="removeKeepingFocus(tag, $event, addButton)">×</button>
      </span>
    </ForEach>
    <button ref="addButton" type="button" @click="tags.append('')">Add tag</button>
  </div>
</template>
