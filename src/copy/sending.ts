// What to send, and whether it may wait. Say that a duplicate name was typed in one row, and has no answer. If the owner
// is late, the next write must carry it, or would undo it. If the owner has refused it, the next write must not, or
// would be refused too. Only its earlier answers tell which it is. Until it has given one, both copies are sent.
import { isReactive } from 'vue'
import { activeField } from '../base/dom.js'
import { readEntries } from '../list/entries.js'
import { isSameData } from '../list/equal-data.js'
import { isAsItWas, layOver } from './changes.js'
import type { Change } from './changes.js'
import type { Unanswered } from './unanswered.js'
import { isWaiting } from './write.js'
import type { Author, Write } from './write.js'

/** The owner's list with this tick's changes, if that is not the same as `together`. */
function aloneCopy(together: object, changes: Change[], stored: unknown, last: Write): object | undefined {
  const base = last.age === 'none' ? last.alone : stored
  const alone = base ? layOver(base, changes, () => true) : undefined
  return alone && !isSameData(alone, together) ? alone : undefined
}

/** What to send, in order. `built` is the collection on show with `changes`, and `stored` is the owner's. */
export function prepareWrites(
  author: Author,
  built: object,
  changes: Change[],
  stored: unknown,
  unanswered: Unanswered,
): Write[] {
  const { optimistic } = author.options
  const { pace } = unanswered
  const last = unanswered.writes.findLast(isWaiting)
  const isReshaping = changes.some((change) => change.isReshaping)
  const field = optimistic === undefined ? activeField() : undefined
  // A write that builds on one that is to be taken back goes with it.
  const mayWait = !isReshaping && (!last || last.stays) && (pace !== 'prompt' || !!field)

  // Vue tells nobody when plain data is changed in place, so what is on show may be behind the owner's.
  const mayBeBehind = last && last.age !== 'none' && !isReactive(stored)
  const together = (mayBeBehind && layOver(unanswered.layOver(stored), changes, isAsItWas)) || built
  const mayBeBlocked = last && optimistic === undefined && (pace === 'prompt' || (!pace && !isReshaping))
  const alone = mayBeBlocked ? aloneCopy(together, changes, stored, last) : undefined
  const write: Write = {
    author,
    changes,
    isReshaping,
    built,
    alone,
    sent: readEntries(alone ?? together),
    twin: isReshaping ? readEntries(built) : unanswered.twin,
    stays: author.canWait && !!(optimistic ?? mayWait),
    field,
    age: 'none',
  }
  if (!alone || pace) return [write]
  return [
    { ...write, isFirstOfTwo: true },
    { ...write, changes: [], sent: readEntries(together) },
  ]
}
