// On the server, a `v-for` is compiled to markup, while the rows of `ForEach` are vnodes. For those, Vue leaves out two
// parts of `v-model`: the options of a select, and the `true-value` of a checkbox.
import { cloneVNode, isVNode, toRaw } from 'vue'
import type { DirectiveBinding, VNode, VNodeArrayChildren } from 'vue'
import { isSet } from '../base/values.js'
import { isLooselyEqual, modelOf } from '../reactivity/vnodes.js'

const isMultiple = (value: unknown): value is Iterable<unknown> => Array.isArray(value) || isSet(value)

const isSameChoice = (model: unknown, value: unknown) => isLooselyEqual(toRaw(model), toRaw(value))

function withSelected(children: VNodeArrayChildren, chosen: unknown[]): VNodeArrayChildren {
  return children.map((child) => {
    if (!isVNode(child)) return child
    if (child.type === 'option') {
      const value = child.props && 'value' in child.props ? child.props.value : child.children
      const isChosen = chosen.some((one) => isSameChoice(one, value))
      // Cloned, since a static option is shared by all rows.
      return isChosen ? cloneVNode(child, { selected: true }) : child
    }
    if (!Array.isArray(child.children)) return child
    return Object.assign(cloneVNode(child), { children: withSelected(child.children, chosen) })
  })
}

function markSelected(select: VNode, { value }: DirectiveBinding): void {
  if (!Array.isArray(select.children)) return
  select.children = withSelected(select.children, isMultiple(value) ? [...value] : [value])
}

function markChecked(checkbox: VNode, model: DirectiveBinding): void {
  const props = checkbox.props!
  if (!('true-value' in props) || isMultiple(model.value)) return
  if (isSameChoice(model.value, props['true-value'])) checkbox.props = { ...props, checked: true }
  // The directive would check the box for any truthy value, such as "no".
  checkbox.dirs = checkbox.dirs!.filter((binding) => binding !== model)
}

/** Makes the vnode show the value of its `v-model`, if it has one. */
export function showModel(vnode: VNode): void {
  const model = modelOf(vnode)
  if (!model) return
  if (vnode.type === 'select') markSelected(vnode, model)
  else if (vnode.props?.type === 'checkbox') markChecked(vnode, model)
}
