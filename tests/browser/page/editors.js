// One editor, written three ways.
import { createApp, h } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import { createMemoryHistory, createRouter } from 'vue-router'
import { owners } from './owners.js'

const ROW = `<p>
  <input v-model="row.name" /><input v-model="row.note" />
  <a class="remove" @click="row.$remove" /><a class="top" @click="row.$moveTo(0)" />
</p>`

const editors = {
  'by hand': {
    template: `<p v-for="(item, at) in model" :key="item.id">
      <input :value="item.name" @input="model = model.with(at, { ...item, name: $event.target.value })" />
      <input :value="item.note" @input="model = model.with(at, { ...item, note: $event.target.value })" />
      <a class="remove" @click="model = model.toSpliced(at, 1)" />
      <a class="top" @click="model = [item, ...model.toSpliced(at, 1)]" />
    </p>
    <a class="add" @click="model = [...model, blank()]" />`,
  },
  rows: {
    hasRows: true,
    template: `<template v-for="row in rows" :key="row.key">${ROW}</template><a class="add" @click="rows.append(blank())" />`,
  },
  'ForEach over rows': {
    hasRows: true,
    template: `<ForEach v-slot="{ row }" :data="rows" :manage-focus="managesFocus">${ROW}</ForEach>
      <a class="add" @click="rows.append(blank())" />`,
  },
  // With no rows in hand, an addition goes to the model, which must have been saved by then.
  'ForEach v-model': {
    template: `<ForEach v-slot="{ row }" v-model="model" :optimistic="optimistic">${ROW}</ForEach>
      <a class="add" @click="model = [...model, blank()]" />`,
  },
}

export async function showEditor({ owner, editor, hasIds, optimistic, managesFocus }) {
  const { hold, child } = owners[owner]
  const { template, hasRows } = editors[editor]
  let lastId = 0
  const item = (name, note) => ({ ...(hasIds && { id: ++lastId }), name, note })

  const Editor = {
    components: { ForEach },
    props: ['modelValue', 'source'],
    emits: ['update:modelValue'],
    template,
    setup(props, { emit }) {
      const model = child ? child(props, emit) : props.source
      window.readData = () => model.value.map(({ name, note }) => `${name}/${note}`)
      const rows = hasRows && useElementBindings(model, { optimistic })
      return { model, rows, optimistic, managesFocus, blank: () => item('', '') }
    },
  }
  function setup() {
    const source = hold([item('fig', 'dry'), item('plum', 'ripe'), item('pear', 'hard'), item('lime', 'sour')])
    const onUpdate = (list) => (source.value = list)
    return () => h(Editor, child ? { modelValue: source.value, 'onUpdate:modelValue': onUpdate } : { source })
  }
  const router = createRouter({ history: createMemoryHistory(), routes: [{ path: '/', component: {} }] })
  await router.push('/')
  createApp({ setup }).use(router).mount('#app')
}
