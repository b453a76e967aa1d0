// By copy, `row.address.city = 'Rome'` must leave the old address alone, and a second write through the same `address`
// must build on the first. So `row.address` gives a proxy of a draft, which remembers its parent and its field. A read
// follows that path from the row's present element to the latest version of the address. A write copies the address,
// then its parent, and so on up to the element, which goes to the list. If the object is no longer at its path, the
// draft looks for a version of it elsewhere. If there is none, the object has left the list, and the draft keeps
// later versions to itself.
import { toRaw } from 'vue'
import { setField } from '../base/fields.js'
import { isMapOrSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import type { List } from '../list/list.js'
import { wakeDue } from '../reactivity/signal.js'
import { readKeptCurrent } from '../row/kept-current.js'
import type { RowHost, RowRecord } from '../row/record.js'
import { createProxy } from './draft-proxy.js'
import type { Outbox } from './outbox.js'
import { findField, findPath } from './path.js'
import { copyPlain, isCopyable } from './plain.js'
import { draftOf, draftsByProxy } from './unwrap.js'
import { addVersion, isVersionOf, tokenOf } from './versions.js'

/** The list whose row a draft belongs to. */
export interface DraftHost extends RowHost {
  readonly list: List
  /** The list in whose row this one is nested. */
  readonly outer: DraftHost | undefined
  /** The outbox whose copy the rows show, if its owner has yet to answer: this list's, or an outer one's. */
  readonly pendingOutbox: Outbox | undefined
  /** Gives the row a new version of its element. */
  setVersion(record: RowRecord, version: object): void
  batch<T>(change: () => T): T
}

/** `row.prices` gives a Map as it is, with no draft. To write through the row, bindings over it note it being read. */
let collectionsRead: [collection: unknown, draft: Draft][] | undefined

/** Reads a source. If it is part of a row that is written by copy, also gives the draft to write through. */
export function readWithDraft(read: () => unknown): { given: unknown; draft?: Draft } {
  const outer = collectionsRead
  collectionsRead = []
  try {
    const given = read()
    return { given, draft: draftOf(given) ?? collectionsRead.findLast(([collection]) => collection === given)?.[1] }
  } finally {
    collectionsRead = outer
  }
}

/** The draft of a row's element, which must just have been read. */
export function rootDraft(record: RowRecord): Draft {
  const element = record.element as Fields
  const known = record.draft as Draft | undefined
  const draft = known?.acceptVersion(element, !record.isRemoved) ? known : new Draft(record, element)
  record.draft = draft
  return draft
}

/** Stands in for one object in an element, through all its versions. */
export class Draft {
  record: RowRecord
  /** The latest version seen, as reactive as the source gives it, and the same without Vue's proxy. */
  value: Fields
  raw: Fields
  /** Properties that another library has defined as not enumerable, such as FormKit's `__init`. They are no data. */
  markers: Fields | undefined
  /** The draft of the object that last held this one, and the field. The element itself has none. */
  #parent: Draft | undefined
  #name: PropertyKey
  #isInParent: boolean
  #isInList: boolean
  /** Whether it was written while out of the list. It then never follows the list again, which would undo that. */
  #hasOwnEdits = false
  /** The version of the row's element that was last searched in vain. */
  #missingFrom: unknown
  /** Every proxy of a draft reads the latest version, but each version has its own, so that a watcher sees it. */
  #proxy: Fields | undefined
  /** The drafts of the objects in this one, by the version last read, and by what all their versions share. */
  #children: WeakMap<object, Draft> | undefined

  constructor(record: RowRecord, value: Fields, parent?: Draft, name: PropertyKey = '') {
    this.record = record
    this.value = value
    this.raw = toRaw(value)
    this.#parent = parent
    this.#name = name
    this.#isInParent = !!parent
    this.#isInList = parent ? parent.#isInList : !record.isRemoved
  }

  get proxy(): Fields {
    if (!this.#proxy) draftsByProxy.set((this.#proxy = createProxy(this)), this)
    return this.#proxy
  }

  /** Whether it stands for a row's element itself. */
  get isRoot(): boolean {
    return this.record.draft === this
  }

  get host(): DraftHost {
    return this.record.host as DraftHost
  }

  /** The latest version. Tracked. */
  current(): Fields {
    // The whole path is read each time, so that a reader depends on it: the owner may put an older version back.
    const parent = this.#parent
    const found = parent ? parent.current()[this.#name] : this.host.readElement(this.record)
    const isHolderInList = parent ? parent.#isInList && parent.record === this.record : !this.record.isRemoved
    const isWhereItWas = found === this.value && this.#isInList && isHolderInList
    if (!isWhereItWas) this.#locate()
    return this.value
  }

  /** As `current`, but subscribes to the row and not to its list, which the caller must keep current. */
  currentInRow(): Fields {
    return readKeptCurrent({ record: this.record, applies: () => true }, () => this.current())
  }

  /** Returns whether `value` is a version of this draft's object, and if so takes it as the latest. */
  acceptVersion(value: Fields, isInList: boolean): boolean {
    const isOurs = !(isInList && this.#hasOwnEdits) && isVersionOf(value, this.value)
    if (isOurs) this.#setValue(value)
    return isOurs
  }

  /** What to hand out for `value`, just read from the field `name`. */
  readPart(name: PropertyKey, value: object): unknown {
    const known = this.#children?.get(value)
    const isUnchanged = known && known.value === value && known.#name === name && known.#parent === this
    if (isUnchanged && !known.#hasOwnEdits && known.#proxy) return known.#proxy
    if (isCopyable(value)) return this.#child(name, value).proxy
    if (collectionsRead && isMapOrSet(value)) collectionsRead.push([value, this.#child(name, value as Fields)])
    return value
  }

  /** Makes `next` the latest version. The path to it is copied, and all else is shared. */
  replaceWith(next: object): void {
    this.current()
    if (!this.#isInList && !this.#hasOwnEdits && !this.record.isRemoved) this.#searchOtherRows()
    addVersion(this.value, next)
    if (!this.#isInList) this.#hasOwnEdits = true

    if (this.#isInParent) {
      const holder = copyPlain(this.#parent!.raw)
      setField(holder, this.#name, next)
      this.#parent!.replaceWith(holder)
    } else if (this.#isInList) this.host.setVersion(this.record, next)
    else this.#keepAlone(next as Fields)
  }

  #setValue(value: Fields): void {
    if (value === this.value) return
    this.value = value
    this.raw = toRaw(value)
    this.#proxy = undefined
  }

  #keepAlone(next: Fields): void {
    this.#setValue(next)
    const { record } = this
    if (record.isRemoved && this.isRoot) record.store(next, (stored) => stored)
    record.wake('element')
    wakeDue()
  }

  #child(name: PropertyKey, value: Fields): Draft {
    // A cycle leads back to the draft it started from, so that a deep watcher comes to an end.
    const above = this.#findAbove(toRaw(value))
    if (above) return above
    this.#children ??= new WeakMap()
    const token = tokenOf(value)
    const known = this.#children.get(token)
    const child = known && this.#reuse(known, name, value) ? known : new Draft(this.record, value, this, name)
    this.#children.set(token, child).set(value, child)
    return child
  }

  /** Returns whether `child` can stand for `value` in the field `name`, and if so moves it there. */
  #reuse(child: Draft, name: PropertyKey, value: Fields): boolean {
    if (child.#parent !== this) return false
    // One object may be held in two fields, and is then written in the one that was named.
    const isHeldTwice = String(child.#name) !== String(name) && isVersionOf(this.raw[child.#name], value)
    if (isHeldTwice || !child.acceptVersion(value, this.#isInList)) return false
    child.#name = name
    return true
  }

  #findAbove(raw: object): Draft | undefined {
    if (this.raw === raw) return this
    return this.#parent && this.#parent.#findAbove(raw)
  }

  /** Finds the object: in its parent, which is current; else in the row's element; else in a parent that has left. */
  #locate(): void {
    const parent = this.#parent
    const holder = parent?.value
    const mayFollowParent = parent && !(this.#hasOwnEdits && parent.#isInList)
    const name = mayFollowParent ? findField(holder!, this.value, this.#name) : undefined
    this.#isInParent = name !== undefined
    this.#isInList = this.#isInParent && parent!.#isInList
    if (this.#isInParent) {
      this.record = parent!.record
      this.#name = name!
      this.#setValue(holder![name!] as Fields)
    }
    if (this.#isInList) return

    const element = this.host.readElement(this.record)
    if (this.#hasOwnEdits || this.record.isRemoved) return
    if (!parent && isVersionOf(element, this.value)) {
      this.#setValue(element as Fields)
      this.#isInList = true
    } else if (this.#missingFrom !== element && !this.#moveInto(this.record)) this.#missingFrom = element
  }

  /** The object may have been moved to another row. Only a write looks that far, since it takes a scan. */
  #searchOtherRows(): void {
    this.host.list.readRecords().some((record) => this.#moveInto(record))
  }

  /** Returns whether the row's element holds the object. */
  #moveInto(record: RowRecord): boolean {
    const path = findPath(record.stored, this.value)
    if (!path) return false
    record.host.readElement(record)
    let parent = path.length ? rootDraft(record) : undefined
    for (const name of path.slice(0, -1)) parent = parent!.#child(name, parent!.current()[name] as Fields)
    this.record = record
    this.#parent = parent
    this.#name = path.at(-1) ?? ''
    this.#missingFrom = undefined
    this.#isInList = false
    this.current()
    return true
  }
}
