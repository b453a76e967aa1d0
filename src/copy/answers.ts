import { isSameCollection } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { idAt } from '../list/ids.js'
import type { Claims, Snapshot } from '../list/lineup.js'
import type { Origins } from '../list/match.js'
import { carriesWrite, matchClones, traceVersions } from './clones.js'
import { pairChanged } from './pairing.js'
import type { Sent, Timing } from './pairing.js'

/** An owner that refuses never answers, so the wait needs a bound. */
const MOST_UNANSWERED = 64

const countClaimed = (claims: Claims) => claims.filter(Boolean).length

/** The rows of `found`, taken as the answer to `sent`. `origins` match the two as far as nothing was changed. */
function claimFrom(sent: Sent, origins: Origins, current: Snapshot, found: Entries, timing: Timing): Claims {
  const claims: Claims = origins.map((old) => sent.records[old])
  // An element that the list knows otherwise, such as one that the owner would not remove, is no changed one.
  for (const known of [current, sent.base]) {
    if (!claims.includes(undefined)) break
    const claimed = new Set(claims)
    matchClones(known, found).forEach((old, position) => {
      if (old >= 0 && !claimed.has(known.records[old])) claims[position] ??= known.records[old]
    })
  }
  pairChanged(sent, found, claims, timing)
  return claims
}

/** Recognises the owner's answer to a write: the same collection, a clone, a changed one, or the one before. */
export class Answers {
  #unanswered: Sent[] = []
  /** The list before those writes of this tick that the owner has not answered. */
  #base: Snapshot | undefined
  #isTickOfWrite = false
  /** Not forgotten until the tick ends: a watcher of the owner's may yet change it. */
  #answered: Sent | undefined

  /** Call before each change that is to be sent. */
  beginWrite(before: Snapshot): void {
    this.#base ??= before
    this.#isTickOfWrite = true
  }

  expect(sent: Snapshot): void {
    this.#unanswered.push({ ...sent, base: this.#base! })
    if (this.#unanswered.length > MOST_UNANSWERED) this.#unanswered.shift()
  }

  /** The owner holds `raw`, which the list is showing already. */
  confirm(raw: unknown): void {
    const sent = this.#unanswered.findLast((candidate) => candidate.raw === raw)
    if (sent) this.#accept(sent)
  }

  endTick(): void {
    this.#unanswered.splice(0, this.#unanswered.indexOf(this.#answered!) + 1)
    this.#base = undefined
    this.#answered = undefined
    this.#isTickOfWrite = false
  }

  /** The rows of `found`, if that is the very collection that was sent, or the one before it. */
  claimIdentical(found: Entries): Claims | undefined {
    return [this.#base, ...this.#unanswered]
      .findLast((known) => known && isSameCollection(known, found))
      ?.records.slice()
  }

  /** The rows of `found`, if that is a clone of what was sent or a changed one. */
  claimChanged(current: Snapshot, found: Entries): Claims | undefined {
    const claims = this.#findAnswered(current, found)
    claims?.forEach((record, position) => {
      // With no id, that is also how any other list over this source will know the element.
      const isTraced = record && (record.draft || idAt(found, position) == null)
      if (isTraced) traceVersions(record.stored, found.elements[position], true)
    })
    return claims
  }

  #findAnswered(current: Snapshot, found: Entries): Claims | undefined {
    if (!this.#unanswered.length) return
    const timing = this.#timing()
    // Under `optimistic` the rows show the last write, and only its answer gets this far.
    const onShow = timing === 'late' && this.#unanswered.find(({ raw }) => raw === current.raw)
    if (onShow && carriesWrite(onShow, found)) return this.#accept(onShow).records.slice()

    // A prompt answer is to the last write. Late ones come in the order of the writes.
    const candidates = timing === 'late' ? this.#unanswered : [...this.#unanswered].reverse()
    const attempts: { sent: Sent; origins: Origins }[] = []
    for (const sent of candidates) {
      const origins = matchClones(sent, found)
      const isExact = origins.length === sent.elements.length && origins.every((old, position) => old === position)
      if (isExact) return this.#accept(sent).records.slice()
      attempts.push({ sent, origins })
      // What was sent earlier in this tick has been answered already.
      if (timing !== 'late' && sent === this.#answered) break
    }

    const isOwnersOwnChange = current.raw === found.raw && timing !== 'first'
    if (isOwnersOwnChange) return
    if (timing !== 'late') {
      const [{ sent, origins }] = attempts
      return claimFrom(this.#accept(sent), origins, current, found, timing)
    }

    const [best] = attempts
      .map(({ sent, origins }) => ({ sent, claims: claimFrom(sent, origins, current, found, timing) }))
      .sort((a, b) => countClaimed(b.claims) - countClaimed(a.claims))
    const explainedByCurrent = matchClones(current, found).filter((old) => old >= 0).length
    if (countClaimed(best.claims) > explainedByCurrent) {
      this.#accept(best.sent)
      return best.claims
    }
    // The rows on show explain it as well. If it was an answer all the same, it was to the oldest write.
    this.#unanswered = explainedByCurrent ? this.#unanswered.slice(1) : []
  }

  #timing(): Timing {
    if (!this.#isTickOfWrite) return 'late'
    return this.#base ? 'first' : 'prompt'
  }

  #accept(sent: Sent): Sent {
    this.#answered = sent
    this.#base = undefined
    return sent
  }
}
