// `manage-focus` in the unit tests of a user, who neither releases keys nor unmounts.
import { mount } from '@vue/test-utils'
import { expect, test } from 'vitest'
import { ref } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'

const TagEditor = {
  components: { ForEach },
  template: `<div>
    <ForEach v-slot="{ row }" :data="rows" manage-focus>
      <input v-model="row.element" class="tag" @keydown.enter="row.$insertAfter('new')" @keydown.delete="row.$remove"
        @keydown.down="rows[row.$offset + 1]?.$focus()" />
      <button class="remove" @click="row.$remove">Remove {{ row.element }}</button>
    </ForEach>
    <input class="box" @keydown.enter="rows.append('boxed')" />
    <button class="add" @click="rows.append('added')">Add</button>
  </div>`,
  setup: () => ({ rows: useElementBindings(ref(['a', 'b', 'c'])) }),
}

const mountEditor = () => mount(TagEditor, { attachTo: document.body })

function focus(control) {
  control.element.focus()
  return control
}

test('Enter adds a tag, and focuses it', async () => {
  await mountEditor().find('.tag').trigger('keydown.enter')
  expect(document.activeElement.value).toBe('new')
})

test("the last test's key holds nothing back in this one", async () => {
  await mountEditor().find('.tag').trigger('keydown.enter')
  const editor = mountEditor()
  const erase = new InputEvent('beforeinput', { inputType: 'deleteContentBackward', bubbles: true, cancelable: true })
  expect(editor.find('.tag').element.dispatchEvent(erase)).toBe(true)

  await editor.find('.tag').trigger('keydown.enter')
  const next = mountEditor()
  await next.find('.tag').trigger('keydown.enter', { repeat: true })
  expect(next.findAll('.tag')).toHaveLength(4)
})

test('Add focuses the new tag', async () => {
  // Unlike a real click, `trigger` would leave the focus in the last test's field.
  document.activeElement.blur()
  await mountEditor().find('.add').trigger('click')
  expect(document.activeElement.value).toBe('added')
})

test('the add box keeps the focus', async () => {
  const box = focus(mountEditor().find('.box'))
  await box.trigger('keydown.enter')
  expect(document.activeElement).toBe(box.element)
})

test('Delete passes the focus to the next tag', async () => {
  await focus(mountEditor().find('.tag')).trigger('keydown.delete')
  expect(document.activeElement.value).toBe('b')
})

test('Remove passes the focus to the next button', async () => {
  await focus(mountEditor().find('.remove')).trigger('click')
  expect(document.activeElement.textContent).toBe('Remove b')
})

test('a held Down walks on', async () => {
  const [a, b] = mountEditor().findAll('.tag')
  await a.trigger('keydown.down')
  await b.trigger('keydown.down', { repeat: true })
  expect(document.activeElement.value).toBe('c')
})
