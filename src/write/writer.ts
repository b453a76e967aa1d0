import type { Edit } from './edits.js'

/** One way to write: in place, or by copy. */
export interface Writer {
  /** Changes the rows and the source, in one update. */
  commit(edit: Edit): void
  /** Runs `change`. By copy, its edits become one copy. */
  batch<T>(change: () => T): T
  /** Brings the rows in line with the collection that the source has just given. */
  follow(collection: unknown): void
}
