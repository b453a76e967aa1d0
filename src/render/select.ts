import { cloneVNode, isVNode, toRaw } from 'vue'
import type { VNode, VNodeArrayChildren } from 'vue'
import { isSet } from '../base/values.js'
import { isLooselyEqual, selectModelOf } from '../reactivity/vnodes.js'

function withSelected(children: VNodeArrayChildren, chosen: unknown[]): VNodeArrayChildren {
  return children.map((child) => {
    if (!isVNode(child)) return child
    // Cloned, since a static option is shared by all rows.
    if (child.type === 'option') {
      const value = child.props && 'value' in child.props ? child.props.value : child.children
      return cloneVNode(child, { selected: chosen.some((one) => isLooselyEqual(toRaw(one), toRaw(value))) })
    }
    if (!Array.isArray(child.children)) return child
    return Object.assign(cloneVNode(child), { children: withSelected(child.children, chosen) })
  })
}

/** On the server, Vue marks the chosen options of a `<select v-model>` in compiled markup, but not in vnodes. */
export function markSelected(vnode: VNode): void {
  const model = selectModelOf(vnode)
  if (!model || !Array.isArray(vnode.children)) return
  const { value } = model
  const chosen = Array.isArray(value) || isSet(value) ? [...value] : [value]
  vnode.children = withSelected(vnode.children, chosen)
}
