// The owner has replaced a row's element with a clone, yet a `row.address` that was read before, and a nested list, must
// follow their objects into it. This file pairs the parts of the clone with those of the old element.
import { toRaw } from 'vue'
import { readEntries } from '../list/entries.js'
import { match } from '../list/match.js'
import { isPlainData } from '../row/proxy.js'
import { matchChanged } from './changed-answer.js'
import type { Answer } from './changed-answer.js'
import { hasOtherId, partOf } from './changes.js'
import { createCarryTest } from './likeness.js'
import { storedFields } from './plain.js'
import { addVersion, isVersionOf, knownTokenOf, sameToken } from './versions.js'

/** For a nested array that came with an answer, the array that was sent. Weak, or each would keep the last alive. */
const nestedAnswers = /* @__PURE__ */ new WeakMap<object, { sent: WeakRef<object>; isPrompt: boolean }>()

/** What a nested list's collection is an answer to, if anything. */
export function nestedAnswerOf(collection: unknown): Answer | undefined {
  const answer = nestedAnswers.get(collection as object)
  const sent = answer?.sent.deref()
  return sent && { sent, isPrompt: answer!.isPrompt, isDoubtful: false }
}

function matchParts(old: unknown[], next: unknown[], answer: Answer | undefined): number[] {
  const [before, after] = [readEntries(old), readEntries(next)]
  const origins = match(before, after, [sameToken])
  return answer && origins.includes(-1) ? matchChanged(before, after, origins, answer) : origins
}

/**
 * Records which objects within the new elements are versions of which within the old, for each of `pairs`. In an `answer`
 * they may have changed. Otherwise only a clone counts. What nobody has read through a stand-in is passed over.
 */
export function trace(pairs: [old: unknown, next: unknown][], answer: Answer | undefined): void {
  const carries = createCarryTest()
  const seen = new Set<unknown>()
  for (const pair of pairs) {
    const [old, next] = pair.map(toRaw)
    if (old === next || !knownTokenOf(old) || seen.has(next) || !isPlainData(old) || !isPlainData(next)) continue
    if (Array.isArray(old) !== Array.isArray(next) || (knownTokenOf(next) && !isVersionOf(next, old))) continue
    seen.add(next)
    const isClone = carries(old, next)
    if (answer || isClone) addVersion(old, next)
    const origins = Array.isArray(old) && Array.isArray(next) && !isClone && matchParts(old, next, answer)
    if (Array.isArray(next) && answer) nestedAnswers.set(next, { sent: new WeakRef(old), isPrompt: answer.isPrompt })
    for (const [name, part] of storedFields(next)) {
      const oldPart = partOf(old, origins ? origins[name as number] : name)
      if (origins || !hasOtherId(partOf(oldPart, 'id'), part)) pairs.push([oldPart, part])
    }
  }
}
