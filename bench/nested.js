import { createApp, ref } from 'vue'
import NestedComponents from './contenders/NestedComponents.vue'
import NestedFor from './contenders/NestedFor.vue'
import NestedForEach from './contenders/NestedForEach.vue'
import { inRounds, makeItems, pause, time } from './timing.js'

const contenders = { NestedFor, NestedComponents, NestedForEach }
const GROUPS = 500

/** Makes the data at once, so that the heap can be read around `mount`. */
export function createNestedRun(name) {
  const groups = ref(Array.from({ length: GROUPS }, (_, id) => ({ id, name: `group ${id}`, items: makeItems(2) })))
  const host = document.body.appendChild(Object.assign(document.createElement('div'), { hidden: true }))
  const app = createApp(contenders[name]).provide('groups', groups)
  return {
    async mount() {
      const sample = await time(() => app.mount(host))
      if (host.querySelectorAll('input').length !== GROUPS * 4) throw new Error(`${name} shows the wrong DOM`)
      return [sample]
    },
    async keystroke() {
      const input = host.children[GROUPS / 2].querySelector('input')
      const samples = []
      for (let step = 0; step < 9; step++) {
        const event = new Event('input')
        input.value += 'x'
        await pause()
        samples.push(await time(() => input.dispatchEvent(event)))
      }
      if (groups.value[GROUPS / 2].items[0].text !== 'item 0xxxxxxxxx') throw new Error(`${name} lost a keystroke`)
      return samples
    },
    unmount() {
      app.unmount()
      host.remove()
    },
  }
}

export const measureNested = (rounds, names = Object.keys(contenders)) =>
  inRounds(rounds, names, ['mount', 'keystroke'], createNestedRun)
