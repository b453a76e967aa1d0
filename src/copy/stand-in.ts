// By copy, `row.address.city = 'Rome'` must leave the old address alone, and a second write through the same `address`
// must build on the first. So `row.address` gives a proxy of a stand-in, which remembers its parent and its field. A
// read follows that path from the row's present element to the latest version of the address. A write copies the
// address, then its parent, and so on up to the element, which goes to the list. If the object is no longer at its
// path, the stand-in looks for a version of it elsewhere. If there is none, the object has left the list, and the
// stand-in keeps later versions to itself.
import { toRaw } from 'vue'
import { setField } from '../base/fields.js'
import { isMapOrSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import type { List } from '../list/list.js'
import { wakeDue } from '../reactivity/signal.js'
import { readKeptCurrent } from '../row/kept-current.js'
import type { RowHost, RowCore } from '../row/core.js'
import { createProxy } from './stand-in-proxy.js'
import type { Outbox } from './outbox.js'
import { findField, findPath } from './path.js'
import { copyPlain, isCopyable } from './plain.js'
import { standInOf, standInsByProxy } from './unwrap.js'
import { addVersion, isVersionOf, tokenOf } from './versions.js'

/** The list whose row a stand-in belongs to. */
export interface StandInHost extends RowHost {
  readonly list: List
  /** The list in whose row this one is nested. */
  readonly outer: StandInHost | undefined
  /** The outbox whose copy the rows show, if its owner has yet to answer: this list's, or an outer one's. */
  readonly pendingOutbox: Outbox | undefined
  /** Gives the row a new version of its element. */
  setVersion(core: RowCore, version: object): void
  batch<T>(change: () => T): T
}

/**
 * `row.prices` gives a Map as it is, with no stand-in. To write through the row, bindings over it note it being read.
 */
let collectionsRead: [collection: unknown, standIn: StandIn][] | undefined

/** Reads a source. If it is part of a row that is written by copy, also gives the stand-in to write through. */
export function readWithStandIn(read: () => unknown): { given: unknown; standIn?: StandIn } {
  const outer = collectionsRead
  collectionsRead = []
  try {
    const given = read()
    return { given, standIn: standInOf(given) ?? collectionsRead.findLast(([collection]) => collection === given)?.[1] }
  } finally {
    collectionsRead = outer
  }
}

/** The stand-in of a row's element, which must just have been read. */
export function rootStandIn(core: RowCore): StandIn {
  const element = core.element as Fields
  const known = core.standIn as StandIn | undefined
  const standIn = known?.acceptVersion(element, !core.isRemoved) ? known : new StandIn(core, element)
  core.standIn = standIn
  return standIn
}

/** Stands in for one object in an element, through all its versions. */
export class StandIn {
  core: RowCore
  /** The latest version seen, as reactive as the source gives it, and the same without Vue's proxy. */
  value: Fields
  raw: Fields
  /** Properties that another library has defined as not enumerable, such as FormKit's `__init`. They are no data. */
  markers: Fields | undefined
  /** The stand-in of the object that last held this one, and the field. The element itself has none. */
  #parent: StandIn | undefined
  #name: PropertyKey
  #isInParent: boolean
  #isInList: boolean
  /** Whether it was written while out of the list. It then never follows the list again, which would undo that. */
  #hasOwnEdits = false
  /** The version of the row's element that was last searched in vain. */
  #missingFrom: unknown
  /** Every proxy of a stand-in reads the latest version, but each version has its own, so that a watcher sees it. */
  #proxy: Fields | undefined
  /** The stand-ins of the objects in this one, by the version last read, and by what all their versions share. */
  #children: WeakMap<object, StandIn> | undefined

  constructor(core: RowCore, value: Fields, parent?: StandIn, name: PropertyKey = '') {
    this.core = core
    this.value = value
    this.raw = toRaw(value)
    this.#parent = parent
    this.#name = name
    this.#isInParent = !!parent
    this.#isInList = parent ? parent.#isInList : !core.isRemoved
  }

  get proxy(): Fields {
    if (!this.#proxy) standInsByProxy.set((this.#proxy = createProxy(this)), this)
    return this.#proxy
  }

  /** Whether it stands for a row's element itself. */
  get isRoot(): boolean {
    return this.core.standIn === this
  }

  get host(): StandInHost {
    return this.core.host as StandInHost
  }

  /** The latest version. Tracked. */
  current(): Fields {
    // The whole path is read each time, so that a reader depends on it: the owner may put an older version back.
    const parent = this.#parent
    const found = parent ? parent.current()[this.#name] : this.host.readElement(this.core)
    const isHolderInList = parent ? parent.#isInList && parent.core === this.core : !this.core.isRemoved
    const isWhereItWas = found === this.value && this.#isInList && isHolderInList
    if (!isWhereItWas) this.#locate()
    return this.value
  }

  /** As `current`, but subscribes to the row and not to its list, which the caller must keep current. */
  currentInRow(): Fields {
    return readKeptCurrent({ core: this.core, applies: () => true }, () => this.current())
  }

  /** Returns whether `value` is a version of this stand-in's object, and if so takes it as the latest. */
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
    if (!this.#isInList && !this.#hasOwnEdits && !this.core.isRemoved) this.#searchOtherRows()
    addVersion(this.value, next)
    if (!this.#isInList) this.#hasOwnEdits = true

    if (this.#isInParent) {
      const holder = copyPlain(this.#parent!.raw)
      setField(holder, this.#name, next)
      this.#parent!.replaceWith(holder)
    } else if (this.#isInList) this.host.setVersion(this.core, next)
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
    const { core } = this
    if (core.isRemoved && this.isRoot) core.store(next, (stored) => stored)
    core.wake('element')
    wakeDue()
  }

  #child(name: PropertyKey, value: Fields): StandIn {
    // A cycle leads back to the stand-in it started from, so that a deep watcher comes to an end.
    const above = this.#findAbove(toRaw(value))
    if (above) return above
    this.#children ??= new WeakMap()
    const token = tokenOf(value)
    const known = this.#children.get(token)
    const child = known && this.#reuse(known, name, value) ? known : new StandIn(this.core, value, this, name)
    this.#children.set(token, child).set(value, child)
    return child
  }

  /** Returns whether `child` can stand for `value` in the field `name`, and if so moves it there. */
  #reuse(child: StandIn, name: PropertyKey, value: Fields): boolean {
    if (child.#parent !== this) return false
    // One object may be held in two fields, and is then written in the one that was named.
    const isHeldTwice = String(child.#name) !== String(name) && isVersionOf(this.raw[child.#name], value)
    if (isHeldTwice || !child.acceptVersion(value, this.#isInList)) return false
    child.#name = name
    return true
  }

  #findAbove(raw: object): StandIn | undefined {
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
      this.core = parent!.core
      this.#name = name!
      this.#setValue(holder![name!] as Fields)
    }
    if (this.#isInList) return

    const element = this.host.readElement(this.core)
    if (this.#hasOwnEdits || this.core.isRemoved) return
    if (!parent && isVersionOf(element, this.value)) {
      this.#setValue(element as Fields)
      this.#isInList = true
    } else if (this.#missingFrom !== element && !this.#moveInto(this.core)) this.#missingFrom = element
  }

  /** The object may have been moved to another row. Only a write looks that far, since it takes a scan. */
  #searchOtherRows(): void {
    this.host.list.readCores().some((core) => this.#moveInto(core))
  }

  /** Returns whether the row's element holds the object. */
  #moveInto(core: RowCore): boolean {
    const path = findPath(core.stored, this.value)
    if (!path) return false
    core.host.readElement(core)
    let parent = path.length ? rootStandIn(core) : undefined
    for (const name of path.slice(0, -1)) parent = parent!.#child(name, parent!.current()[name] as Fields)
    this.core = core
    this.#parent = parent
    this.#name = path.at(-1) ?? ''
    this.#missingFrom = undefined
    this.#isInList = false
    this.current()
    return true
  }
}
