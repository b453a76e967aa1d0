// A form's fields hide its properties, so a field may have the name of anything that the package reads.
import { expect, test } from 'vitest'
import { useBlankPage } from './blank.js'

const open = useBlankPage()

const NAMES = `children matches contains focus blur shadowRoot assignedElements localName classList textContent type
  getAttribute getRootNode compareDocumentPosition moveBefore scrollTop scrollTo parentElement isConnected
  isContentEditable value selectionStart`.split(/\s+/)

function mountRooms({ names, wrapper }) {
  const hidden = names.map((name) => `<input type="hidden" name="${name}" />`).join('')
  const [outer, inner] = wrapper === 'form' ? ['form', 'div'] : ['div', 'form']
  show({
    template: `<${outer}>${hidden}
        <ForEach :data="rows" manage-focus v-slot="{ row }">
          <${inner} tabindex="-1">
            <input class="name" v-model="row.element" @keydown.up="row.$moveTo(0)" @keydown.down="row.$moveTo(9)"
              @keydown.escape="row.$remove" />${hidden}
          </${inner}>
        </ForEach>
      </${outer}>
      <button @click="rows.append('')">Add</button>`,
    setup: () => ({ rows: useElementBindings((window.list = ref(['a', 'b']))) }),
  })
}

test.each(['div', 'form'])('rows are added, moved and removed, in a %s', async (wrapper) => {
  const page = await open(mountRooms, { names: NAMES, wrapper })
  // Such names break Playwright's own locators.
  await page.evaluate(() => document.querySelector('button').focus())
  for (const key of ['Enter', 'c', 'ArrowUp', 'End', '1', 'ArrowDown', 'End', '2']) await page.keyboard.press(key)
  expect(await page.evaluate(() => [...list.value])).toEqual(['a', 'b', 'c12'])
  for (const key of ['Escape', 'End', '!']) await page.keyboard.press(key)
  expect(await page.evaluate(() => [...list.value])).toEqual(['a', 'b!'])
})

test('an error in finding the focus is reported, and the page goes on rendering', async () => {
  const page = await open(() => {
    class Broken extends HTMLElement {
      get children() {
        throw new Error('broken')
      }
    }
    customElements.define('broken-part', Broken)
    const app = createApp({
      components: { ForEach },
      template: `<ForEach :data="rows" manage-focus v-slot="{ row }">
          <p><broken-part /><button @click="row.$remove">Remove</button></p>
        </ForEach>
        <button @click="rows.append('')">Add</button>`,
      setup: () => ({ rows: useElementBindings(ref([])) }),
    })
    app.config.compilerOptions.isCustomElement = (tag) => tag.includes('-')
    app.mount('#app')
  })
  for (const text of ['Add', 'Add', 'Remove', 'Add']) await page.getByText(text).first().press('Enter')
  expect([await page.locator('p').count(), page.printed.splice(0)]).toEqual([2, Array(4).fill('Error: broken')])
})
