import { measureRendering } from './rendering.js'
import { makeUnreadRows, measurePageTurn, measureScaling } from './scaling.js'

Object.assign(window, { measureRendering, measurePageTurn, measureScaling, makeUnreadRows })
