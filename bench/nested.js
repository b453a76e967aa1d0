import { ref } from 'vue'
import { prepareApp } from './app.js'
import NestedComponents from './contenders/NestedComponents.vue'
import NestedFor from './contenders/NestedFor.vue'
import NestedForEach from './contenders/NestedForEach.vue'
import { inRounds, makeItems, time, typeInto } from './timing.js'

const contenders = { NestedFor, NestedComponents, NestedForEach }

/** Makes the data at once, so that the heap can be read around `mount`. */
export function createNestedRun(name, count = 500) {
  const groups = ref(Array.from({ length: count }, (_, id) => ({ id, name: `group ${id}`, items: makeItems(2) })))
  const { host, app, unmount } = prepareApp(contenders[name], 'groups', groups)
  return {
    async mount() {
      const sample = await time(() => app.mount(host))
      if (host.querySelectorAll('input').length !== count * 4) throw new Error(`${name} shows the wrong DOM`)
      return [sample]
    },
    async keystroke() {
      const input = host.children[count / 2].querySelector('input')
      const samples = await typeInto(input)
      if (groups.value[count / 2].items[0].text !== 'item 0xxxxxxxxx') throw new Error(`${name} lost a keystroke`)
      return samples
    },
    unmount,
  }
}

export const measureNested = (rounds, names = Object.keys(contenders)) =>
  inRounds(rounds, names, ['mount', 'keystroke'], createNestedRun)
