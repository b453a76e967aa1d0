// The four kinds of edit. Each can change the collection and the rows alike, so the two need no matching afterwards.
import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { indexAt } from '../list/entries.js'
import { idOf } from '../list/ids.js'
import type { List } from '../list/list.js'
import type { Claims, SourceRows } from '../list/source-rows.js'
import type { RowCore } from '../row/core.js'
import { deleteEntry, replaceTail, rewriteArray, setEntry } from './collection.js'

export interface Edit {
  /** Whether it leaves every row where it is. */
  keepsOrder?: boolean
  /** Makes the change in place. Call it first: it may throw. */
  toCollection(collection: unknown): void
  /** Returns the row that it wrote or added, if there is one. */
  toRows(): RowCore | void
}

/** Where a row is now, without renumbering the others. */
export const positionOf = ({ staleFrom, snapshot }: SourceRows, core: RowCore): number =>
  core.position < staleFrom ? core.position : snapshot.cores.indexOf(core, staleFrom)

export function replacement({ sourceRows, heldView }: List, core: RowCore, element: unknown): Edit {
  const position = positionOf(sourceRows, core)
  return {
    keepsOrder: true,
    toCollection: (collection) => setEntry(collection, indexAt(sourceRows.snapshot, position), element),
    toRows() {
      const { snapshot } = sourceRows
      heldView?.noteLeaving(snapshot, position, isObject(element) ? idOf(snapshot, element, position) : undefined)
      snapshot.elements[position] = element
      core.store(element, sourceRows.wrap)
      sourceRows.announce(false)
      return core
    },
  }
}

export function addition(sourceRows: SourceRows, start: number, elements: unknown[]): Edit {
  const { cores, elements: old } = sourceRows.snapshot
  if (start < cores.length) {
    const around = <T>(all: T[], middle: T[]) => all.slice(0, start).concat(middle, all.slice(start))
    const claims = around<RowCore | undefined>(cores, Array(elements.length).fill(undefined))
    return rearrangement(sourceRows, claims, around(old, elements))
  }
  return {
    toCollection: (array) => replaceTail(array as unknown[], start, elements),
    toRows() {
      elements.forEach((element, step) => {
        sourceRows.snapshot.elements.push(element)
        sourceRows.admit(start + step)
      })
      sourceRows.announce(true)
    },
  }
}

export function removal({ sourceRows, heldView }: List, core: RowCore): Edit {
  const position = positionOf(sourceRows, core)
  return {
    toCollection(collection) {
      if (Array.isArray(collection)) replaceTail(collection, position, toRaw(collection).slice(position + 1))
      else deleteEntry(collection, core.index, core.stored)
    },
    toRows() {
      const { elements, indexes, cores } = sourceRows.snapshot
      if (!indexes) {
        core.index = position
        // Those from `staleFrom` on have been woken already.
        const end = Math.min(sourceRows.staleFrom, cores.length)
        for (let later = position + 1; later < end; later++) cores[later].wake('index')
      }
      core.position = position
      heldView?.noteLeaving(sourceRows.snapshot, position)
      sourceRows.dismiss(core, position === cores.length - 1)
      for (const column of [elements, indexes, cores]) column?.splice(position, 1)
      sourceRows.staleFrom = Math.min(sourceRows.staleFrom, position)
      sourceRows.announce(true)
    },
  }
}

/** Makes the list hold `elements`, with the rows of `claims`. Only an array can grow. */
export function rearrangement(sourceRows: SourceRows, claims: Claims, elements: unknown[]): Edit {
  return {
    toCollection(collection) {
      if (Array.isArray(collection)) return rewriteArray(collection, elements)
      const staying = new Set(claims)
      for (const core of sourceRows.snapshot.cores) {
        if (!staying.has(core)) deleteEntry(collection, core.index, core.stored)
      }
    },
    toRows() {
      const indexes = sourceRows.snapshot.indexes && claims.map((core) => core!.index)
      sourceRows.reconcile({ ...sourceRows.snapshot, elements, indexes }, claims)
    },
  }
}
