// A list sends `['red', 'blue ']` after a keystroke, and its owner hands back a new array, `['red', 'blue']`. By the
// rules of identity 'blue' is a new element, so its input would be remounted and lose the focus. So what arrives is
// first compared with what was sent. The same collection or a clone gets the same rows. An element that was changed
// keeps its row only on evidence (see pairing.ts), since what arrives may also be another list altogether.
import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import { idAt, idOf } from '../list/ids.js'
import type { Claims, Snapshot } from '../list/source-rows.js'
import type { RowCore } from '../row/core.js'
import { createCarryTest, createCloneTest } from './compare.js'
import type { StandInHost } from './stand-in.js'
import { isSameCollection } from './holding.js'
import { idFieldsOf } from './id-fields.js'
import { claimChanged } from './pairing.js'
import type { Timing, Write } from './pairing.js'
import { traceVersions } from './trace.js'
import { createFitTest, Unanswered } from './unanswered.js'

/** The rows of what the owner holds. If that is its clone of a sent copy, `clone` has the entries. */
type Base = Snapshot & { clone?: Entries }

/** Recognises the owner's answer to a list's writes, and gives its elements their rows. */
export class Answers {
  readonly #host: StandInHost
  readonly #unanswered = new Unanswered()
  /** What the list goes back to if its writes are taken back. Cleared once the owner has answered. */
  #base: Base | undefined
  /** The last write, while it is on show, and until the tick ends: a watcher of the owner's may change its answer. */
  #write: Write | undefined
  #timing: Timing = 'later-tick'

  constructor(host: StandInHost) {
    this.#host = host
  }

