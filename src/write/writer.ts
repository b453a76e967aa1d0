// How the parts of a list of bindings see each other.
import type { List } from '../list/list.js'
import type { Edit } from './edits.js'
import type { Owner } from './owner.js'

/** One way to write: in place, or by copy. */
export interface Writer {
  /** Changes the rows and the source, in one update. */
  commit(edit: Edit): void
  /** Runs `change`, whose edits become one update. */
  batch<T>(change: () => T): T
  /** Brings the rows in line with the collection that the source has just given. */
  follow(collection: unknown): void
}

/** What a writer needs. */
export interface WriterHost {
  readonly list: List
  readonly owner: Owner
  /** Runs a write of the list's own, and follows the source at once. */
  whileWriting<T>(write: () => T): T
}

/** What the operations need. */
export interface Editable extends WriterHost {
  commit(edit: Edit): void
}
