// Who holds the list. `hold(initial)` runs in a parent's setup and returns a writable ref of the list.
// With `child`, the editor gets it as a prop, and `child(props, emit)` returns the editor's own ref.
// `isLate` owners store after the tick, and before the next key. `isSlow` ones need `optimistic`.
import { QueryClient, useMutation, useQuery } from '@tanstack/vue-query'
import { useDebounceFn, useStorage, useVModel } from '@vueuse/core'
import { useRouteQuery } from '@vueuse/router'
import { createPinia, defineStore, storeToRefs } from 'pinia'
import { computed, customRef, reactive, ref, shallowRef, toRef, useModel } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { createStore } from 'vuex'
import { clone, delay } from '../../support/plain.js'

const asText = { get: JSON.parse, set: JSON.stringify }

let saving = []

/** Resolves once every write so far has been stored and shown. */
export async function whenSaved() {
  await Promise.all(saving)
  saving = []
  for (let turn = 0; turn < 3; turn++) await delay(0)
}

const savedBy = (get, save) => computed({ get, set: (list) => saving.push(save(list)) })

const savedLater = (makeSave) => (initial) => {
  const state = ref(initial)
  return savedBy(
    () => state.value,
    makeSave((list) => (state.value = list)),
  )
}

export const owners = {
  ref: { hold: ref },
  shallowRef: { hold: shallowRef },
  defineModel: { hold: ref, child: (props) => useModel(props, 'modelValue') },
  'defineModel with get and set': {
    hold: (initial) => ref(JSON.stringify(initial)),
    child: (props) => useModel(props, 'modelValue', asText),
  },
  'a customRef that parses': {
    hold(initial) {
      const text = ref(JSON.stringify(initial))
      return customRef(() => ({
        get: () => JSON.parse(text.value),
        set: (list) => (text.value = JSON.stringify(list)),
      }))
    },
  },
  'toRef of an accessor pair': {
    hold: (initial) =>
      toRef(
        reactive({
          text: JSON.stringify(initial),
          get list() {
            return JSON.parse(this.text)
          },
          set list(list) {
            this.text = JSON.stringify(list)
          },
        }),
        'list',
      ),
  },
  Pinia: { hold: (list) => storeToRefs(defineStore('list', { state: () => ({ list }) })(createPinia())).list },
  useStorage: { hold: (initial) => useStorage('list', initial) },
  useVModel: { hold: ref, child: (props, emit) => useVModel(props, 'modelValue', emit) },
  useRouteQuery: {
    hold: (initial) => useRouteQuery('list', JSON.stringify(initial), { transform: withDefault(initial) }),
  },
  'a setter that awaits': {
    isLate: true,
    hold: savedLater((store) => async (list) => store(await list)),
  },
  'router.replace': {
    isLate: true,
    hold(initial) {
      const [route, router] = [useRoute(), useRouter()]
      return savedBy(
        () => (route.query.list ? JSON.parse(route.query.list) : initial),
        (list) => router.replace({ query: { list: JSON.stringify(list) } }),
      )
    },
  },
  'a Vuex action': {
    isLate: true,
    hold(list) {
      const store = createStore({
        state: { list },
        mutations: { store: (state, next) => (state.list = next) },
        actions: { save: async ({ commit }, next) => commit('store', await next) },
      })
      return savedBy(
        () => store.state.list,
        (next) => store.dispatch('save', next),
      )
    },
  },
  'TanStack Query': {
    isLate: true,
    hold(initialData) {
      const [client, queryKey] = [new QueryClient(), ['list']]
      const { data } = useQuery({ queryKey, queryFn: () => initialData, initialData, staleTime: Infinity }, client)
      async function onMutate(list) {
        await client.cancelQueries({ queryKey })
        client.setQueryData(queryKey, list)
      }
      return savedBy(() => data.value, useMutation({ mutationFn: () => delay(0), onMutate }, client).mutateAsync)
    },
  },
  useDebounceFn: { isSlow: true, hold: savedLater((store) => useDebounceFn(store, 300)) },
  'a slow server': {
    isSlow: true,
    hold: savedLater((store) => (list) => delay(150).then(() => store(clone(list)))),
  },
}

function withDefault(initial) {
  return { ...asText, get: (text) => (text ? JSON.parse(text) : initial) }
}
