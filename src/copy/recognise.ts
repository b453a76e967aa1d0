// The owner has handed down a clone. Which of the copies that were sent is it? Typing may return to an earlier text, so
// several can fit.
import type { Entries } from '../list/entries.js'
import { isSameData } from '../list/equal-data.js'
import { valueAt } from './changes.js'
import type { Change } from './changes.js'
import { createCarryTest } from './likeness.js'
import { isCarried, isWaiting } from './write.js'
import type { Write } from './write.js'

/** In the tick of the write `fresh`, the last one that fits. */
export function findPromptlyAnswered(writes: Write[], fresh: Write, found: Entries): Write | undefined {
  const carries = createCarryTest()
  return writes.findLast((write) => {
    if (!isCarried(write, found, carries)) return false
    if (write === fresh) return true
    // A throttle answers the first write of a tick. But a changed answer to the last may carry that one too.
    return write.age === 'none' ? isSameData(write.sent!.elements, found.elements) : isWaiting(write)
  })
}

/** Later, the first one that fits, since answers come in order. The owner had `before`. */
export function findLateAnswered(writes: Write[], before: Entries, found: Entries): Write | undefined {
  const carries = createCarryTest()
  const waiting = writes.filter(isWaiting)
  const write = [...waiting, ...writes].find((candidate) => isCarried(candidate, found, carries))
  if (!write || write.isTakenBack || write === waiting[0]) return write
  // A fresh copy of the list as it was, as after Discard, is no answer, though the typing passed through that text.
  const isUnwritten = ({ path }: Change) => isSameData(valueAt(found.raw, path), path.at(-1)?.old)
  const isOldList = waiting[0].changes.every(isUnwritten) && isSameData(before.elements, found.elements)
  return isOldList ? undefined : write
}
