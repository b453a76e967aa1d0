// The four changes that a list makes. A list knows what each does, so it need not read its source again after one.
import { toRaw } from 'vue'
import { indexAt } from '../list/entries.js'
import type { Claims, Lineup } from '../list/lineup.js'
import type { RowRecord } from '../row/record.js'
import { deleteEntry, replaceTail, rewriteArray, setEntry } from './collection.js'

export interface Edit {
  /** Whether it leaves every row where it is. */
  keepsOrder?: boolean
  /** Makes the change in place. Call it first: it may throw. */
  toCollection(collection: unknown): void
  toRows(): void
}

export function positionOf({ snapshot, staleFrom }: Lineup, record: RowRecord): number {
  return record.position < staleFrom ? record.position : snapshot.records.indexOf(record, staleFrom)
}

export function replacement(lineup: Lineup, record: RowRecord, element: unknown): Edit {
  const position = positionOf(lineup, record)
  return {
    keepsOrder: true,
    toCollection: (collection) => setEntry(collection, indexAt(lineup.snapshot, position), element),
    toRows() {
      lineup.snapshot.elements[position] = element
      record.store(element, lineup.wrap)
      lineup.announce(false)
    },
  }
}

export function addition(lineup: Lineup, start: number, elements: unknown[]): Edit {
  const { records, elements: old } = lineup.snapshot
  if (start < records.length) {
    const around = <T>(all: T[], middle: T[]) => all.slice(0, start).concat(middle, all.slice(start))
    const claims = around<RowRecord | undefined>(records, Array(elements.length).fill(undefined))
    return rearrangement(lineup, claims, around(old, elements))
  }
  return {
    toCollection: (array) => replaceTail(array as unknown[], start, elements),
    toRows() {
      elements.forEach((element, step) => {
        lineup.snapshot.elements.push(element)
        lineup.admit(start + step)
      })
      lineup.announce(true)
    },
  }
}

export function removal(lineup: Lineup, record: RowRecord): Edit {
  const position = positionOf(lineup, record)
  return {
    toCollection(collection) {
      if (Array.isArray(collection)) replaceTail(collection, position, toRaw(collection).slice(position + 1))
      else deleteEntry(collection, record.index, record.stored)
    },
    toRows() {
      const { elements, indexes, records } = lineup.snapshot
      if (!indexes) {
        record.index = position
        // Those from `staleFrom` on have been woken already.
        const end = Math.min(lineup.staleFrom, records.length)
        for (let later = position + 1; later < end; later++) records[later].wake('index')
      }
      record.position = position
      lineup.dismiss(record, position === records.length - 1)
      for (const column of [elements, indexes, records]) column?.splice(position, 1)
      lineup.staleFrom = Math.min(lineup.staleFrom, position)
      lineup.announce(true)
    },
  }
}

/** Makes the list hold `elements`, with the rows of `claims`. Only an array can grow. */
export function rearrangement(lineup: Lineup, claims: Claims, elements: unknown[]): Edit {
  return {
    toCollection(collection) {
      if (Array.isArray(collection)) return rewriteArray(collection, elements)
      const staying = new Set(claims)
      for (const record of lineup.snapshot.records) {
        if (!staying.has(record)) deleteEntry(collection, record.index, record.stored)
      }
    },
    toRows() {
      const indexes = lineup.snapshot.indexes && claims.map((record) => record!.index)
      lineup.reconcile({ ...lineup.snapshot, elements, indexes }, claims)
    },
  }
}
