import * as loops from './loops.js'
import * as nested from './nested.js'
import * as rendering from './rendering.js'
import * as scaling from './scaling.js'

Object.assign(window, loops, nested, rendering, scaling)
