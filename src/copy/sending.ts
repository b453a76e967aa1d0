// What to send, and whether it may wait. Say that a duplicate name was typed in one row, and has no answer. If the owner
// is late, the next write must carry it, or would undo it. If the owner has refused it, the next write must not, or
// would be refused too. Only its earlier answers tell which it is. Until it has given one, it gets both copies.
import { isReactive, toRaw } from 'vue'
import { activeField } from '../base/dom.js'
import { setField } from '../base/fields.js'
import { readEntries } from '../list/entries.js'
import { isSameData } from '../list/equal-data.js'
import { isPlainData } from '../row/proxy.js'
import { isAsItWas, layOver, partOf, valueAt } from './changes.js'
import type { Change } from './changes.js'
import { copyPlain, storedFields } from './plain.js'
import type { Unanswered } from './unanswered.js'
import { isWaiting } from './write.js'
import type { Author, Write } from './write.js'

/** A child emits a whole `value`, made from what it was `shown`. Returns it as if made from the owner's `stored`. */
function rebase(value: unknown, shown: unknown, stored: unknown): unknown {
  if (isSameData(value, shown)) return stored
  if (![value, shown, stored].every(isPlainData) || isSameData(shown, stored)) return value
  // As from a group of checkboxes.
  if (Array.isArray(value) && Array.isArray(shown) && Array.isArray(stored) && shown.length !== stored.length) {
    const kept = stored.filter((part) => !shown.includes(part) || value.includes(part))
    return kept.concat(value.filter((part) => !shown.includes(part) && !stored.includes(part)))
  }
  if (partOf(value, 'length') !== partOf(shown, 'length')) return value
  const copy = copyPlain(toRaw(value) as never)
  for (const [name, part] of storedFields(copy)) {
    const rebased = rebase(part, partOf(shown, name), partOf(stored, name))
    if (rebased !== part) setField(copy, name, rebased)
  }
  return copy
}

/** The owner's list with this tick's changes, if that is not the same as `together`. `last` is the write before. */
function aloneCopy(together: object, changes: Change[], stored: unknown, last: Write): object | undefined {
  const base = last.age === 'none' ? last.alone : stored
  if (!base) return
  // In the same field, the user is correcting the edit that waits.
  const isElsewhere = !!last.field && last.field !== activeField()
  const rebased = changes.map((change) => {
    const { path, value } = change
    return isElsewhere && isPlainData(value)
      ? { ...change, value: rebase(value, path.at(-1)?.old, valueAt(base, path)) }
      : change
  })
  const alone = layOver(base, rebased, () => true)
  // Compared once a tick, or a loop of writes would compare all that it has written on each turn.
  return base !== stored || !isSameData(alone, together) ? alone : undefined
}

/** `built` is the collection on show with `changes`, and `stored` is the owner's. */
export function prepareWrite(
  author: Author,
  built: object,
  changes: Change[],
  stored: unknown,
  unanswered: Unanswered,
): Write {
  const { optimistic } = author.options
  const { pace } = unanswered
  const last = unanswered.writes.findLast(isWaiting)
  const isReshaping = changes.some((change) => change.isReshaping)
  const field = optimistic === undefined ? activeField() : undefined
  const isPrompt = pace ? pace === 'prompt' : unanswered.hasReshapedAtOnce
  // A write that builds on one that is to be taken back goes with it.
  const mayWait = !isReshaping && (!last || last.stays) && (!isPrompt || !!field)

  // Vue tells nobody when plain data is changed in place, so what is on show may be behind the owner's.
  const mayBeBehind = last && last.age !== 'none' && !isReactive(stored)
  const together = (mayBeBehind && layOver(unanswered.layOver(stored), changes, isAsItWas)) || built
  const mayBeBlocked = last && optimistic === undefined && (pace === 'prompt' || (!pace && !isReshaping))
  const alone = mayBeBlocked ? aloneCopy(together, changes, stored, last) : undefined
  return {
    author,
    changes,
    isReshaping,
    built,
    alone,
    sent: readEntries(alone ?? together),
    second: alone && !pace ? readEntries(together) : undefined,
    twin: isReshaping ? readEntries(built) : unanswered.twin,
    stays: author.canWait && !!(optimistic ?? mayWait),
    field,
    age: 'none',
  }
}
