// Development only: spellings from `v-for` that `ForEach` cannot support.
import type { ComponentInternalInstance } from 'vue'
import { warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { coreOf } from '../row/proxy.js'

const warned = /* @__PURE__ */ new WeakSet<ComponentInternalInstance>()

/** New elements may have no id yet, so it is not enough that none has a property of this name. */
function isMeantAsAttribute(id: string, rows: readonly object[]): boolean {
  const elements = rows.map((row) => coreOf(row)?.stored)
  if (!elements.length || elements.some((element) => id in Object(element))) return false
  return id.includes('-') || elements.every((element) => !isObject(element) || 'id' in element)
}

function findMistake({ parent, props }: ComponentInternalInstance, rows: readonly object[]): string | undefined {
  if (props.optimistic !== undefined && props.data !== undefined) {
    return 'On <ForEach>, optimistic goes with v-model. With :data, give it to useElementBindings.'
  }
  if (!props.as && parent?.type.name === 'TransitionGroup') {
    return 'A TransitionGroup around <ForEach> cannot see the rows. Write <ForEach :as="TransitionGroup">.'
  }
  if (props.as && typeof props.id === 'string' && props.id !== 'id' && isMeantAsAttribute(props.id, rows)) {
    return (
      `On <ForEach>, id names the property that identifies an element, and none has "${props.id}". ` +
      `For the attribute, use an element of your own: <ul id="${props.id}"><ForEach>.`
    )
  }
}

/** On the server, a parent's scoped styles arrive as attributes. A `v-for` drops those without a warning too. */
export function excuseScopeIds({ attrs, proxy }: ComponentInternalInstance): void {
  // Vue takes a read of `$attrs` to mean that the component has seen to them.
  if (Object.keys(attrs).every((name) => name.startsWith('data-v-'))) void proxy!.$attrs
}

export function warnOfMistakes(instance: ComponentInternalInstance, rows: readonly object[]): void {
  const mistake = !warned.has(instance) && findMistake(instance, rows)
  if (!mistake) return
  warned.add(instance)
  warn(mistake)
}
