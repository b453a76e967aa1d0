// Development only: tells of the writes by copy that do not land.
import { warn } from '../base/errors.js'
import { isObject } from '../base/values.js'
import { readEntries } from '../list/entries.js'
import { afterTick } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { createCarryTest, isSameData } from './compare.js'
import type { Sender } from './outbox.js'
import { createFitTest } from './unanswered.js'

/** For each collection that was written in this tick, the senders, and how to read what their owners hold. */
const writers = /* @__PURE__ */ new Map<unknown, Map<object, () => unknown>>()

const warnedOfSilence = /* @__PURE__ */ new WeakSet<Sender>()

const warnedOfOverruling = /* @__PURE__ */ new WeakSet<Sender>()

let deliveries = 0

const hasUnmounted = ({ scope }: Sender) => !!scope && !scope.active

const DRAFT_RECIPES = 'see "Saving to a server" in the manual'

function warnOfRivals(base: unknown): void {
  const outcomes = [...writers.get(base)!.values()].map((read) => read()).filter((held) => held !== base)
  writers.delete(base)
  // Two editors that merely start from the same data end up with a collection each.
  if (new Set(outcomes).size === outcomes.length) return
  warn(
    'A write was lost: two lists wrote to one model in the same tick, each from its own copy. ' +
      'Share one list: <ForEach :data="rows">, with the rows of useElementBindings.',
  )
}

/** Watches one copy on its way to the owner, who holds `base`. Make it before the copy is assigned. */
export class DeliveryReport {
  readonly #list: Sender
  readonly #base: unknown
  readonly #sent: object
  readonly #number = ++deliveries
  #readOwner: (() => unknown) | undefined
  #isExplained = false
  /** Whether the answer has taken longer than the tick of the write. If not, nobody can have typed meanwhile. */
  #isLate = false

  constructor(list: Sender, base: unknown, sent: object) {
    this.#list = list
    this.#base = base
    this.#sent = sent
  }

  /** The assignment is over, and the owner does not hold the copy yet. */
  notePending(sender: object, readOwner: () => unknown): void {
    const list = this.#list
    // A nested list's write becomes a delivery of the outer list, which then does the warning. On the server a parent
    // never renders again, so no answer is to be expected.
    this.#isExplained = hasUnmounted(list) || list.isOnServer || deliveries !== this.#number
    // An instance is written in place, so the owner has that write though it does nothing.
    this.#isExplained ||= isSameData(this.#base, this.#sent)
    this.#readOwner = readOwner
    if (hasUnmounted(list)) {
      warn(
        'A write was lost: the component that holds the model has unmounted, and can no longer emit. ' +
          'Let work that outlives it, such as an upload, write to the parent or to a store.',
      )
    }
    afterTick(() => (this.#isLate = true))
    const base = this.#base
    if (!isObject(base)) return
    if (!writers.has(base)) {
      writers.set(base, new Map())
      afterTick(() => warnOfRivals(base))
    }
    writers.get(base)!.set(sender, readOwner)
  }

  /**
   * `held` passes for the answer to an earlier copy. It may be meant for this one all the same: typing can return to
   * an earlier text, and a prompt owner can drop just what this write added.
   */
  noteEarlierAnswer(held: unknown): void {
    this.#isExplained ||= !this.#isLate || this.#isCarriedBy(held)
  }

  noteTakenBack(): void {
    const list = this.#list
    if (this.#isExplained || hasUnmounted(list) || list.optimistic !== undefined || warnedOfSilence.has(list)) return
    warnedOfSilence.add(list)
    warn(
      'A write was taken back: the model did not change in time. ' +
        'If it is stored later as it was sent (a debounce, a router, a local store), set the optimistic option. ' +
        `If it goes to a server, keep a draft: ${DRAFT_RECIPES}. ` +
        'If it is refused on purpose, set optimistic to false. Otherwise the write went nowhere: ' +
        'v-model may be bound to a field inside a shallowRef (use a deep ref) or of a computed result ' +
        '(bind the real list, with the filter option), or the component is deactivated in KeepAlive.',
    )
  }

  /** The owner's new collection has replaced the writes on show. */
  noteReplaced(held: unknown, written: RowCore | undefined): void {
    const list = this.#list
    if (!this.#isLate || !written || this.#isExplained || this.#isCarriedBy(held)) return
    // By then an answer in place is complete, and the rows show whether it is the same list or another record.
    afterTick(() => {
      if (hasUnmounted(list) || warnedOfOverruling.has(list)) return
      list.refresh()
      if (written.isRemoved || this.#isCarriedBy(this.#readOwner!())) return
      warnedOfOverruling.add(list)
      warn(
        'Typing can be lost: the list came back late, and different from what was sent, ' +
          `which erases whatever was typed since. For a server, keep a draft: ${DRAFT_RECIPES}.`,
      )
    })
  }

  #isCarriedBy(held: unknown): boolean {
    return createFitTest(readEntries(held), createCarryTest(this.#list.idFields))(readEntries(this.#sent))
  }
}
