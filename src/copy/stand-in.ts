// By copy, `row.address.city = 'Rome'` must leave the old address alone, and a second write through the same `address`
// must build on the first. So `row.address` gives the proxy of a stand-in, which knows its parent and its field. A read
// follows that path to the latest version of the address. A write copies the address, then its parent, and so on up to
// the element, which goes to the list. An object that is no longer in the list lives on alone.
import { toRaw } from 'vue'
import { setField } from '../base/fields.js'
import { isMapOrSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { wakeDue } from '../reactivity/signal.js'
import type { RowCore, RowHost } from '../row/core.js'
import { isPlainData } from '../row/proxy.js'
import { changesTo, under } from './changes.js'
import type { Change } from './changes.js'
import { copyPlain, holdsRef, storedFields, writeInPlace } from './plain.js'
import { keepPartsReactive } from './reactive-parts.js'
import { createProxy } from './stand-in-proxy.js'
import { isDeepState } from './stored.js'
import { standInOf, standInsByProxy } from './unwrap.js'
import { addVersion, isVersionOf, tokenOf } from './versions.js'

/** The list whose row a stand-in belongs to. */
export interface StandInHost extends RowHost {
  /** Whether the collection, once written, will make whatever it holds reactive. */
  readonly staysDeep: boolean
  /** Gives the row the next version of its element. */
  setVersion(core: RowCore, version: object, changes: Change[]): void
}

/** `row.prices` gives a Map as it is. To write through the row, bindings over it note it being read. */
let collectionsRead: StandIn[] | undefined

/** Reads a source. If it is part of a row that is written by copy, also gives the stand-in to write through. */
export function readWithStandIn(read: () => unknown): { value: unknown; standIn?: StandIn } {
  const outer = collectionsRead
  collectionsRead = []
  try {
    const value = read()
    return { value, standIn: standInOf(value) ?? collectionsRead.findLast((standIn) => standIn.value === value) }
  } finally {
    collectionsRead = outer
  }
}

/** The stand-in of a row's element, which must just have been read. */
export function rootStandIn(core: RowCore): StandIn {
  if (!core.standIn?.accepts(core.element)) core.standIn = new StandIn(core, core.element as Fields)
  return core.standIn as StandIn
}

/** Stands in for one object in an element, through all its versions. */
export class StandIn {
  core: RowCore
  /** The latest version seen, as reactive as the source gives it, and the same without Vue's proxy. */
  value: Fields
  raw: Fields
  #parent: StandIn | undefined
  #name: PropertyKey
  /** Whether it was written while out of the list. It then never follows the list again, which would undo that. */
  #isAlone = false
  /** Each version has a proxy of its own, so that a watcher sees it. */
  #proxy: Fields | undefined
  /** By the version last read, and by what all their versions share. */
  #children: WeakMap<object, StandIn> | undefined

  constructor(core: RowCore, value: Fields, parent?: StandIn, name: PropertyKey = 0) {
    this.core = core
    this.value = value
    this.raw = toRaw(value)
    this.#parent = parent
    this.#name = name
    tokenOf(value)
  }

  get proxy(): Fields {
    if (!this.#proxy) {
      this.#proxy = createProxy(this)
      standInsByProxy.set(this.#proxy, this)
    }
    return this.#proxy
  }

  /** Whether its next version will make whatever it holds reactive. In a plain list, a copy is plain. */
  get staysDeep(): boolean {
    return isDeepState(this.value) && (this.core.list as StandInHost).staysDeep
  }

  /** The latest version. Tracked. */
  current(): Fields {
    this.#locate()
    return this.value
  }

  /** Returns whether `value` is a version of this stand-in's object, and if so takes it as the latest. */
  accepts(value: unknown): boolean {
    if (value === this.value) return true
    const isOurs = !this.#isAlone && isVersionOf(value, this.raw)
    if (isOurs) this.#take(value as Fields)
    return isOurs
  }

  /** The proxy that was last handed out for the field, if that still has `value`. Spares a render most of the work. */
  knownPart(name: PropertyKey, value: object): Fields | undefined {
    const known = this.#children?.get(value)
    return known?.value === value && known.#name === name && !known.#isAlone ? known.#proxy : undefined
  }

  /** What to hand out for `value`, just read from the field `name`. */
  readPart(name: PropertyKey, value: unknown): unknown {
    if (isPlainData(value)) return this.#child(name, value).proxy
    if (collectionsRead && isMapOrSet(value)) collectionsRead.push(this.#child(name, value as Fields))
    return value
  }

  /** As `current`, before a write: the object may have moved to another parent or row, which takes a scan. */
  findForWriting(): void {
    if (this.#isAlone || this.#isInList()) return
    const elements = this.core.list.readCores().filter((core) => isPlainData(core.element))
    const queue = elements.map(rootStandIn)
    const seen = new Set<unknown>()
    for (const holder of queue) {
      if (isVersionOf(holder.raw, this.raw)) {
        this.core = holder.core
        this.#parent = holder.#parent
        this.#name = holder.#name
        return void this.#locate()
      }
      if (seen.has(holder.raw)) continue
      seen.add(holder.raw)
      for (const [name, part] of storedFields(holder.raw)) if (isPlainData(part)) queue.push(holder.#child(name, part))
    }
  }

  /** Sets a field, in a copy. The stand-in must be current. */
  write(name: PropertyKey, stored: unknown, changes?: Change[]): void {
    if (holdsRef(this.raw)) {
      this.core.wake('element')
      return writeInPlace(this.value, name, stored, () => this.replaceWith(this.raw, []))
    }
    const old = this.raw[name]
    const copy = copyPlain(this.raw)
    changes ??= changesTo(old, stored)
    setField(copy, name, this.staysDeep ? stored : keepPartsReactive(stored, old, changes))
    this.replaceWith(copy, under(name, old, changes))
  }

  /** Makes `next` the latest version. The path to it is copied, and all else is shared. */
  replaceWith(next: object, changes = changesTo(this.raw, next)): void {
    const { core } = this
    const isInHolder = this.#locate()
    addVersion(this.raw, next)
    if (isInHolder && this.#parent) return this.#parent.write(this.#name, next, changes)
    if (isInHolder && !core.isRemoved) return (core.list as StandInHost).setVersion(core, next, changes)
    this.#take(next === this.raw ? this.value : (next as Fields))
    this.#isAlone = true
    if (isInHolder) core.store(next, null)
    core.wake('element')
    wakeDue()
  }

  #take(value: Fields): void {
    this.value = value
    this.raw = toRaw(value)
    this.#proxy = undefined
  }

  #isInList(): boolean {
    return this.#locate() && (this.#parent ? this.#parent.#isInList() : !this.core.isRemoved)
  }

  /** Returns whether the parent, or the row, still holds the object. The whole path is tracked. */
  #locate(): boolean {
    const parent = this.#parent
    if (!parent) return this.accepts(this.core.list.readElement(this.core))
    const holder = parent.current()
    if (this.accepts(holder[this.#name])) return true
    const moved = storedFields(parent.raw).find(([, part]) => isVersionOf(part, this.raw))
    if (moved) this.#name = moved[0]
    return !!moved && this.accepts(holder[this.#name])
  }

  #child(name: PropertyKey, value: Fields): StandIn {
    const token = tokenOf(value)
    const known = this.#children?.get(token)
    // A cycle leads back to the stand-in it started from, so that a deep watcher comes to an end.
    const above = this.#findAbove(toRaw(value))
    if (above) return above
    // One object may be in two fields, and is then written in the one that was named.
    const isInTwoFields = known && String(known.#name) !== String(name) && isVersionOf(this.raw[known.#name], value)
    const child = !isInTwoFields && known?.accepts(value) ? known : new StandIn(this.core, value, this, name)
    child.#name = name
    this.#children ??= new WeakMap()
    this.#children.set(token, child).set(value, child)
    return child
  }

  #findAbove(raw: object): StandIn | undefined {
    return this.raw === raw ? this : this.#parent && this.#parent.#findAbove(raw)
  }
}
