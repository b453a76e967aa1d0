<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { ForEach, useElementBindings, type ElementBinding } from 'vue-indexed-rows'
import { useEditHistory } from './useEditHistory'

const stepOf = (text: string) => ({ text, isTicked: false })
type Step = ElementBinding<ReturnType<typeof stepOf>>
/** With no offset, at the end of the step's text. */
type Caret = { index: number; offset?: number | null }

const { list, beginEdit, endEdit, undo, redo, canUndo, canRedo } = useEditHistory(
  ['Whisk the eggs and fold in the flour', 'Rest', 'Fold in the berries', 'Rest', 'Bake'].map(stepOf),
  { index: 0 } as Caret,
)
const steps = useElementBindings(list)
const selected = computed(() => steps.value.filter((step) => step.isTicked))

const caretIn = (step: Step, { target }: Event): Caret => ({
  index: step.index,
  offset: (target as HTMLInputElement).selectionStart,
})

/** A whole composition is one edit, since v-model waits for its end. */
function beginTyping(step: Step, event: Event) {
  if (!(event as InputEvent).isComposing) beginEdit(caretIn(step, event))
}

function addStep() {
  beginEdit({ index: steps.value.length - 1 }, { index: steps.value.length })
  steps.value.append(stepOf(''))
}

function removeSelected() {
  if (!selected.value.length) return
  beginEdit({ index: selected.value[0]!.index })
  steps.value.remove(selected.value)
}

/** Puts two or more lines in the place of the selected text. */
function breakInto(step: Step, { value, selectionStart, selectionEnd }: HTMLInputElement, lines: string[]) {
  const [head, tail] = [value.slice(0, selectionStart!), value.slice(selectionEnd!)]
  const [first, middle, last] = [lines[0]!, lines.slice(1, -1), lines.at(-1)!]
  beginEdit(
    { index: step.index, offset: selectionStart },
    { index: step.index + lines.length - 1, offset: last.length },
  )
  steps.value.batch(() => {
    // At the start of a step, the row stays with its text, and so does its tick.
    if (!head && tail) {
      step.$insertBefore(...[first, ...middle].map(stepOf))
      step.text = last + tail
      step.$focus({ caret: last.length })
    } else {
      step.text = head + first
      const added = step.$insertAfter(...[...middle, last + tail].map(stepOf))
      added.at(-1)!.$focus({ caret: last.length })
    }
  })
}

function join(upper: Step | undefined, lower: Step | undefined, caret: Caret) {
  if (!upper || !lower) return
  const [head, tail] = [upper.text, lower.text]
  const [staying, leaving] = !head && tail ? [lower, upper] : [upper, lower]
  beginEdit(caret, { index: upper.index, offset: head.length })
  steps.value.batch(() => {
    staying.text = head + tail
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
  else if (event.key === 'Backspace' && isAtStart) join(above, step, caretIn(step, event))
  else if (event.key === 'Delete' && isAtEnd) join(step, below, caretIn(step, event))
  else return
  event.preventDefault()
}

function onPaste(step: Step, event: ClipboardEvent) {
  const lines = event.clipboardData!.getData('text').split(/\r\n?|\n/)
  if (lines.length < 2) return
  event.preventDefault()
  breakInto(step, event.target as HTMLInputElement, lines)
}

const addButton = ref<HTMLElement>()

function putCaret(caret: Caret | undefined) {
  if (!caret) return
  const step = steps.value[caret.index] ?? steps.value.at(-1)
  if (step) step.$focus({ caret: caret.offset })
  else addButton.value!.focus()
}

/** A keyboard user stays on the button, to press it again. */
function onHistoryButton(click: MouseEvent, travel: typeof undo) {
  const caret = travel()
  const isByKeyboard = click.detail === 0
  if (!isByKeyboard) putCaret(caret)
}

// The browser's own undo knows only what was typed, and would take that out of some other step.
function replaceNativeUndo(event: Event, isForward: boolean) {
  event.preventDefault()
  putCaret(isForward ? redo() : undo())
}

function onEditorKey(event: KeyboardEvent) {
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && event.key.toLowerCase()
  if (key === 'z' || key === 'y') replaceNativeUndo(event, event.shiftKey || key === 'y')
}

/** Undo from a menu. */
function onBeforeInput(event: Event) {
  const { inputType } = event as InputEvent
  if (inputType.startsWith('history')) replaceNativeUndo(event, inputType === 'historyRedo')
}

const announcement = ref('')
watch(
  () => list.value.length,
  (count, before) => (announcement.value = count < before ? `${before - count} removed, ${count} left` : ''),
)
</script>

<template>
  <div @keydown="onEditorKey" @beforeinput="onBeforeInput">
    <!-- Above the steps, so that the buttons stay under the pointer as steps come and go. -->
    <div class="row wrap">
      <button type="button" :aria-disabled="!canUndo" @click="onHistoryButton($event, undo)">Undo</button>
      <button type="button" :aria-disabled="!canRedo" @click="onHistoryButton($event, redo)">Redo</button>
      <button type="button" :aria-disabled="!selected.length" @click="removeSelected">
        Remove {{ selected.length }} selected
      </button>
    </div>
    <ForEach :data="steps" manage-focus>
      <template #default="{ row: step }">
        <div class="row">
          <input
            v-model="step.isTicked"
            type="checkbox"
            :aria-label="`Select step ${step.index + 1}`"
            @click="beginEdit({ index: step.index })"
          />
          <small>{{ step.index + 1 }}.</small>
          <input
            v-model="step.text"
            :aria-label="`Step ${step.index + 1}`"
            data-autofocus
            enterkeyhint="enter"
            @keydown="onStepKey(step, $event)"
            @compositionstart="beginTyping(step, $event)"
            @beforeinput="beginTyping(step, $event)"
            @input="endEdit(caretIn(step, $event))"
            @paste="onPaste(step, $event)"
          />
        </div>
      </template>
      <template #empty><p>No steps yet.</p></template>
    </ForEach>
    <div class="row wrap">
      <button ref="addButton" type="button" @click="addStep">Add a step</button>
      <small role="status">{{ announcement }}</small>
    </div>
  </div>
  <pre tabindex="0">{{ list }}</pre>
</template>
