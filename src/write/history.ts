// Undo hands back an old array of strings, a refusal the last one, and a late parent a clone of one that was sent. Their
// elements are to have the rows that they had, which matching by value cannot tell. So bindings remember the rows of each
// collection, for as long as anybody keeps that.
import { typedField } from '../base/dom.js'
import { isObject } from '../base/values.js'
import { ADDED, matchChanged } from '../copy/changed-answer.js'
import type { Answer } from '../copy/changed-answer.js'
import { createCarryTest } from '../copy/likeness.js'
import { trace } from '../copy/trace.js'
import { sameToken } from '../copy/versions.js'
import { isSameEntries, readEntries } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { match, matchLoneEdit, matchWithOverwrites, shows } from '../list/match.js'
import type { Origins } from '../list/match.js'
import type { Claims, Snapshot, SourceRows } from '../list/source-rows.js'
import type { RowCore } from '../row/core.js'

/** The element of each of the snapshot's rows. */
const elementsByRow = ({ cores, elements }: Snapshot) => new Map(cores.map((core, at) => [core, elements[at]]))

export class History {
  readonly #rows: SourceRows
  readonly #snapshots = new WeakMap<object, Snapshot>()

  constructor(rows: SourceRows) {
    this.#rows = rows
  }

  /** Notes the rows of the collection on show. */
  record(): void {
    const { snapshot } = this.#rows
    if (isObject(snapshot.raw)) this.#snapshots.set(snapshot.raw, snapshot)
  }

  /** False if the rows have had changes that no collection has, as in a batch that has thrown. */
  get isRecorded(): boolean {
    const { snapshot } = this.#rows
    return this.#snapshots.get(snapshot.raw as object) === snapshot
  }

  /** Decides which row each of the entries is to have. The outbox knows their `twin`, and what they `answer`. */
  claim(found: Entries, twin: Entries | undefined, answer: Answer | undefined): Claims {
    const { snapshot } = this.#rows
    this.#rows.renumber()
    let claims: Claims | undefined
    /** Gives rows of `known` to the entries that have none yet. */
    const fill = (known: Snapshot | undefined, findOrigins: (known: Snapshot) => Origins) => {
      if (!known || claims?.includes(undefined) === false) return
      const claimed = claims && new Set(claims)
      claims = findOrigins(known).map((old, position) => {
        const core = known.cores[old]
        const isFree = core && !claimed?.has(core) && (known === snapshot || this.#rows.isAvailable(core))
        return claims?.[position] ?? (isFree ? core : undefined)
      })
    }
    const byPosition = ({ cores }: Snapshot) =>
      found.elements.map((_, at) => (cores.length === found.elements.length ? at : -1))
    const byIdentity = (known: Snapshot) => match(known, found, [sameToken])
    const sent = answer && this.#rowsOf(answer.sent)
    const base = this.#snapshots.get(answer?.base as object)

    // From the surest evidence to the weakest.
    fill(twin && this.#recall(twin), byPosition)
    fill(this.#recall(found), byPosition)
    if (sent && !twin && createCarryTest()(sent.elements, found.elements)) fill(sent, byPosition)
    fill(snapshot, (known) => matchWithOverwrites(known, found, typedField(), [sameToken]))
    fill(sent, byIdentity)
    // The owner may have put a removed element back.
    fill(base, byIdentity)
    fill(sent, (known) => this.#matchAnswer(known, base, found, claims!, answer!))
    if (answer && !answer.isDoubtful) fill(snapshot, () => this.#matchTyped(found, claims!))
    this.#trace(found, claims!, sent, answer)
    return claims!
  }

  /** The rows that a collection had, if the list has shown it just as it is. */
  #recall(entries: Entries): Snapshot | undefined {
    const known = this.#snapshots.get(entries.raw as object)
    return known && isSameEntries(known, entries) ? known : undefined
  }

  /** The rows of a copy that was sent. Another list over the same ref may have made it. */
  #rowsOf(copy: object): Snapshot {
    const { snapshot } = this.#rows
    const known = this.#snapshots.get(copy)
    if (known) return known
    const entries = readEntries(copy, snapshot.idOption)
    return { ...entries, cores: match(snapshot, entries, [sameToken]).map((old) => snapshot.cores[old]) }
  }

  #matchAnswer(sent: Snapshot, base: Snapshot | undefined, found: Entries, claims: Claims, answer: Answer): Origins {
    const positions = new Map<RowCore | undefined, number>(sent.cores.map((core, position) => [core, position]))
    const matched = claims.map((core) => (core ? (positions.get(core) ?? Infinity) : -1))
    const before = elementsByRow(base ?? sent)
    const originals = sent.cores.map((core) => (before.has(core) ? before.get(core) : ADDED))
    return matchChanged(sent, found, matched, answer, originals)
  }

  /** An answer may rewrite all of the element that the user is in, if it changes no other. */
  #matchTyped(found: Entries, claims: Claims): Origins {
    const origins = claims.map((core) => core?.position ?? -1)
    matchLoneEdit(this.#rows.snapshot, found, origins, (changed) => changed.some((value) => shows(typedField(), value)))
    return origins
  }

  #trace({ elements }: Entries, claims: Claims, sent: Snapshot | undefined, answer: Answer | undefined): void {
    const shown = this.#rows.snapshot.elements
    const pairs: [unknown, unknown][] = []
    claims.forEach((core, at) => {
      if (elements[at] === shown[at] || !core) return
      pairs.push([sent?.cores[at] === core ? sent.elements[at] : core.stored, elements[at]])
    })
    trace(pairs, answer)
  }
}
