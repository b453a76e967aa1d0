import * as answers from './answers.js'
import * as contacts from './contacts.js'
import * as loops from './loops.js'
import * as nested from './nested.js'
import * as rendering from './rendering.js'
import * as scaling from './scaling.js'
import * as sizes from './sizes.js'
import * as table from './table.js'
import * as views from './views.js'

/** Milliseconds to mount a contender in a page where nothing has run yet. */
async function measureFirstMount(createRun, name) {
  const [sample] = await window[createRun](name).mount()
  return sample
}

Object.assign(window, answers, contacts, loops, nested, rendering, scaling, sizes, table, views, { measureFirstMount })
