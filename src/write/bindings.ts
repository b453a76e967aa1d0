// Rows that write back. Every write is one `splice` of the rows. In place, the collection gets the same splice. By copy,
// the rows are the working copy: a new collection is built from them, and goes to the outbox.
import { getCurrentInstance, onScopeDispose, queuePostFlushCb } from 'vue'
import { isSet } from '../base/values.js'
import type { Change } from '../copy/changes.js'
import type { Reading } from '../copy/model.js'
import { keepPartsReactive } from '../copy/reactive-parts.js'
import { rootStandIn } from '../copy/stand-in.js'
import type { StandInHost } from '../copy/stand-in.js'
import { readProperty } from '../copy/stand-in-proxy.js'
import { isDeepState } from '../copy/stored.js'
import { nestedAnswerOf } from '../copy/trace.js'
import { standInOf } from '../copy/unwrap.js'
import { addVersion } from '../copy/versions.js'
import type { Author } from '../copy/write.js'
import { idOf, isUnchanged } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import { fieldNamesWith, List } from '../list/list.js'
import type { ListOptions } from '../list/list.js'
import type { Claims } from '../list/source-rows.js'
import { asOneUpdate, wrapLike } from '../reactivity/internals.js'
import { wakeDue } from '../reactivity/signal.js'
import { listeningScope, rendersOnServer } from '../reactivity/stage.js'
import { untracked } from '../reactivity/timing.js'
import type { RowCore } from '../row/core.js'
import { buildCollection, changesOfSplice, checkAction, checkCopyable, spliceInPlace } from './collection.js'
import { needsStandIn, setElement, writeField } from './elements.js'
import { History } from './history.js'
import { ROW_METHODS } from './operations.js'
import { Owner } from './owner.js'
import { SplicedRows } from './spliced-rows.js'
import type { Plan } from './spliced-rows.js'
import { trackUnread } from './track-keys.js'
import type { WriteMode } from './types.js'

interface BindingOptions extends ListOptions {
  write?: WriteMode
  optimistic?: boolean | number
}

interface SpliceOptions {
  /** For an edit of one element, what has changed within it. */
  edits?: Change[]
  /** Called with the rows of the plan, before the owner hears of them. */
  onRows?: (cores: RowCore[]) => void
}

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith('$remove', '$moveTo', '$insertBefore', '$insertAfter', '$focus')

export class Bindings extends List implements Author, StandInHost {
  declare readonly options: BindingOptions
  override fieldNames = FIELD_NAMES
  override readonly sourceRows: SplicedRows = new SplicedRows(this)
  readonly owner: Owner
  readonly #history = new History(this.sourceRows)
  /** Set while the source is followed after a write in place, which the rows have had already. */
  #isInStep = false
  #lastReading: Reading | undefined
  /** The last collection in which this list's own rows were to give way. An owner that refuses is asked once. */
  #repaired: unknown

  constructor(
    source: unknown,
    options: BindingOptions,
    readonly instance = getCurrentInstance(),
    scope = listeningScope(),
    readonly isOnServer = rendersOnServer(),
  ) {
    super(source, options, scope)
    this.owner = new Owner(this, options.write)
    scope?.run(() => onScopeDispose(() => this.owner.outbox.release(this)))
  }

  get canWait(): boolean {
    return !this.isOnServer && this.scope?.active !== false
  }

  get staysDeep(): boolean {
    return this.owner.standIn?.staysDeep ?? isDeepState(this.sourceRows.snapshot.collection)
  }

  /** Whether `other` is this list, or is nested in it. */
  contains(other: Bindings | undefined): boolean {
    return !!other && (other === this || this.contains(other.owner.outer))
  }

  refreshUnlessStopped(): void {
    this.stage.refreshUnlessStopped()
  }

