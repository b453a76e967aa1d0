import type { requestFocus } from './focus-request.js'
import type { noteAddition, noteRemoval } from './focus-rules.js'

/** Filled in by `ForEach`, so that bindings alone carry none of that code. */
export const focusHooks: {
  noteAddition?: typeof noteAddition
  noteRemoval?: typeof noteRemoval
  requestFocus?: typeof requestFocus
} = {}
