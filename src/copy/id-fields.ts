// A list with `{ id: 'uid' }` sends `{ uid: null }` and gets back `{ uid: 7 }`. That is an id being filled in, not a
// field being changed. Answers are compared field by field and at every depth, so the comparison needs the names of the
// fields that hold ids: those of the list itself, and those of the lists nested in its rows.
import { toRaw } from 'vue'
import { isObject } from '../base/values.js'
import { indexAt } from '../list/entries.js'
import type { Entries } from '../list/entries.js'
import type { StandInHost } from './stand-in.js'

export type IdFields = readonly PropertyKey[]

const DEFAULT_FIELDS: IdFields = ['id']

const fieldsByHost = /* @__PURE__ */ new WeakMap<StandInHost, IdFields>()

export const idFieldsOf = (host: StandInHost): IdFields => fieldsByHost.get(host) ?? DEFAULT_FIELDS

/** An `id` function names no field, so it is run on a proxy of an element, which notes what it reads. */
function fieldsNamedBy(entries: Entries): PropertyKey[] {
  const { idOption, elements } = entries
  if (typeof idOption !== 'function') return [idOption]
  const names: PropertyKey[] = []
  function spyOn(value: unknown, name?: PropertyKey): unknown {
    if (isObject(value)) return new Proxy({}, { get: (_, field) => spyOn(value[field], field) })
    if (name !== undefined) names.push(name)
    return value
  }
  try {
    if (elements.length) idOption(spyOn(toRaw(elements.at(-1))), indexAt(entries, elements.length - 1))
  } catch {
    // It needs the real element, as a method does. What it read until then still counts.
  }
  return names
}

/**
 * Call when a list has read its source. Its id fields are noted for the outer lists too, since a nested list is saved
 * as part of the outermost one, which then has to recognise the answer.
 */
export function noteIdFields(host: StandInHost): void {
  const { snapshot } = host.list.sourceRows
  if (snapshot.idOption === 'id') return
  const names = fieldsNamedBy(snapshot)
  for (let holder: StandInHost | undefined = host; holder; holder = holder.outer) {
    fieldsByHost.set(holder, [...new Set([...idFieldsOf(holder), ...names])])
  }
}
