import { mount } from '@vue/test-utils'
import { expect, vi } from 'vitest'
import { computed, effectScope, watch } from 'vue'
import { ForEach } from 'vue-indexed-rows'
import { delay } from './plain.js'

export { clone } from './plain.js'

export const printed = []
const cleanups = []

export const onCleanUp = (cleanup) => cleanups.push(cleanup)

export function cleanUp() {
  for (const cleanup of cleanups.splice(0)) cleanup()
}

export function expectIgnoredWrites(count) {
  expect(printed.splice(0)).toEqual(
    Array(count).fill(expect.stringMatching(/^\[vue-indexed-rows\] A write was ignored/)),
  )
}

/** One pattern for each of the package's warnings since the last call. */
export function expectWarnings(...patterns) {
  const ours = (pattern) => expect.stringMatching(new RegExp(`^\\[vue-indexed-rows\\] .*${pattern.source}`))
  expect(printed.splice(0)).toEqual(patterns.map(ours))
}

export function expectError(action, Kind, pattern) {
  expect(action).toThrow(Kind)
  expect(action).toThrow(/^\[vue-indexed-rows\] /)
  expect(action).toThrow(pattern)
}

export function render(template, setup, components = {}) {
  const wrapper = mount(
    { template, setup, components: { ForEach, ...components } },
    { attachTo: document.body, global: { stubs: { 'transition-group': false } } },
  )
  onCleanUp(() => wrapper.exists() && wrapper.unmount())
  return wrapper
}

export function inScope(setup) {
  const scope = effectScope()
  onCleanUp(() => scope.stop())
  return scope.run(setup)
}

/** Collects what `read` gives at each update. */
export function countUpdates(read, flush = 'sync') {
  const updates = []
  const note = (text) => updates.push(JSON.parse(text))
  inScope(() => watch(() => JSON.stringify(read()), note, { flush }))
  return updates
}

/** A list takes a different path with and without an effect scope. */
export const contexts = [
  ['module scope', (setup) => setup()],
  ['an effect scope', inScope],
]

/** A writable computed over `state`, which stores what `prepare` makes of each value. */
export const modelOf = (state, prepare = (value) => value) =>
  computed({ get: () => state.value, set: (value) => (state.value = prepare(value)) })

export const people = (...names) => names.map((name, position) => ({ id: position + 1, name }))

export const pluck = (rows, name) => rows.value.map((row) => row[name])

export const nodes = (wrapper, selector) => wrapper.findAll(selector).map(({ element }) => element)

export const texts = (wrapper, selector) => nodes(wrapper, selector).map((node) => node.textContent)

/** Lets that much time pass, on fake timers too, and Vue render. */
export const wait = (milliseconds = 0) =>
  vi.isFakeTimers() ? vi.advanceTimersByTimeAsync(milliseconds) : delay(milliseconds)

/** Each key adds to what the input shows, as a real one does, and `<` is Backspace. */
export async function type(input, keys) {
  input.element.focus()
  for (const key of keys) {
    await input.setValue(key === '<' ? input.element.value.slice(0, -1) : input.element.value + key)
    await wait(40)
  }
}

export function deepFreeze(value) {
  if (typeof value !== 'object' || !value || Object.isFrozen(value)) return value
  Object.values(Object.freeze(value)).forEach(deepFreeze)
  return value
}

/** Compares by identity: `toEqual` would take any two rows or nodes with equal content for the same. */
export function expectSame(actual, expected) {
  expect(actual.map((item) => expected.indexOf(item))).toEqual(expected.map((item) => expected.indexOf(item)))
}
