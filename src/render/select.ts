import { cloneVNode, isVNode } from 'vue'
import type { VNode, VNodeArrayChildren } from 'vue'
import { isObject, isSet } from '../base/values.js'
import { selectModelOf } from '../reactivity/vnodes.js'

const textOf = (value: unknown) => (isObject(value) ? JSON.stringify(value) : String(value))

function withSelected(children: VNodeArrayChildren, chosen: string[]): VNodeArrayChildren {
  return children.map((child) => {
    if (!isVNode(child)) return child
    // Cloned, since a static option is shared by all rows.
    if (child.type === 'option') {
      return cloneVNode(child, { selected: chosen.includes(textOf(child.props?.value ?? child.children)) })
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
  vnode.children = withSelected(vnode.children, chosen.map(textOf))
}
