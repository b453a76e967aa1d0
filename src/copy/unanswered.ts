// The user types `a`, `ab` and `abc`, and the parent then hands down a clone with `ab`. That answers the first two
// writes, and the third goes on waiting. This file keeps the writes that have no answer yet, and tells what a change of
// the owner's means for them. Knows nothing of rows, or of timers.
import { DEV } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { isUnchanged, readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import type { Answer } from './changed-answer.js'
import { expectAnswered, isAsItWas, layOver } from './changes.js'
import { createCarryTest } from './likeness.js'
import { findLateAnswered, findPromptlyAnswered } from './recognise.js'
import { warnOverruled } from './warnings.js'
import { hasLastChangeOf, isWaiting } from './write.js'
import type { Write } from './write.js'

/** An owner that ignores a stream of writes never answers, so only this many keep their copies. */
const MOST_COPIES = 200

/** A late owner stores the two copies of such a write in turn. The first undoes other edits, but only for a moment. */
const isFollowedByAll = ({ second, age }: Write) => !!second && age === 'task'

export class Unanswered {
  /** Oldest first. */
  writes: Write[] = []
  /** `late` once the owner has answered an edit in a later task. `undefined` until its first answer. */
  pace: 'prompt' | 'late' | undefined
  /** Whether it has answered an addition, a removal or a move at once. */
  hasReshapedAtOnce = false
  /** The last write, until its tick ends: a watcher of the owner's may yet revise the answer. */
  fresh: Write | undefined
  #answer: Answer | undefined
  /** The owner's collection as it was last seen. `undefined` while nothing is expected of the owner. */
  #seen: Entries | undefined
  #twin: Entries | undefined
  /** The collections that the owner has had. One that returns, as by undo or with its record, answers nothing. */
  #former: WeakSet<object> | undefined
  /** Set from an answer until the writes that remain have been laid over it. */
  #isJustAnswered = false
  /** Set while the owner has the first of two copies. What that lacks is then no answer. */
  #isBetweenCopies = false

  /** A collection that the lists have shown, with the same elements in the same places as what they are to show now. */
  get twin(): Entries | undefined {
    const reshaping = this.writes.findLast((write) => isWaiting(write) && write.isReshaping)
    return reshaping ? reshaping.twin : this.#twin
  }

  /** What the collection on show is an answer to. With later writes laid over it, that is the last of those. */
  get answer(): Answer | undefined {
    const sent = this.writes.findLast(isWaiting)?.built
    return this.#answer && sent ? { ...this.#answer, sent } : this.#answer
  }

  /** Call before a write is sent. */
  expectAnswer(stored: unknown): void {
    this.#seen ??= readEntries(stored)
    if (!this.writes.some(isWaiting)) this.#twin = this.#seen
  }

  add(write: Write): void {
    this.fresh = write
    this.#answer = undefined
    this.writes.push(write)
    const old = this.writes.at(-1 - MOST_COPIES)
    if (old) old.sent = old.second = old.alone = old.built = undefined
  }

  /** Call when the tick of a write or an answer is over. */
  endTick(): void {
    this.fresh = this.#answer = undefined
    if (this.writes.length) return
    this.#seen = this.#twin = undefined
    this.#isBetweenCopies = false
  }

  forget(): void {
    this.writes = []
    this.endTick()
  }

  /** Returns whether the owner has another collection than when it was last seen, or has changed that one. Tracked. */
  notice(stored: unknown): boolean {
    const seen = this.#seen
    if (!seen || isUnchanged(seen, stored)) return false
    const exact = this.writes.find(({ sent }) => sent && isUnchanged(sent, stored))
    const found = exact?.sent ?? readEntries(stored)
    const isInPlace = found.raw === seen.raw
    const isFormer = !isInPlace && !!this.#former?.has(found.raw as object)
    const carried = exact ?? (isFormer ? undefined : this.#findCarried(found))
    if (carried) this.#accept(carried)
    else this.#overrule(found, isInPlace, isFormer)
    if (isObject(seen.raw)) (this.#former ??= new WeakSet()).add(seen.raw)
    this.#seen = found
    return true
  }

  /**
   * The owner's collection with what waits. A write that no longer finds what it replaced has been answered in place,
   * and is dropped. If the owner has overwritten a field, yet all is as it was, it has stored and then cleared it.
   */
  layOver(stored: unknown, isOverwritten?: boolean): unknown {
    const carries = createCarryTest()
    let shown = stored
    let isBetweenCopies = this.#isBetweenCopies
    let isCleared = isOverwritten
    for (const write of this.writes.filter(isWaiting)) {
      const next = layOver(shown, write.changes, this.#isJustAnswered ? expectAnswered(carries) : isAsItWas)
      shown = next ?? shown
      if (next) continue
      isCleared = false
      const isStored = hasLastChangeOf(write, stored, carries)
      this.#isJustAnswered ||= isStored
      if (isStored) isBetweenCopies = this.#isBetweenCopies || isFollowedByAll(write)
      if (isBetweenCopies) continue
      this.#dropAnsweredInPlace(write, isStored)
      if (isStored && shown !== stored) return this.layOver(stored)
    }
    this.#isJustAnswered = false
    if (isCleared) this.writes = []
    return isCleared ? stored : shown
  }

  /** A copy that has been stored answers the writes of earlier ticks too. */
  #dropAnsweredInPlace(write: Write, isStored: boolean): void {
    this.#noteAnswer(write)
    this.#notePace(write, isStored)
    const earlier = this.writes.slice(0, this.writes.indexOf(write))
    this.writes = earlier.filter(({ age }) => !isStored || age === 'none').concat(this.#after(write))
  }

  #after(write: Write): Write[] {
    return this.writes.slice(this.writes.indexOf(write) + 1)
  }

  #findCarried(found: Entries): Write | undefined {
    const { writes, fresh } = this
    return fresh ? findPromptlyAnswered(writes, fresh, found) : findLateAnswered(writes, this.#seen!, found)
  }

  /** Answers come in order, and a debounce skips some. */
  #accept(write: Write): void {
    this.#noteAnswer(write)
    this.#notePace(write, true)
    this.#twin = write.twin
    this.#isJustAnswered = true
    this.#isBetweenCopies = isFollowedByAll(write)
    if (this.#isBetweenCopies) write.sent = undefined
    else this.writes = this.#after(write)
    // The later ones were not built on it.
    if (write.isTakenBack) this.#takeBackAll()
  }

  /** The owner's collection carries no write. It is a changed answer, a change of its own, or another record. */
  #overrule(found: Entries, isInPlace: boolean, isFormer: boolean): void {
    const carries = createCarryTest()
    const evident = this.fresh ?? this.writes.find((write) => hasLastChangeOf(write, found.raw, carries))
    const write = isFormer ? undefined : (evident ?? this.writes.findLast(isWaiting))
    if (write) this.#noteAnswer(write)
    // In the tick of an answer, a watcher may yet revise it.
    else this.#answer = isFormer ? undefined : this.#answer && { ...this.#answer, isDoubtful: true }
    this.#twin = undefined
    this.#isBetweenCopies = false
    // An edit within an object finds that again. A string has only its place, and the array may have another record.
    const isWithinObject = (other: Write) => other.changes.every(({ path }) => isObject(path[0]?.old))
    if (isInPlace && this.writes.filter(isWaiting).every(isWithinObject)) {
      return this.writes.forEach((other) => (other.twin = undefined))
    }
    if (write) this.#notePace(write, !!evident && !isInPlace)
    if (DEV && write && !this.fresh && isWaiting(write)) warnOverruled(write, this.writes, this.#seen!, found)
    if (write && evident) this.writes = this.#after(write)
    this.#takeBackAll()
  }

  #takeBackAll(): void {
    for (const write of this.writes) write.isTakenBack = true
  }

  #noteAnswer(write: Write): void {
    const isPrompt = !!this.fresh
    const isDoubtful = isPrompt ? !this.writes.includes(write) : write.isTakenBack
    // A revised answer is to the same write as the first.
    const base = this.#answer?.sent === write.built ? this.#answer?.base : this.#twin?.raw
    this.#answer = write.built && { sent: write.built, base, isPrompt, isDoubtful }
  }

  /** The answer `isEvident` if the owner's collection shows the write, and so tells how the owner answers. */
  #notePace(write: Write, isEvident: boolean): void {
    const isPrompt = !!this.fresh
    // An owner may store a removal at once and debounce the typing, or ask before a removal.
    if (write.isReshaping) this.hasReshapedAtOnce ||= isPrompt
    else if (isEvident && write.age === 'task') this.pace = 'late'
    else if (isEvident || isPrompt) this.pace ??= 'prompt'
  }
}
