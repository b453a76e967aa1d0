// Development only: tells of the writes by copy that do not land.
import { toRaw } from 'vue'
import { warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { isSameData } from '../list/equal-data.js'
import { match } from '../list/match.js'
import { afterTick } from '../reactivity/timing.js'
import { createCarryTest } from './likeness.js'
import type { Model } from './model.js'
import type { Unanswered } from './unanswered.js'
import { hasLastChangeOf, isCarried } from './write.js'
import type { Author, Write } from './write.js'

const DRAFT = 'keep a draft: see "Saving to a server" in the manual.'

const warnedOfSilence = /* @__PURE__ */ new WeakSet<Author>()

const warnedOfOverruling = /* @__PURE__ */ new WeakSet<Author>()

/** For each collection that was written in this tick, the models that it was written through. */
const writers = /* @__PURE__ */ new Map<unknown, Set<Model>>()

function warnOfRivals(base: unknown): void {
  const outcomes = [...writers.get(base)!].map((model) => toRaw(model.readStored())).filter((next) => next !== base)
  writers.delete(base)
  // Two editors that merely start from the same data end up with a collection each.
  if (new Set(outcomes).size === outcomes.length) return
  warn(
    'A write was lost: two lists wrote to one model in the same tick, each from its own copy. ' +
      'Share one list: <ForEach :data="rows">, with the rows of useElementBindings.',
  )
}

/** Call once a write has been sent to an owner that had `stored`. */
export function watchDelivery(author: Author, stored: unknown, model: Model): void {
  const base = toRaw(stored)
  if (toRaw(model.readStored()) !== base) return
  if (author.instance?.isUnmounted) {
    warn(
      'A write was lost: the component that holds the model has unmounted, and can no longer emit. ' +
        'Let work that outlives it, such as an upload, write to the parent or to a store.',
    )
  }
  if (!isObject(base)) return
  if (!writers.has(base)) afterTick(() => warnOfRivals(base))
  writers.set(base, (writers.get(base) ?? new Set<Model>()).add(model))
}

/** Call when writes are taken back. The owner has the rest of the tick to store them. */
export function warnIfLost(writes: Write[], unanswered: Unanswered, model: Model): void {
  const write = writes.findLast(({ changes }) => changes.length)
  if (!write) return
  const { author } = write
  afterTick(() => {
    if (!author.canWait || author.options.optimistic !== undefined || warnedOfSilence.has(author)) return
    const at = unanswered.writes.indexOf(write)
    // Typing may have come back to a text that the owner has already.
    const found = readEntries(model.readStored())
    const isStored = (later: Write) =>
      later.isReshaping || !later.changes.length
        ? isCarried(later, found)
        : hasLastChangeOf(later, found.raw, createCarryTest())
    if (at < 0 || unanswered.writes.slice(at).some(isStored)) return
    warnedOfSilence.add(author)
    warn(
      'A write was taken back: the model did not change in time. ' +
        'If it is stored later as it was sent (a debounce, a router, a local store), set the optimistic option. ' +
        `If it goes to a server, ${DRAFT} ` +
        'If it is refused on purpose, set optimistic to false. Otherwise the write went nowhere: ' +
        'v-model may be bound to a field inside a shallowRef (use a deep ref) or of a computed result ' +
        '(bind the real list, with the filter option), or the component is deactivated in KeepAlive.',
    )
  })
}

/** Call when `found` has replaced a write that was waiting. Another record is no cause for a warning. */
export function warnOverruled(write: Write, writes: Write[], before: Entries, found: Entries): void {
  const { sent } = write
  if (!sent || warnedOfOverruling.has(write.author)) return
  // No answer was to be expected to writes that add up to no change.
  if (isSameData(writes.at(-1)?.sent?.elements, before.elements) || writes.some((other) => isCarried(other, found)))
    return
  const hasNoIds = !sent.elements.some((element) => isObject(element) && element.id != null)
  const isSameList =
    found.raw === before.raw ||
    match(sent, found).some((old) => old >= 0) ||
    (hasNoIds && hasLastChangeOf(write, found.raw, createCarryTest()))
  if (!isSameList) return
  warnedOfOverruling.add(write.author)
  warn(
    'Typing can be lost: the list came back late, and different from what was sent, ' +
      `which erases whatever was typed since. For a server, ${DRAFT}`,
  )
}

export function warnOfAssignmentInBatch(): void {
  warn('A write was lost: the source was assigned inside a batch. Assign rows.value there instead.')
}
