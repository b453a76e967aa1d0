// What both writers do when the source gives a collection.
import { isSameSequence } from '../base/values.js'
import { traceVersions } from '../copy/trace.js'
import { idFieldsOf } from '../copy/id-fields.js'
import { sameToken } from '../copy/versions.js'
import { trackWhole } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import type { KnownOrigins } from '../list/identity.js'
import type { Claims } from '../list/source-rows.js'
import type { List } from '../list/list.js'
import type { Bindings } from './bindings.js'

/** Whether the rows were made of this very collection, and no `id` has to be asked again. */
export function isMadeOf({ sourceRows: { snapshot }, options }: List, collection: unknown): boolean {
  return collection === snapshot.collection && !snapshot.ids && snapshot.idOption === (options.id ?? 'id')
}

/** Whether the rows already have all that this array has. If so, it is tracked. */
export function isShowingArray(list: List, collection: unknown): boolean {
  if (!Array.isArray(collection) || !isMadeOf(list, collection)) return false
  return isSameSequence(trackWhole(collection) as unknown[], list.sourceRows.snapshot.elements)
}

/** The rules of identity, and one more: a copy that any list has made of an element keeps that element's row. */
export function claimWithVersions(bindings: Bindings, found: Entries, knownOrigins: KnownOrigins | undefined): Claims {
  const { list } = bindings
  const claims = list.claim(found, knownOrigins, [sameToken])
  claims.forEach((core, position) => {
    const isReplaced = found.elements[position] !== list.sourceRows.snapshot.elements[position]
    if (isReplaced && core?.standIn) traceVersions(core.stored, found.elements[position], false, idFieldsOf(bindings))
  })
  return claims
}
