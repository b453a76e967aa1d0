import { getCurrentInstance, queuePostFlushCb } from 'vue'
import type { ComponentInternalInstance, EffectScope } from 'vue'
import { rootStandIn } from '../copy/stand-in.js'
import type { StandInHost } from '../copy/stand-in.js'
import { readProperty } from '../copy/stand-in-proxy.js'
import { COPY_NOT_BUILT } from '../copy/outbox.js'
import type { Outbox } from '../copy/outbox.js'
import { fieldNamesWith, List } from '../list/list.js'
import type { ListDriver, ListOptions } from '../list/list.js'
import { untracked } from '../reactivity/timing.js'
import type { RowField, RowCore } from '../row/core.js'
import { CopyWriter } from './copy-writer.js'
import { rearrangement } from './edits.js'
import type { Edit } from './edits.js'
import { needsStandIn, coreBehind, setElement, setVersion, writeField } from './elements.js'
import { InPlaceWriter } from './in-place-writer.js'
import { Owner } from './owner.js'
import type { WriteOptions } from './owner.js'
import { isRowMethod, ROW_METHODS } from './row-methods.js'
import type { Writer } from './writer.js'

const FIELD_NAMES = /* @__PURE__ */ fieldNamesWith('$remove', '$moveTo', '$insertBefore', '$insertAfter', '$focus')

/** Rows that write back. `list` has the rows, `owner` has the source, and a writer makes each edit to both. */
export class Bindings implements ListDriver, StandInHost {
  readonly fieldNames = FIELD_NAMES
  readonly coreOf = coreBehind
  readonly list: List
  readonly owner: Owner
  readonly #instance: ComponentInternalInstance | null
  #inPlaceWriter: InPlaceWriter | undefined
  #copyWriter: CopyWriter | undefined
  #isWriting = false
  /** The collection that was last followed, pending or not. */
  #lastRaw: unknown
  /** The last collection that held rows in place of elements. If the owner refuses the mended copy, none is resent. */
  #clearedRaw: WeakRef<object> | undefined

  constructor(
    source: unknown,
    options: ListOptions & WriteOptions,
    scope?: EffectScope,
    instance = getCurrentInstance(),
  ) {
    this.list = new List(source, options, scope, this)
    this.owner = new Owner(source, options)
    this.#instance = instance
  }

  get outer(): StandInHost | undefined {
    return this.owner.standIn?.host
  }

  get pendingOutbox(): Outbox | undefined {
    const { outbox } = this.owner
    return outbox?.pendingSender ? outbox : this.outer?.pendingOutbox
  }

  get isOnServer(): boolean {
    return !!this.#instance && !this.list.scope
  }

  readField(core: RowCore, name: RowField): unknown {
    if (isRowMethod(name)) {
      return core.method(name, (...args: unknown[]) => untracked(() => ROW_METHODS[name](this, core, args)))
    }
    const value = this.list.readField(core, name)
    return name === 'element' && needsStandIn(this, core) ? rootStandIn(core).proxy : value
  }

  readElement(core: RowCore): unknown {
    return this.list.readElement(core)
  }

  readNested(core: RowCore, name: PropertyKey, value: object): unknown {
    return needsStandIn(this, core) ? readProperty(rootStandIn(core), name) : value
  }

  writeProperty(core: RowCore, name: PropertyKey, value: unknown): void {
    untracked(() => {
      if (name === 'element') setElement(this, core, value)
      else writeField(this, core, name, value)
    })
  }

  setVersion(core: RowCore, version: object): void {
    setVersion(this, core, version)
  }

  commit(edit: Edit): void {
    if (!this.owner.mode) this.owner.refuse()
    this.list.shuffle.forget()
    this.whileWriting(() => this.#writer().commit(edit))
  }

  batch<T>(change: () => T): T {
    this.list.stage.check()
    return this.#writer().batch(change)
  }

  /** Runs a write of the list's own, and follows the source at once. */
  whileWriting<T>(write: () => T): T {
    const wasWriting = this.#isWriting
    this.#isWriting = true
    try {
      return this.list.stage.followEagerly(write)
    } finally {
      this.#isWriting = wasWriting
    }
  }

  followSource(): void {
    const { list, owner } = this
    const { held: lastHeld, mode: lastMode } = owner
    const collection = owner.read(this, this.#copyWriter)
    if (collection === COPY_NOT_BUILT) return
    // `append` on `ref(null)` assigns an array, which is written in place from then on. The copy writer must still
    // see that array arrive, to give it the rows that `append` has returned.
    this.#writer(lastMode === 'copy' ? lastMode : owner.mode).follow(collection)

    const { raw } = list.sourceRows.snapshot
    const isSameCollection = raw === this.#lastRaw
    const isAnswer = isSameCollection && owner.held !== lastHeld
    if (!this.#isWriting && !isAnswer) list.wakeUnseen(isSameCollection)
    this.#lastRaw = raw
  }

  replaceOwnRows(): boolean {
    if (!this.owner.mode) return false
    queuePostFlushCb(() => {
      const { sourceRows } = this.list
      this.list.refresh()
      const { raw, cores, elements } = sourceRows.snapshot
      const holdsRows = Array.isArray(raw) && raw.some((element) => coreBehind(element)?.host === this)
      if (!holdsRows || (this.owner.mode === 'copy' && this.#clearedRaw?.deref() === raw)) return
      this.#clearedRaw = new WeakRef(raw)
      this.commit(rearrangement(sourceRows, [...cores], [...elements]))
    })
    return true
  }

  #writer(mode = this.owner.mode): Writer {
    if (mode === 'copy') return (this.#copyWriter ??= new CopyWriter(this, this.#instance))
    return (this.#inPlaceWriter ??= new InPlaceWriter(this))
  }
}
