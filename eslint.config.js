import js from '@eslint/js'
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript'
import importX from 'eslint-plugin-import-x'
import vue from 'eslint-plugin-vue'
import ts from 'typescript-eslint'

/** The folders of `src`, from the top. See docs/architecture.md. */
const LAYERS = [
  ['composables', 'components'],
  ['write'],
  ['copy'],
  ['list', 'render'],
  ['input'],
  ['row'],
  ['reactivity'],
  ['base'],
]

const VUE_ONLY = { regex: '^(?!vue$|\\.)', message: 'Import from vue only.' }

const forbid = (folders, message) => ({ regex: `^\\.\\./(${[...folders, 'index'].join('|')})\\b`, message })

const restrictImports = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [VUE_ONLY, ...patterns] }] },
})

export default ts.config(
  { ignores: ['**/dist', '.tmp'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  // Scripts run in Node, in happy-dom and in Chromium, often within one file.
  { rules: { 'no-undef': 'off' } },
  // The fastest row component that people write edits its item directly.
  { files: ['bench/**'], rules: { 'vue/no-mutating-props': 'off' } },
  {
    files: ['src/**'],
    plugins: { 'import-x': importX },
    settings: { 'import-x/extensions': ['.ts'], 'import-x/resolver-next': [createTypeScriptImportResolver()] },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      // `import { type A }` stays in the build as an import, yet `no-cycle` passes over it.
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'no-cond-assign': ['error', 'always'],
      'no-implicit-coercion': ['error', { allow: ['!!'] }],
      'no-nested-ternary': 'error',
      'no-sequences': ['error', { allowInParentheses: false }],
    },
  },
  restrictImports(['src/**']),
  ...LAYERS.flatMap((layer, depth) =>
    layer.map((folder) => {
      const notBelow = LAYERS.slice(0, depth + 1).flat()
      return restrictImports(
        [`src/${folder}/**`],
        forbid(notBelow, `${folder} may import only from the layers below it.`),
      )
    }),
  ),
  restrictImports(
    ['src/composables/useIndexed.ts', 'src/composables/useNumbered.ts'],
    forbid(['components', 'write', 'copy', 'render'], 'A list that is only read must not pay for these.'),
  ),
)
