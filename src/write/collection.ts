// What each kind of collection allows, and how it is changed or copied.
import { toRaw } from 'vue'
import { describe, DEV, fail } from '../base/errors.js'
import { DELETED, setField } from '../base/fields.js'
import { isIndexable, isMap, isObject, isPlain, isSet } from '../base/values.js'
import type { Fields } from '../base/values.js'
import { setPart, spliceOf, under } from '../copy/changes.js'
import type { Change } from '../copy/changes.js'
import { copyPlain } from '../copy/plain.js'
import { indexAt } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import type { Snapshot, SourceRows } from '../list/source-rows.js'
import type { Plan } from './spliced-rows.js'

export type Action = 'add' | 'move' | 'remove' | 'replace'

const unsupported = (action: string, collection: unknown): never =>
  fail(`Cannot ${action} in ${describe(collection)}.`, DEV && 'Use an array, or change the source directly.')

const isKeyed = ({ raw, indexes }: Entries) => isObject(raw) && !!indexes

export function checkAction(action: Action, entries: Entries): void {
  const { raw } = entries
  if (raw == null || Array.isArray(raw)) return
  const canRemove = action === 'remove' && (isKeyed(entries) || isSet(raw))
  const canReplace = action === 'replace' && (isKeyed(entries) || isIndexable(raw))
  if (!canRemove && !canReplace) unsupported(`${action} elements`, raw)
}

export function checkCopyable({ raw }: Entries): void {
  const isCopyable = raw == null || isPlain(raw) || isIndexable(raw) || isMap(raw) || isSet(raw)
  if (!isCopyable) unsupported('make a copy to write', raw)
}

function spliceArray(array: unknown[], start: number, count: number, elements: unknown[]): void {
  const raw = toRaw(array)
  if (count === elements.length) {
    elements.forEach((element, step) => Object.is(element, raw[start + step]) || setField(array, start + step, element))
  } else if (start === raw.length) {
    for (const element of elements) array.push(element)
  } else {
    const tail = elements.concat(raw.slice(start + count))
    // Setting `length` triggers the readers of the whole tail at once, so it can then go in without the slow proxy.
    array.length = start
    for (let step = 0; step < tail.length; step++) raw[start + step] = tail[step]
  }
}

/** The positions of the rows that a splice leaves out. Any other collection than an array can only lose or replace. */
function removedBy({ cores }: Snapshot, start: number, count: number, plan: Plan): number[] {
  const staying = new Set(plan.map(({ core }) => core))
  return cores.slice(start, start + count).flatMap((core, step) => (staying.has(core) ? [] : start + step))
}

/** Makes the collection hold `plan` in the place of `count` of the snapshot's rows. */
export function spliceInPlace(snapshot: Snapshot, start: number, count: number, plan: Plan): void {
  const { collection, raw, elements } = snapshot
  if (isIndexable(raw))
    return spliceArray(
      collection as unknown[],
      start,
      count,
      plan.map(({ element }) => element),
    )
  if (count === plan.length) return setPart(collection, indexAt(snapshot, start), plan[0].element)
  for (const position of removedBy(snapshot, start, count, plan)) {
    if (isSet(collection)) collection.delete(elements[position])
    else setPart(collection, indexAt(snapshot, position), DELETED)
  }
}

/** The same splice, as changes that can be laid over the owner's collection. `edits` are those within one element. */
export function changesOfSplice(
  rows: SourceRows,
  start: number,
  count: number,
  plan: Plan,
  edits?: Change[],
): Change[] {
  const { snapshot } = rows
  const { elements, indexes } = snapshot
  const at = (position: number, changes: Change[]) => under(indexAt(snapshot, position), elements[position], changes)
  if (edits) return at(start, edits)
  if (indexes) {
    const deletion = [{ path: [], value: DELETED, isReshaping: true }]
    return removedBy(snapshot, start, count, plan).flatMap((position) => at(position, deletion))
  }
  const parts = plan.map(({ core, element }) => (core && core.stored === element ? rows.positionOf(core) : { element }))
  return [spliceOf(elements, start, count, parts)]
}

/** A new collection of the same kind as `raw`, that holds the entries. */
export function buildCollection({ raw, elements, indexes }: Entries): object {
  if (raw == null || Array.isArray(raw)) return elements.slice()
  if (isSet(raw)) return new Set(elements)
  if (isMap(raw)) return new Map(indexes!.map((key, position) => [key, elements[position]]))
  if (isIndexable(raw)) return raw.map((_, position) => elements[position])

  const copy = copyPlain(raw as Fields)
  const positions = new Map(indexes!.map((key, position) => [key, position]))
  for (const key of Object.keys(copy)) {
    const element = positions.has(key) ? elements[positions.get(key)!] : DELETED
    if (!Object.is(copy[key], element)) setField(copy, key, element)
  }
  return copy
}
