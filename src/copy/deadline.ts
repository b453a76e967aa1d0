// The timers of an outbox: how old each write is, and when one that has no answer is given up.
import { focusedControl } from '../base/dom.js'
import type { Unanswered } from './unanswered.js'
import { isWaiting } from './write.js'
import type { Write } from './write.js'

const DEFAULT_WAIT = 5000

/** How often to ask whether the user is still in a field. One that is removed may fire no `blur`. */
const FOCUS_CHECK = 250

type Timer = ReturnType<typeof setTimeout>

function startTimer(finish: () => void, milliseconds: number): Timer {
  const timer = setTimeout(finish, Math.min(milliseconds, 2 ** 31 - 1))
  // Node would not exit before it is over.
  Object(timer).unref?.()
  return timer
}

export class Deadline {
  readonly #unanswered: Unanswered
  readonly #takeBack: (leaves: (write: Write) => boolean) => void
  #taskTimer: Timer | undefined
  #waitTimer: Timer | undefined

  constructor(unanswered: Unanswered, takeBack: (leaves: (write: Write) => boolean) => void) {
    this.#unanswered = unanswered
    this.#takeBack = takeBack
  }

  /** Call before the owner hears of a write, so that no timer of its own comes first. */
  noteWrite({ author }: Write): void {
    if (!author.canWait) return
    this.#taskTimer ??= startTimer(() => {
      this.#taskTimer = undefined
      for (const write of this.#unanswered.writes) write.age = 'task'
    }, 0)
  }

  noteTickEnd(): void {
    const unanswered = this.#unanswered
    const last = unanswered.writes.at(-1)
    if (!last) return this.clear()
    if (!last.author.canWait) return unanswered.forget()
    if (last.age !== 'none') return
    for (const write of unanswered.writes) if (write.age === 'none') write.age = 'tick'
    const { optimistic } = last.author.options
    this.#expireIn(typeof optimistic === 'number' ? optimistic : DEFAULT_WAIT)
  }

  clear(): void {
    clearTimeout(this.#taskTimer)
    clearTimeout(this.#waitTimer)
    this.#taskTimer = undefined
  }

  #expireIn(milliseconds: number): void {
    clearTimeout(this.#waitTimer)
    this.#waitTimer = startTimer(() => this.#expire(), milliseconds)
  }

  /** Takes back what waits. Once nothing does, the writes are remembered for a while, in case they are stored yet. */
  #expire(): void {
    const unanswered = this.#unanswered
    if (!unanswered.writes.some(isWaiting)) return unanswered.forget()
    this.#takeBack(({ field }) => !field || field !== focusedControl())
    this.#expireIn(unanswered.writes.some(isWaiting) ? FOCUS_CHECK : DEFAULT_WAIT)
  }
}
