// Each real kind of source, mounted. `read` and `write` are the owner's own access to the data.
import { useLocalStorage, useVModel } from '@vueuse/core'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { computed, customRef, reactive, ref, shallowRef, toRaw, toRef, useModel } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import ModelChild from '../fixtures/ModelChild.vue'
import { clone, deepFreeze, modelOf, render } from './helpers.js'

const VModelChild = {
  props: ['modelValue', 'use'],
  emits: ['update:modelValue'],
  setup: (props, { emit }) => ({ view: props.use(useVModel(props, 'modelValue', emit)) }),
  template: '<component :is="view" />',
}

const overRef = (create) => (initial, use) => {
  let holder
  const page = render('<component :is="view" />', () => {
    const made = create(initial)
    holder = made.holder ?? made
    return { view: use(made.source ?? made) }
  })
  return { page, live: () => holder.value, read: () => toRaw(holder.value), write: (value) => (holder.value = value) }
}

/** A real parent. `answer(value, state)` stands for its update handler. */
export const overParent =
  ({ answer = (value, state) => (state.value = value), hold = ref, Child = ModelChild } = {}) =>
  (initial, use) => {
    const state = hold(initial)
    const emitted = []
    const onUpdate = (value) => (emitted.push(value), answer(value, state))
    const page = render(
      '<Child :model-value="state" :use="use" @update:model-value="onUpdate" />',
      () => ({ state, use, onUpdate }),
      { Child },
    )
    return { page, emitted, read: () => toRaw(state.value), write: (value) => (state.value = value) }
  }

const freezingRef = (initial) => modelOf(ref(deepFreeze(initial)), deepFreeze)

const storeOf = (list) => defineStore('list', { state: () => ({ list }) })(createPinia())

export const owners = [
  ['ref', 'in-place', overRef(ref)],
  [
    'reactive',
    'in-place',
    overRef((initial) => {
      const list = reactive(initial)
      return { source: list, holder: computed({ get: () => list, set: (value) => list.splice(0, Infinity, ...value) }) }
    }),
  ],
  [
    'a getter of Pinia state',
    'in-place',
    overRef((initial) => {
      const store = storeOf(initial)
      return { source: () => store.list, holder: storeToRefs(store).list }
    }),
  ],
  ['storeToRefs', 'in-place', overRef((initial) => storeToRefs(storeOf(initial)).list)],
  [
    'useLocalStorage',
    'in-place',
    overRef((initial) => {
      localStorage.clear()
      return useLocalStorage('list', initial, { listenToStorageChanges: false })
    }),
  ],
  ['shallowRef', 'copy', overRef(shallowRef)],
  [
    'a ref of frozen data',
    'copy',
    overRef((initial) => {
      const source = ref(deepFreeze(initial))
      return {
        source,
        // Not deeply: early Vue 3.5 throws on reading an object that was frozen after it was made reactive.
        holder: modelOf(source, Object.freeze),
      }
    }),
  ],
  ['writable computed', 'copy', overRef((initial) => modelOf(ref(initial)))],
  ['defineModel', 'copy', overParent()],
  ['defineModel under a freezing parent', 'copy', overParent({ hold: freezingRef })],
  [
    'defineModel under a cloning parent',
    'copy',
    overParent({ answer: (value, state) => (state.value = clone(value)) }),
  ],
  ['useVModel', 'copy', overParent({ Child: VModelChild })],
]

export const childWith = (transform) => ({
  props: ['modelValue', 'use'],
  emits: ['update:modelValue'],
  setup: (props) => ({ view: props.use(useModel(props, 'modelValue', transform)) }),
  template: '<component :is="view" />',
})

export const parsing = (text) =>
  customRef(() => ({ get: () => JSON.parse(text.value), set: (list) => (text.value = JSON.stringify(list)) }))

export const accessors = (text) =>
  toRef(
    reactive({
      get list() {
        return JSON.parse(text.value)
      },
      set list(list) {
        text.value = JSON.stringify(list)
      },
    }),
    'list',
  )

const overJson = (create) => overRef((initial) => create(ref(JSON.stringify(initial))))

function overJsonParent(initial, use) {
  const Child = childWith({ get: JSON.parse, set: JSON.stringify })
  const { page, read, write } = overParent({ Child })(JSON.stringify(initial), use)
  return { page, read: () => JSON.parse(read()), write: (value) => write(JSON.stringify(value)) }
}

/** These keep the list as text, so each read gives new objects. */
export const parsingOwners = [
  ['a customRef that parses', 'copy', overJson(parsing)],
  ['toRef of an accessor pair', 'copy', overJson(accessors)],
  ['defineModel with get and set', 'copy', overJsonParent],
]

/** Mounts `template` over bindings of the owner's data. */
export function bind(mountOwner, initial, { template = '<i />', options, components } = {}) {
  let rows
  const owner = mountOwner(initial, (source) => {
    rows = useElementBindings(source, options)
    return { template, components, setup: () => ({ rows }) }
  })
  return { ...owner, rows }
}

/** For `bind`, under an owner that refuses or is late on purpose. */
export const quietly = { options: { optimistic: false } }

/** Rows whose owner stores at once what `prepare` makes of each write. */
export function answeredBy(prepare, initial) {
  const state = shallowRef(initial)
  return { state, rows: useElementBindings(modelOf(state, prepare)) }
}
