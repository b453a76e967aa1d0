import { expect, test } from 'vitest'
import * as exported from 'vue-indexed-rows'

test('the exports', () => {
  expect(Object.keys(exported).sort()).toMatchInlineSnapshot(`
    [
      "ForEach",
      "useElementBindings",
      "useIndexed",
      "useNumbered",
    ]
  `)
})
