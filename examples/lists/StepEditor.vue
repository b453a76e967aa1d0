<script setup lang="ts">
import { computed, nextTick, ref, useId } from 'vue'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'

type Step = ElementBinding<string>

const model = defineModel<string[]>({ required: true })
const search = ref('')
const steps = useElementBindings(model, {
  filter: (text) => text.toLowerCase().includes(search.value.toLowerCase()),
  reapplyOn: search,
})

// A Set, since v-model would take two equal steps in an array for one.
const ticked = ref(new Set<Step>())
const selected = computed(() => steps.value.filter((step) => ticked.value.has(step)))

const prefix = useId()
const idOf = (step: Step) => `${prefix}-${step.key}`
const inputOf = (step: Step) => document.getElementById(idOf(step)) as HTMLInputElement

async function placeCaret(step: Step, at: number) {
  await nextTick()
  inputOf(step).focus()
  inputOf(step).setSelectionRange(at, at)
}

/** Puts two or more lines in the place of the selected text. Each but the first starts a new step. */
function breakInto(step: Step, [first, ...rest]: string[]) {
  const { value, selectionStart, selectionEnd } = inputOf(step)
  const last = rest.pop()!
  const added = steps.value.batch(() => {
    step.element = value.slice(0, selectionStart!) + first
    return step.$insertAfter(...rest, last + value.slice(selectionEnd!))
  })
  placeCaret(added[rest.length]!, last.length)
}

function split(step: Step, event: KeyboardEvent) {
  // An Enter that ends a composition only confirms it. Safari tells by the key code alone.
  if (!event.isComposing && event.keyCode !== 229) breakInto(step, ['', ''])
}

function paste(step: Step, event: ClipboardEvent) {
  const lines = event.clipboardData!.getData('text').split(/\r\n?|\n/)
  if (lines.length < 2) return
  event.preventDefault()
  breakInto(step, lines)
}

function join(step: Step, event: KeyboardEvent) {
  const above = steps.value[step.$offset - 1]
  if (!above || inputOf(step).selectionEnd) return
  // Text does not jump over the steps that the search hides.
  if (step.element && above.index !== step.index - 1) return
  event.preventDefault()
  const joint = above.element.length
  inputOf(above).focus()
  steps.value.batch(() => {
    above.element += step.element
    step.$remove()
  })
  placeCaret(above, joint)
}
</script>

<template>
  <div>
    <div class="row"><input v-model="search" type="search" placeholder="Search" aria-label="Find a step" /></div>
    <ForEach :data="steps" manage-focus>
      <template #default="{ row: step }">
        <div class="row">
          <input v-model="ticked" type="checkbox" :value="step" :aria-label="`Select step ${step.index + 1}`" />
          <small>{{ step.index + 1 }}.</small>
          <input
            :id="idOf(step)"
            v-model="step.element"
            :aria-label="`Step ${step.index + 1}`"
            data-autofocus
            @keydown.enter="split(step, $event)"
            @keydown.backspace="join(step, $event)"
            @paste="paste(step, $event)"
          />
        </div>
      </template>
      <template #empty><p>No steps to show.</p></template>
    </ForEach>
    <div class="row">
      <button @click="steps.append('')">Add a step</button>
      <button :aria-disabled="!selected.length" @click="steps.remove(selected)">
        Remove {{ selected.length }} selected
      </button>
    </div>
  </div>
</template>
