import { expectTypeOf } from 'vitest'
import { h } from 'vue'
import { ForEach, useElementBindings } from 'vue-indexed-rows'
import type { IndexedRow } from 'vue-indexed-rows'

declare const todos: { title: string }[]

export const withJsx = () => [
  <ForEach data={todos} v-slots={{ default: ({ row }) => String(expectTypeOf(row.title).toEqualTypeOf<string>()) }} />,
  <ForEach data={useElementBindings(todos).value} v-slots={{ default: ({ row }) => <a onClick={row.$remove} /> }} />,
  <ForEach modelValue={todos} as="ul" v-slots={{ default: ({ row }) => <li onClick={row.$remove} /> }} />,
]

export const withH = () =>
  h(ForEach, { data: todos }, { default: ({ row }: { row: IndexedRow<{ title: string }> }) => row.title })