  override readRows(): readonly object[] {
    // The rows may be about to go into their own source. With no effect scope, nothing else would notice.
    if (!this.scope?.active) queuePostFlushCb(this.#refreshSoon)
    return super.readRows()
  }

  readonly #refreshSoon = () => this.refresh()

  override readField(core: RowCore, name: string): unknown {
    const method = ROW_METHODS[name]
    if (method)
      return core.method(
        name,
        () =>
          (...args: unknown[]) =>
            untracked(() => method(this, core, args)),
      )
    const value = super.readField(core, name)
    return name === 'element' && needsStandIn(this, core) ? rootStandIn(core).proxy : value
  }

  override readNested(core: RowCore, name: PropertyKey, value: object): unknown {
    if (!needsStandIn(this, core)) return value
    const standIn = rootStandIn(core)
    return standIn.knownPart(name, value) ?? readProperty(standIn, name)
  }

  override writeProperty(core: RowCore, name: PropertyKey, value: unknown): void {
    if (name === 'element') return untracked(() => setElement(this, core, value))
    this.refuseRowField(name)
    untracked(() => writeField(this, core, name, value))
  }

  setVersion(core: RowCore, version: object, edits: Change[]): void {
    this.readCores()
    const { snapshot } = this.sourceRows
    // A new Set can be made around a new version. In place, it would lose its position.
    if (!isSet(snapshot.raw) || this.owner.mode !== 'copy') checkAction('replace', snapshot)
    if (this.staysDeep) return this.replace(core, version, edits)
    // A plain list may have reactive elements. One that is written stays so, but a model gets what a spread would give.
    const isForModel = this.owner.isModel || !!this.owner.standIn
    const element = isForModel ? keepPartsReactive(version, core.stored, edits) : wrapLike(core.stored, version)
    this.replace(core, element, edits)
  }

  replace(core: RowCore, element: unknown, edits: Change[]): void {
    this.splice(this.sourceRows.positionOf(core), 1, [{ core, element }], { edits })
  }

  /** Puts `plan` in the place of `count` rows. The list must be current. */
  splice(start: number, count: number, plan: Plan, { edits, onRows }: SpliceOptions = {}): void {
    const { sourceRows, owner } = this
    const { snapshot } = sourceRows
    if (!owner.mode) owner.refuse()
    // An `id` function that throws must do so before anything changes.
    plan.forEach(({ core, element }, step) => idOf(snapshot, element, snapshot.indexes ? core!.index : start + step))
    this.shuffle.forget()
    const spliceRows = () => {
      const cores = sourceRows.splice(start, count, plan)
      onRows?.(cores)
    }
    if (owner.mode === 'copy')
      return this.#writeCopy(changesOfSplice(sourceRows, start, count, plan, edits), spliceRows)
    this.changeInPlace(() => {
      spliceInPlace(snapshot, start, count, plan)
      spliceRows()
    })
  }

  /** Runs a change that is made to the collection and to the rows alike, so that the two need not be matched. */
  changeInPlace(change: () => void): void {
    this.stage.followEagerly(() =>
      asOneUpdate(() => {
        change()
        this.owner.reportUnseen()
        wakeDue()
        this.#isInStep = true
        this.refresh()
        this.#isInStep = false
      }),
    )
  }

  /** In place, Vue runs ordinary watchers once a tick anyway, and pausing its effects would leave computeds stale. */
  batch<T>(change: () => T): T {
    this.readCores()
    const { mode, outbox, outer, isModel } = this.owner
    if (mode !== 'copy') return change()
    const run = () => outbox.batch(change)
    return outer ? outer.batch(isModel ? run : change) : run()
  }

  buildCopy(): object {
    const { sourceRows, owner } = this
    const { raw } = sourceRows.snapshot
    const copy = buildCollection(sourceRows.snapshot)
    // `v-model="row.tags"` stores the copy by plain assignment. This tells `row.tags` that it is the same array.
    if (owner.standIn) addVersion(raw as object, copy)
    if (raw) owner.noteCopy(copy)
    sourceRows.noteCopy(copy)
    this.#history.record()
    return copy
  }

  protected override follow(): void {
    const { outbox } = this.owner
    const { snapshot } = this.sourceRows
    const collection = this.owner.read()
    const [last, reading] = [this.#lastReading, outbox.model.read()]
    this.#lastReading = reading
    if (outbox.author === this) return
    const isSame = collection === snapshot.collection && snapshot.idOption === (this.options.id ?? 'id')
    if (isSame && this.#isInStep && trackUnread(snapshot)) return
    const isShown = isSame && this.#history.isRecorded && isUnchanged(snapshot, collection)
    if (!isShown || typeof snapshot.idOption === 'function') this.adopt(collection)
    this.#history.record()
    const isTriggered = reading !== last && reading.value === last?.value
    const isReplaced = this.sourceRows.snapshot.raw !== snapshot.raw
    if (isTriggered || isReplaced) this.wakeUnseen(!isReplaced)
  }

  protected override claim(found: Entries): Claims {
    const { twin, answer } = this.owner.outbox
    const nested = this.owner.standIn && nestedAnswerOf(found.raw)
    return this.#history.claim(found, twin, nested ? { ...answer, ...nested } : answer)
  }

  protected override coreBehind(value: unknown): RowCore | undefined {
    const standIn = standInOf(value)
    return standIn && standIn.core.standIn === standIn ? standIn.core : super.coreBehind(value)
  }

  /** Has the rows give way to their elements, once the tick has rendered. */
  protected override noteOwnRows(): void {
    const { raw } = this.sourceRows.snapshot
    if (!this.owner.mode || !Array.isArray(raw)) return super.noteOwnRows()
    if (this.owner.mode === 'copy' && raw === this.#repaired) return
    this.#repaired = raw
    queuePostFlushCb(() => {
      const plan = this.readCores().map((core) => ({ core, element: core.stored }))
      if (this.sourceRows.snapshot.raw === raw) this.splice(0, plan.length, plan)
    })
  }

  #writeCopy(changes: Change[], spliceRows: () => void): void {
    const { sourceRows, stage } = this
    const { outbox } = this.owner
    checkCopyable(sourceRows.snapshot)
    stage.followEagerly(() =>
      outbox.post(this, sourceRows.snapshot.raw, changes, () => {
        // The history has the present snapshot.
        if (outbox.author !== this) sourceRows.fork()
        spliceRows()
      }),
    )
    if (outbox.isPending) stage.expectChange()
  }
}
