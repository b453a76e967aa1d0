import { customRef, defineComponent, getCurrentInstance, toValue } from 'vue'
import { DEV } from '../base/errors.js'
import { requestFocus } from '../input/focus-request.js'
import { noteAddition, noteRemoval } from '../input/focus-rules.js'
import { focusHooks } from '../input/hooks.js'
import { isRowArray } from '../list/array.js'
import { List } from '../list/list.js'
import { listeningScope } from '../reactivity/stage.js'
import { Renderer } from '../render/children.js'
import { excuseScopeIds, warnOfMistakes } from '../render/mistakes.js'
import { coreOf } from '../row/proxy.js'
import type { AnyRow } from '../row/types.js'
import { Bindings } from '../write/bindings.js'
import type { ForEachComponent } from './types.js'

/** Plugs the focus rules into the list operations, as soon as an app has `ForEach` at all. */
function withFocusRules<Component>(component: Component): Component {
  Object.assign(focusHooks, { noteAddition, noteRemoval, requestFocus })
  return component
}

/**
 * Renders each row as a component of its own, so that an edit renders one row. It needs no `:key`.
 *
 * @example
 * <ForEach v-model="people" v-slot="{ row }">
 *   <input v-model="row.name" />
 * </ForEach>
 */
export const ForEach = /* @__PURE__ */ withFocusRules(
  /* @__PURE__ */ defineComponent({
    name: 'ForEach',
    props: {
      data: null,
      modelValue: null,
      id: null,
      as: null,
      write: null,
      // Without the default, an absent Boolean prop would be `false`, which turns the warning off.
      optimistic: { type: [Boolean, Number], default: undefined },
      manageFocus: Boolean,
    },
    emits: ['update:modelValue'],
    setup(props, { emit, slots }) {
      const instance = getCurrentInstance()!
      const scope = listeningScope()
      const renderer = new Renderer({ instance, isOnServer: !scope }, slots)
      // The props are the options, and are read when they are needed, so that they can change.
      let bindings: Bindings | undefined
      let indexed: List | undefined

      function readBindings() {
        if (!bindings || bindings.owner.write !== props.write) {
          const set = (collection: unknown) => emit('update:modelValue', collection)
          const model = customRef(() => ({ get: () => props.modelValue, set }))
          bindings = new Bindings(model, props, instance, scope, !scope)
        }
        // The parent has rendered, so its answer is in. Taking a refused removal back now means that nothing unmounts.
        bindings.owner.outbox.settle()
        return bindings.array.read()
      }

      function readRows(): [rows: readonly object[], isOneList: boolean] {
        if (props.modelValue !== undefined) return [readBindings(), true]
        const data = toValue(props.data)
        // A composable's array never changes, and has the rows of one list. Of a user's own array neither is known.
        if (isRowArray(data) && (!data.length || coreOf(data[0]))) return [data, true]
        if (Array.isArray(data) && coreOf(data[0])) return [[...data], false]
        indexed ??= new List(() => toValue(props.data), props, scope)
        return [indexed.array.read(), true]
      }

      return () => {
        const [rows, isOneList] = readRows()
        if (DEV) warnOfMistakes(instance, rows)
        if (DEV && !scope) excuseScopeIds(instance)
        return renderer.render(rows as AnyRow[], isOneList, props.as, props.manageFocus)
      }
    },
  }),
) as unknown as ForEachComponent
