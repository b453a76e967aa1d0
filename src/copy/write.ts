// One write by copy that has been sent, and how to tell that a collection has it.
import type { ComponentInternalInstance } from 'vue'
import { DELETED } from '../base/fields.js'
import type { Entries } from '../list/entries.js'
import { partOf, valueAt } from './changes.js'
import type { Change, Splice } from './changes.js'
import { createCarryTest, likeness } from './likeness.js'
import type { CarryTest } from './likeness.js'

/** A list that writes. */
export interface Author {
  readonly instance: ComponentInternalInstance | null
  readonly options: { optimistic?: boolean | number }
  /** False on the server and after an unmount, where nothing would clear a timer. */
  readonly canWait: boolean
  /** Makes a collection of the rows as they are now. */
  buildCopy(): object
  refreshUnlessStopped(): void
}

export interface Write {
  author: Author
  changes: Change[]
  isReshaping: boolean
  /** The copy that was sent. */
  sent?: Entries
  /** The owner's list with this tick's changes alone, if other edits were waiting. */
  alone?: object
  /** If it was sent alone to an owner that has yet to answer, the copy with all that waits, which is to follow. */
  second?: Entries
  /** The copy that the list built, which it knows the rows of. */
  built?: object
  /** A collection that the lists have shown, with the same elements in the same places as the copies. */
  twin?: Entries
  /** Whether it goes on waiting after its tick. */
  stays: boolean
  /** The field that it was typed in. */
  field?: Element
  /** It is no longer shown, but the owner may yet store it. */
  isTakenBack?: boolean
  /** How much has passed since it was sent. */
  age: 'none' | 'tick' | 'task'
}

export const isWaiting = (write: Write): boolean => !write.isTakenBack

function hasSplice(array: unknown, { start, length, replaced, plan }: Splice, carries: CarryTest): boolean {
  const hasArrived = (planned: Splice['plan'][number], step: number) => {
    const element = typeof planned === 'number' ? replaced[planned - start]?.old : planned.element
    return likeness(element, partOf(array, start + step), carries) >= 0.5
  }
  return partOf(array, 'length') === length - replaced.length + plan.length && plan.every(hasArrived)
}

/** Whether `collection` has what was written last, whatever else it has. Much cheaper than comparing the whole. */
export function hasLastChangeOf({ changes }: Write, collection: unknown, carries: CarryTest): boolean {
  if (!changes.length) return true
  const { path, value, splice } = changes.at(-1)!
  const found = valueAt(collection, path)
  return splice ? hasSplice(found, splice, carries) : carries(value === DELETED ? undefined : value, found)
}

/** Whether `found` has all the data of the copy that was sent. */
export function isCarried(write: Write, found: Entries, carries = createCarryTest()): boolean {
  const { sent } = write
  if (!sent || !hasLastChangeOf(write, found.raw, carries)) return false
  return carries(sent.elements, found.elements) && carries(sent.indexes, found.indexes)
}
