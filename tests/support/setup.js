import { afterEach, beforeEach, expect, vi } from 'vitest'
import { cleanUp, printed } from './helpers.js'

beforeEach(() => {
  for (const method of ['warn', 'error'])
    vi.spyOn(console, method).mockImplementation((text) => printed.push(`${text}`))
})

afterEach(() => {
  cleanUp()
  expect(printed.splice(0), 'unexpected warnings').toEqual([])
})
