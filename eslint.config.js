import js from '@eslint/js'
import vue from 'eslint-plugin-vue'
import ts from 'typescript-eslint'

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
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: '^(?!vue$|\\.)', message: 'Import from vue only.' }] }],
    },
  },
)
