<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'
import { endOfChange } from './endOfChange'

type Step = ElementBinding<string>

const props = defineProps<{ canUndo: boolean; canRedo: boolean }>()
const emit = defineEmits<{ undo: []; redo: [] }>()
const model = defineModel<string[]>({ required: true })
const search = ref('')
const steps = useElementBindings(model, {
  filter: (text) => text.toLowerCase().includes(search.value.toLowerCase()),
  reapplyOn: search,
})

// A Set, since v-model would take two equal steps in an array for one.
const ticked = ref(new Set<Step>())
const selected = computed(() => steps.value.filter((step) => ticked.value.has(step)))

/** Puts two or more lines in the place of the selected text. */
function breakInto(step: Step, { value, selectionStart, selectionEnd }: HTMLInputElement, lines: string[]) {
  const [head, tail] = [value.slice(0, selectionStart!), value.slice(selectionEnd!)]
  const [first, middle, last] = [lines[0]!, lines.slice(1, -1), lines.at(-1)!]
  steps.value.batch(() => {
    // At the start of a step, the row stays with its text, and so does its tick.
    if (!head && tail) {
      step.$insertBefore(first, ...middle)
      step.element = last + tail
      step.$focus({ caret: last.length })
    } else {
      step.element = head + first
      const added = step.$insertAfter(...middle, last + tail)
      added.at(-1)!.$focus({ caret: last.length })
    }
  })
}

function join(upper: Step | undefined, lower: Step | undefined) {
  if (!upper || !lower) return
  const [head, tail] = [upper.element, lower.element]
  // Text does not jump over the steps that the search hides.
  if (head && tail && upper.index + 1 !== lower.index) return
  const [staying, leaving] = !head && tail ? [lower, upper] : [upper, lower]
  steps.value.batch(() => {
    staying.element = head + tail
    leaving.$remove()
  })
  staying.$focus({ caret: head.length })
}

function onStepKey(step: Step, event: KeyboardEvent) {
  // The keys of a composition are its own. Safari tells its last Enter by the code alone.
  if (event.isComposing || event.keyCode === 229) return
  const input = event.target as HTMLInputElement
  const [above, below] = [steps.value[step.$offset - 1], steps.value[step.$offset + 1]]
  const [isAtStart, isAtEnd] = [input.selectionEnd === 0, input.selectionStart === input.value.length]

  if (event.key === 'Enter') breakInto(step, input, ['', ''])
  else if (event.key === 'ArrowUp') above?.$focus({ caret: input.selectionStart })
  else if (event.key === 'ArrowDown') below?.$focus({ caret: input.selectionStart })
  else if (event.key === 'Backspace' && isAtStart) join(above, step)
  else if (event.key === 'Delete' && isAtEnd) join(step, below)
  else return
  event.preventDefault()
}

function onPaste(step: Step, event: ClipboardEvent) {
  const lines = event.clipboardData!.getData('text').split(/\r\n?|\n/)
  if (lines.length < 2) return
  event.preventDefault()
  breakInto(step, event.target as HTMLInputElement, lines)
}

const searchBox = useTemplateRef('searchBox')

/** Undoes or redoes, and puts the caret where the text changes. */
function travel(isForward: boolean) {
  if (!(isForward ? props.canRedo : props.canUndo)) return
  function showChange(after: string[], before: string[]) {
    const { index, caret } = endOfChange(before, after)
    const step = steps.value.filter((step) => step.index <= index).pop() ?? steps.value[0]
    if (step) step.$focus({ caret: step.index === index ? caret : null })
    else searchBox.value!.focus()
  }
  watch(model, showChange, { once: true })
  if (isForward) emit('redo')
  else emit('undo')
}

// The browser's own undo knows only what was typed, and would take that out of some other step.
function onEditorKey(event: KeyboardEvent) {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase()
  if (key !== 'z' && key !== 'y') return
  event.preventDefault()
  travel(event.shiftKey || key === 'y')
}

/** Undo from a menu. */
function onBeforeInput(event: Event) {
  const { inputType } = event as InputEvent
  if (!inputType.startsWith('history')) return
  event.preventDefault()
  travel(inputType === 'historyRedo')
}

const announcement = ref('')
watch(
  () => model.value.length,
  (count, before) => (announcement.value = count < before ? `${before - count} removed, ${count} left` : ''),
)
</script>

<template>
  <div @keydown="onEditorKey" @beforeinput="onBeforeInput">
    <div class="row">
      <input ref="searchBox" v-model="search" type="search" placeholder="Search" aria-label="Find a step" />
    </div>
    <ForEach :data="steps" manage-focus>
      <template #default="{ row: step }">
        <div class="row">
          <input v-model="ticked" type="checkbox" :value="step" :aria-label="`Select step ${step.index + 1}`" />
          <small>{{ step.index + 1 }}.</small>
          <input
            v-model="step.element"
            :aria-label="`Step ${step.index + 1}`"
            data-autofocus
            @keydown="onStepKey(step, $event)"
            @paste="onPaste(step, $event)"
          />
        </div>
      </template>
      <template #empty><p>No steps to show.</p></template>
    </ForEach>
    <div class="row wrap">
      <button @click="steps.append('')">Add a step</button>
      <button :aria-disabled="!selected.length" @click="steps.remove(selected)">
        Remove {{ selected.length }} selected
      </button>
      <button :aria-disabled="!canUndo" @click="emit('undo')">Undo</button>
      <button :aria-disabled="!canRedo" @click="emit('redo')">Redo</button>
      <small role="status">{{ announcement }}</small>
    </div>
  </div>
</template>
