import { nextTick } from 'vue'
import type { Entries } from '../list/entries.js'
import { matchReplacements } from '../list/match.js'
import type { Origins } from '../list/match.js'
import type { Claims, Snapshot } from '../list/reconcile.js'
import { matchClones } from './lineage.js'

/** A collection that was handed to the owner, and the rows that its elements are meant to have. */
interface Proposal extends Entries {
  rows: Claims
  /** The elements that writes have put in it. */
  written?: Set<unknown>
}

/** Recognises the owner's answer to a write: the same collection, a clone, a changed one, or the old one. */
export interface Echoes {
  /** Runs `send`, which returns whether an answer may still come. */
  propose(current: Snapshot, entries: Entries, rows: Claims, written: unknown[], send: () => boolean): void
  claim(current: Snapshot, found: Entries): Claims | undefined
}

/** An owner that refuses never answers, so the wait needs a bound. */
const MOST_UNANSWERED = 64

export function createEchoes(refresh: () => void): Echoes {
  let unanswered: Proposal[] = []
  /** The list before this tick's writes. Set only during a tick that has some. */
  let base: Proposal | undefined
  let written = new Set<unknown>()
  /** Not forgotten until the tick ends: it may be only the optimistic value, and be taken back. */
  let answered: Proposal | undefined

  function endTick() {
    refresh()
    unanswered = unanswered.slice(unanswered.indexOf(answered!) + 1)
    base = answered = undefined
    written = new Set()
  }

  /** Pairs up the elements that the owner changed. Any two of three signs tell a changed element from a stranger. */
  function matchChanged(proposal: Proposal, found: Entries, origins: Origins): Origins {
    const isWritten = (old: number) => !!proposal.written?.has(proposal.items[old])
    const returned = new Set(origins)
    const othersReturned = proposal.items.every((_, old) => returned.has(old) || isWritten(old))
    const isPrompt = !!base && proposal.raw !== found.raw && proposal.items.length === origins.length
    return matchReplacements(
      origins,
      proposal.items.length,
      (old) => +isPrompt + +(proposal.idAt(old) == null) + +(othersReturned && isWritten(old)) >= 2,
    )
  }

  function accept(proposal: Proposal, claims: Claims) {
    answered = proposal
    if (!base) void nextTick(endTick)
    return claims
  }

  return {
    propose(current, entries, rows, fresh, send) {
      const earlier = [unanswered, base] as const
      let awaited = false
      for (const item of fresh) written.add(item)
      base ??= current
      unanswered = [...unanswered.slice(1 - MOST_UNANSWERED), { ...entries, rows, written }]
      try {
        awaited = send()
        refresh()
      } finally {
        if (!awaited) [unanswered, base] = earlier
        void nextTick(endTick)
      }
    },

    claim(current, found) {
      if (!unanswered.length) return
      // A prompt answer is to the last write; late ones come in the order of the writes.
      const expected = base ? [base, ...unanswered].reverse() : unanswered
      const identical = [current, ...expected].filter(({ raw }) => raw === found.raw)
      const attempts = new Map<Proposal, Origins>()
      for (const proposal of new Set([...identical, ...expected])) {
        const origins = matchClones(proposal, found)
        if (origins.length === proposal.items.length && origins.every((old, position) => old === position)) {
          // The very array, so that rows made for it now are known when its clone arrives.
          return proposal === current ? current.rows : accept(proposal, proposal.rows)
        }
        attempts.set(proposal, origins)
      }
      // The owner's own change to the collection on show is no answer.
      if (current.raw !== found.raw || !base) {
        for (const proposal of expected) {
          const origins = matchChanged(proposal, found, attempts.get(proposal)!)
          if (base || (origins.length === proposal.items.length && !origins.includes(-1))) {
            return accept(
              proposal,
              origins.map((old) => proposal.rows[old]),
            )
          }
        }
      }
      unanswered = []
    },
  }
}
