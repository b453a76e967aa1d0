<script setup lang="ts">
import { ref } from 'vue'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'

const model = defineModel<string[]>({ required: true })
const tags = useElementBindings(model)
const addButton = ref<HTMLElement>()

function remove(tag: ElementBinding<string>) {
  tag.$remove()
  // manage-focus needs another row to go to.
  if (!tags.value.length) addButton.value?.focus()
}
</script>

<template>
  <div class="row wrap">
    <ForEach v-slot="{ row: tag }" :data="tags" manage-focus>
      <span>
        <input v-model="tag.element" class="short" aria-label="Tag" />
        <button aria-label="Remove tag" @click="remove(tag)">×</button>
      </span>
    </ForEach>
    <button ref="addButton" @click="tags.append('')">Add tag</button>
  </div>
</template>
