// A list sends `['red', 'blue ']` after a keystroke, and its owner hands back a new array, `['red', 'blue']`. By the
// rules of identity 'blue' is a new element, so its input would be remounted and lose the focus. So the list remembers
// each collection that it sent, with its rows, and compares what arrives with those. The same collection or a deep
// clone gets the same rows. An element that was changed keeps its row only on evidence (see pairing.ts), since what
// arrives may also be another list altogether.
import { isSameCollection, readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { idAt } from '../list/ids.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import type { Origins } from '../list/match.js'
import { carriesWrite, matchClones, traceVersions } from './clones.js'
import type { IdFields } from './id-fields.js'
import { agreesInAllButId, pairChanged } from './pairing.js'
import type { Arrival, Sent, Timing } from './pairing.js'

/** An owner that refuses never answers, so the wait needs a bound. */
const MOST_UNANSWERED = 64

/** A write that `found` may answer, and how the two match as far as nothing was changed. */
interface Attempt {
  sent: Sent
  origins: Origins
}

const idsOf = (entries: Entries) => entries.elements.map((_, position) => idAt(entries, position))

const countClaimed = (claims: Claims) => claims.filter(Boolean).length

/** An addition that was taken back may return too changed to get its row. Among present rows, it still counts. */
function countExplained(sent: Sent, claims: Claims): number {
  const claimed = countClaimed(claims)
  const hasChangedAddition = claims.some((record, position) => !record && sent.records[position]?.isRemoved)
  const isAmongPresentRows = claimed > 0 && !claims.some((record) => record?.isRemoved)
  return hasChangedAddition && isAmongPresentRows ? claimed + 1 : claimed
}

/** As `matchClones`, but an id alone does not bring back a row of an earlier tick: another list may have the same ids. */
const matchWithRemoved = (known: Snapshot, arrival: Arrival): Origins =>
  matchClones(known, arrival.found).map((old, position) =>
    known.records[old]?.isRemoved && !agreesInAllButId(known, old, arrival, position) ? -1 : old,
  )

/** The rows of what has arrived, taken as the answer to `sent`. */
function claimFrom({ sent, origins }: Attempt, current: Snapshot, arrival: Arrival): Claims {
  const claims: Claims = origins.map((old) => sent.records[old])
  // An element that was there before the write, such as one that the owner would not remove, gets its old row.
  for (const known of [current, sent.base]) {
    if (!claims.includes(undefined)) break
    const claimed = new Set(claims)
    const kept = arrival.timing === 'later-tick' ? matchWithRemoved(known, arrival) : matchClones(known, arrival.found)
    kept.forEach((old, position) => {
      if (old >= 0 && !claimed.has(known.records[old])) claims[position] ??= known.records[old]
    })
  }
  pairChanged(sent, arrival, claims)
  return claims
}

/** Recognises the owner's answer to a write: the same collection, a clone, a changed one, or the one before. */
export class Answers {
  #unanswered: Sent[] = []
  /** The list as it was before this tick's writes. Cleared once the owner has answered one. */
  #base: Snapshot | undefined
  /** The tick of a write lasts through Vue's flush, and then through the `nextTick` callbacks. */
  #phase: 'until-flush' | 'callbacks' | 'over' = 'over'
  /** The write that was last answered. Kept until the tick ends: a watcher of the owner's may change the answer. */
  #answered: Sent | undefined

  /** Whether the tick of the last write is over. */
  get isLate(): boolean {
    return this.#phase === 'over'
  }

  /** Call before each change that is to be sent. */
  beginWrite(before: Snapshot): void {
    this.endTick()
    this.#base ??= before
    this.#phase = 'until-flush'
  }

  expect(sent: Snapshot): void {
    this.#unanswered.push({ ...sent, base: this.#base! })
    if (this.#unanswered.length > MOST_UNANSWERED) this.#unanswered.shift()
  }

  /** The owner holds `raw`, which the list is showing already. Returns whether that answers a write. */
  confirm(raw: unknown): boolean {
    const sent = this.#unanswered.findLast((candidate) => candidate.raw === raw)
    if (sent) this.#accept(sent)
    return !!sent
  }

  /**
   * Call when Vue has rendered. A parent's `v-model` has answered by now, so a later collection needs more evidence:
   * it may come from a `nextTick` callback that has nothing to do with the write.
   */
  endFlush(): void {
    const wasLate = this.isLate
    this.#base = undefined
    this.#phase = 'callbacks'
    if (wasLate) this.endTick()
  }

  /** Does nothing if another write has begun since `endFlush`. */
  endTick(): void {
    if (this.#phase !== 'callbacks') return
    this.#unanswered.splice(0, this.#unanswered.indexOf(this.#answered!) + 1)
    this.#answered = undefined
    this.#phase = 'over'
  }

  /** The rows of `found`, if that is the very collection that was sent, or the one before it. */
  claimIdentical(found: Entries): Claims | undefined {
    return [this.#base, ...this.#unanswered]
      .findLast((known) => known && isSameCollection(known, found))
      ?.records.slice()
  }

  /** The rows of `found`, if that is a clone of what was sent or a changed one. The owner had `lastHeld` before it. */
  claimChanged(current: Snapshot, found: Entries, lastHeld: unknown, idFields: IdFields): Claims | undefined {
    if (!this.#unanswered.length) return
    let settledIds: Set<unknown> | undefined
    const isSettledId = (id: unknown) => (settledIds ??= this.#settledIds(current, found, lastHeld)).has(id)
    const claims = this.#findAnswered(current, { found, timing: this.#timing(), idFields, isSettledId })
    claims?.forEach((record, position) => {
      // Drafts need the trace to follow their object. Other lists over this source need it if there is no id.
      const isTraced = record && (record.draft || idAt(found, position) == null)
      if (isTraced) traceVersions(record.stored, found.elements[position], true, idFields)
    })
    return claims
  }

  /** A debounce, or an owner that is still behind, may have taken an id though its write is listed as unanswered. */
  #settledIds(current: Snapshot, found: Entries, lastHeld: unknown): Set<unknown> {
    // A nested list cannot tell what the owner holds from the pending copy.
    const mayBePending = lastHeld === current.raw && this.#unanswered.some(({ raw }) => raw === lastHeld)
    if (this.#answered || mayBePending || !Array.isArray(lastHeld)) return new Set()
    const ids = new Set(idsOf(readEntries(lastHeld, current.idOption)))
    // One that is still there belongs to another element, and the owner has had to rename the new one.
    for (const id of idsOf(found)) ids.delete(id)
    return ids
  }

  #findAnswered(current: Snapshot, arrival: Arrival): Claims | undefined {
    const { found, timing, idFields } = arrival
    // Under `optimistic` the rows show the last write, and only its answer gets this far.
    const onShow = timing === 'later-tick' && this.#unanswered.find(({ raw }) => raw === current.raw)
    if (onShow && carriesWrite(onShow, found, idFields)) return this.#accept(onShow).records.slice()

    const attempts: Attempt[] = []
    for (const sent of this.#candidates(timing)) {
      const isOfThisTick = timing !== 'later-tick' && sent.base === this.#unanswered.at(-1)!.base
      const origins = isOfThisTick ? matchClones(sent, found) : matchWithRemoved(sent, arrival)
      const isExact = origins.length === sent.elements.length && origins.every((old, position) => old === position)
      if (isExact) return this.#accept(sent).records.slice()
      attempts.push({ sent, origins })
      // What was sent earlier in this tick has been answered already.
      if (timing !== 'later-tick' && sent === this.#answered) break
    }

    const isOwnersOwnChange = current.raw === found.raw && timing !== 'first-change'
    if (isOwnersOwnChange) return
    if (timing !== 'later-tick') {
      this.#accept(attempts[0].sent)
      return claimFrom(attempts[0], current, arrival)
    }

    // A debounce answers only some of the writes, so the one that explains most elements is taken.
    const [best] = attempts
      .map((attempt) => ({ ...attempt, claims: claimFrom(attempt, current, arrival) }))
      .sort((a, b) => countClaimed(b.claims) - countClaimed(a.claims))
    const explainedByCurrent = matchClones(current, found).filter((old) => old >= 0).length
    if (countExplained(best.sent, best.claims) > explainedByCurrent) {
      this.#accept(best.sent)
      return best.claims
    }
    // The present rows match it just as well, so it is matched as any change is. It may have answered the oldest write.
    // If it has nothing in common with them, it is another list, and no answer is expected any more.
    this.#unanswered = explainedByCurrent ? this.#unanswered.slice(1) : []
  }

  /** The writes that a collection may answer, the likeliest first. */
  #candidates(timing: Timing): Sent[] {
    // Late answers come in the order of the writes.
    if (timing === 'later-tick') return this.#unanswered
    // A prompt one is to a write of this tick. An older write that looks the same would bring back its removed rows.
    const { base } = this.#unanswered.at(-1)!
    return this.#unanswered.filter((sent) => sent.base === base || timing === 'same-tick').reverse()
  }

  #timing(): Timing {
    if (this.isLate) return 'later-tick'
    return this.#base ? 'first-change' : 'same-tick'
  }

  #accept(sent: Sent): Sent {
    this.#answered = sent
    this.#base = undefined
    return sent
  }
}