  get #current(): Snapshot {
    return this.#host.list.sourceRows.snapshot
  }

  get isShowingWrite(): boolean {
    return this.#current.raw === this.#write?.sent.raw
  }

  /** Call before each change that is to be sent. */
  beginWrite(before: Snapshot): void {
    if (before.raw !== this.#write?.sent.raw) this.endWait()
    this.#base ??= before
    this.#timing = 'first-change'
  }

  expect(sent: Snapshot): void {
    // A copy, since the list edits its own snapshot in place.
    this.#write = { sent: { ...sent }, base: this.#base! }
    this.#unanswered.add(this.#write.sent)
  }

  /** Call when a parent's `v-model` has had its turn. What comes next may have nothing to do with the write. */
  endFirstChange(): void {
    if (this.#timing === 'first-change') this.#timing = 'same-tick'
  }

  endTick(): void {
    this.#timing = 'later-tick'
  }

  /** Call when the last write is no longer on show, and its tick is over. */
  endWait(): void {
    const [write, isBackAtBase] = [this.#write, !!this.#base]
    this.#write = this.#base = undefined
    if (!write || !this.#unanswered.has(write.sent)) return
    const old = new Set(write.base.cores)
    const additions = write.sent.cores.filter((core) => core.isRemoved && !old.has(core))
    if (isBackAtBase || additions.length) this.#unanswered.noteTakenBack(write.sent, additions)
    else for (const sent of this.#unanswered.recent()) this.#unanswered.drop(sent)
  }

  forget(): void {
    this.#write = this.#base = undefined
    this.#unanswered.dropThrough()
  }

  /** The owner has stored `raw`, which the list is showing already. */
  confirm(raw: unknown): void {
    const sent = this.#unanswered.all().findLast((copy) => copy.raw === raw)
    if (sent) this.#accept(sent)
  }

  /** The owner has a new collection while the copy `latest` is pending. Returns whether that answers an earlier one. */
  isBehind(found: Entries, latest: unknown): boolean {
    const sent = found.raw !== latest && this.#findAnswered(found, this.#timing !== 'later-tick')
    if (!sent) return false
    this.#unanswered.dropThrough(sent)
    this.#base = { ...sent, clone: found.raw === sent.raw ? undefined : found }
    if (sent.raw === latest) return false
    if (this.#write) this.#write.base = sent
    return true
  }

  /** The rows of `found`, if it is what the owner is known to hold, or a copy that a failed batch has gone back to. */
  claimKnown(found: Entries): Claims | undefined {
    const base = this.#base
    if (!base) return
    if (isSameCollection(base.clone ?? base, found)) {
      if (base.clone) this.endFirstChange()
      return base.clone ? this.#traced(found, [...base.cores]) : [...base.cores]
    }
    const sent = this.#unanswered.recent().findLast((copy) => isSameCollection(copy, found))
    if (sent) this.#write = { sent, base }
    return sent?.cores.slice()
  }

  /** The rows of `found`, if it has come while the last write may be answered. */
  claimAnswer(found: Entries): Claims | undefined {
    const [write, timing] = [this.#write, this.#timing]
    const isOwnersOwnChange = this.#current.raw === found.raw && timing !== 'first-change'
    if (!write || isOwnersOwnChange) return
    const sent = this.#findAnswered(found, true)
    this.#accept(sent)
    if (sent && sent.raw !== found.raw) return this.#traced(found, [...sent.cores])
    const claims = claimChanged(write, this.#current, { found, timing, idFields: idFieldsOf(this.#host) })
    return this.#traced(found, this.#withLostAdditions(found, claims))
  }

  /** The rows of anything else, from `claimByRules`. It may still be the answer to a copy that was taken back. */
  claimLate(found: Entries, claimByRules: (knownOrigins?: KnownOrigins) => Claims): Claims {
    const sent = this.#findAnswered(found, false)
    // An owner may have reordered the very copy that it was sent.
    const cores = sent && (sent.raw !== found.raw || isSameCollection(sent, found)) ? sent.cores : undefined
    this.#host.list.sourceRows.renumber()
    const byRules = claimByRules(cores?.map((core) => (core.isRemoved ? undefined : core.position)))
    const claims = this.#withLostAdditions(found, byRules, cores)
    this.#accept(sent)
    return sent ? this.#traced(found, claims) : claims
  }

  /**
   * The copy that `found` is, or else carries. Typing may return to an earlier text, so by default that is the oldest.
   */
  #findAnswered(found: Entries, prefersLast: boolean): Snapshot | undefined {
    const isLate = this.#timing === 'later-tick'
    const copies = isLate ? this.#unanswered.all() : this.#unanswered.recent()
    const isCarried = createFitTest(found, createCarryTest(idFieldsOf(this.#host)))
    // A prompt answer is almost always to the last write. It is to an earlier one only if it is just that, as from a
    // throttle.
    const fitsEarlier = isLate ? isCarried : createFitTest(found, createCloneTest())
    return (
      copies.find(({ raw }) => raw === found.raw) ??
      copies.slice(-1).find((last) => prefersLast && isCarried(last)) ??
      copies.find(fitsEarlier)
    )
  }

  /** The owner has a new collection, which answers `sent` if that is given. */
  #accept(sent: Snapshot | undefined): void {
    if (sent) this.#unanswered.dropThrough(sent)
    this.#base = undefined
    this.endFirstChange()
  }

  /**
   * Fills only the gaps of `claims`, so that no live row is displaced. `sentRows` are those of the copy that is
   * answered.
   */
  #withLostAdditions(found: Entries, claims: Claims, sentRows?: RowCore[]): Claims {
    const lost = new Set(this.#unanswered.lostAdditions())
    if (!lost.size) return claims
    const markOf = (id: unknown, element: unknown) => id ?? (isObject(element) ? toRaw(element) : undefined)
    const byMark = new Map([...lost].map((row) => [markOf(idOf(found, row.stored, row.position), row.stored), row]))
    byMark.delete(undefined)
    for (const core of claims) lost.delete(core!)
    return claims.map((claimed, position) => {
      const core = sentRows?.[position] ?? byMark.get(markOf(idAt(found, position), found.elements[position]))
      return claimed ?? (lost.delete(core!) ? core : undefined)
    })
  }

  /** Stand-ins need the trace to follow their object. Other lists over this source need it if there is no id. */
  #traced(found: Entries, claims: Claims): Claims {
    claims.forEach((core, position) => {
      const isTraced = core && (core.standIn || idAt(found, position) == null)
      if (isTraced) traceVersions(core.stored, found.elements[position], true, idFieldsOf(this.#host))
    })
    return claims
  }
}
