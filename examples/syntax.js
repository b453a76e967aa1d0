import highlighter from 'highlight.js/lib/core'
import bash from 'highlight.js/lib/languages/bash'
import css from 'highlight.js/lib/languages/css'
import diff from 'highlight.js/lib/languages/diff'
import plaintext from 'highlight.js/lib/languages/plaintext'
import typescript from 'highlight.js/lib/languages/typescript'
import xml from 'highlight.js/lib/languages/xml'
import './syntax.css'

// The grammar of markup hands a <script> to "javascript", and ours are TypeScript.
const grammars = { vue: xml, ts: typescript, js: typescript, javascript: typescript, bash, css, diff, plaintext }
for (const [name, grammar] of Object.entries(grammars)) highlighter.registerLanguage(name, grammar)

/** Returns `code` as HTML, in colour if its language is known. */
export const highlight = (code, language) =>
  highlighter.highlight(code, { language: highlighter.getLanguage(language) ? language : 'plaintext' }).value
