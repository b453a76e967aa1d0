// When a new row takes the focus, and when `manage-focus` leaves a user alone who is typing or choosing.
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { useBlankPage } from './blank.js'
import { ANDROID_KEY, hold, sendKey } from './keys.js'

const open = useBlankPage()

function mountList({ body = '<input v-model="row.element" />', outside = '', blankAfter, isTwice }) {
  const each = `<ul><ForEach :data="rows" manage-focus v-slot="{ row }"><li>${body}</li></ForEach></ul>`
  show({
    template: `${outside}${each}${isTwice ? each : ''}<div style="height: 300vh" />`,
    setup() {
      const list = (window.list = ref(['a', 'b']))
      const [rows, text] = [useElementBindings(list), ref('')]
      const addBlank = () => list.value.at(-1) && rows.value.append('')
      if (blankAfter !== undefined) {
        watch(list, () => (blankAfter ? setTimeout(addBlank, blankAfter) : addBlank()), { deep: true })
      }
      function add(pause) {
        const added = text.value
        text.value = ''
        if (pause) setTimeout(() => rows.value.append(added), pause)
        else rows.value.append(added)
      }
      return { rows, text, add }
    },
  })
}

const expectList = (page, expected) => expect.poll(() => page.evaluate(() => list.value.join())).toBe(expected)
const inputAt = (page, offset) => page.locator('li input').nth(offset)

describe('a row that is added while the user types in the last one takes no focus', () => {
  const addingOn = (event) => `<input v-model="row.element" @${event}="row.$last && rows.append('')" />`

  test.each(['keydown', 'keypress', 'beforeinput', 'input', 'keyup'])('in @%s', async (event) => {
    const page = await open(mountList, { body: addingOn(event) })
    await inputAt(page, 1).click()
    await page.keyboard.type('qrs')
    await expectList(page, 'a,bqrs,')
  })

  test.each([
    ['Shift+Q', 'a,Q!,'],
    ['Backspace', 'a,!,'],
  ])('on %s, after Tab', async (key, expected) => {
    const page = await open(mountList, { body: addingOn('keydown') })
    await inputAt(page, 0).press('Tab')
    await page.keyboard.press(key)
    await page.keyboard.type('!')
    await expectList(page, expected)
  })

  test('on a key of a screen keyboard', async () => {
    const page = await open(mountList, { body: addingOn('keydown') })
    await inputAt(page, 1).click()
    await sendKey(page, ANDROID_KEY)
    await page.keyboard.insertText('q')
    await expectList(page, 'a,bq,')
  })

  test.each(['focus', 'click'])('in @%s, after a press', async (event) => {
    const page = await open(mountList, { body: addingOn(event) })
    await inputAt(page, 1).click()
    await page.keyboard.type('q')
    await expectList(page, 'a,bq,')
  })

  test('by a debounced watcher', async () => {
    const page = await open(mountList, { blankAfter: 20 })
    await inputAt(page, 1).click()
    await page.keyboard.type('an')
    await expectList(page, 'a,ban,')
    await page.keyboard.type('ana')
    await expectList(page, 'a,banana,')
  })

  test('in a second ForEach of the same rows', async () => {
    const page = await open(mountList, { blankAfter: 0, isTwice: true })
    await inputAt(page, 1).click()
    await page.keyboard.type('an')
    await expectList(page, 'a,ban,')
  })

  test.each([
    ['another row', 'li input', 'a!,b1,', ''],
    ['a field outside', '#title', 'a,b1,', '!'],
  ])('under v-model.lazy, on a click in %s', async (_, target, expected, title) => {
    const body = '<input v-model.lazy="row.element" />'
    const page = await open(mountList, { body, outside: '<input id="title" />', blankAfter: 0 })
    await inputAt(page, 1).click()
    await page.keyboard.type('1')
    await page.locator(target).first().click()
    await page.keyboard.type('!')
    await page.keyboard.press('Tab')
    await expectList(page, expected)
    expect(await page.locator('#title').inputValue()).toBe(title)
  })
})

test.each(['keydown', 'keypress'])('a comma that is prevented in @%s starts a new tag', async (event) => {
  const handler = "$event.key === ',' && (row.$insertAfter(''), $event.preventDefault())"
  const page = await open(mountList, { body: `<input v-model="row.element" @${event}="${handler}" />` })
  await inputAt(page, 0).click()
  await page.keyboard.type('1,x,y')
  await expectList(page, 'a1,x,y,b')
})

test.each(['Backspace', 'Delete'])('%s that puts a new row in the place of its own enters that row', async (key) => {
  const body = `<input v-model="row.element" @keydown.delete="row.$insertAfter(''); row.$remove()" />`
  const page = await open(mountList, { body })
  await inputAt(page, 0).press(key)
  await page.keyboard.type('hi')
  await expectList(page, 'hi,b')
})

test.each(['keydown', 'keypress', 'keyup'])('Enter in @%s of a row enters the new one', async (event) => {
  const body = `<input v-model="row.element" @${event}.enter="row.$insertAfter('')" />`
  const page = await open(mountList, { body, isTwice: true })
  await inputAt(page, 2).click()
  await page.keyboard.type('\nhi')
  await expectList(page, 'a,hi,b')
  expect(await inputAt(page, 4).evaluate((input) => input === document.activeElement)).toBe(true)
})

test('the Enter that ends a composition enters no row', async () => {
  const page = await open(mountList, { body: `<input v-model="row.element" @keydown.enter="row.$insertAfter('')" />` })
  await inputAt(page, 0).click()
  await sendKey(page, { key: 'Enter', windowsVirtualKeyCode: 229 })
  await page.keyboard.type('!')
  await expectList(page, 'a!,,b')
})

describe('a new row takes the focus after a click', () => {
  test.each([
    ['a button', '<button @click="add()">Add</button>'],
    ['a button, whose row comes later', '<button @click="add(20)">Add</button>'],
    ['a link, whose row comes later', '<a href="#" @click.prevent="add(20)">Add</a>'],
    ['something that takes no focus', '<b @click="add()">Add</b>'],
  ])('on %s', async (_, outside) => {
    const page = await open(mountList, { outside })
    await inputAt(page, 0).click()
    await page.getByText('Add').click()
    await expectList(page, 'a,b,')
    await page.keyboard.type('hi')
    await expectList(page, 'a,b,hi')
  })

  test('that mounts the first ForEach of the page', async () => {
    const page = await open(() => {
      show({
        template: `<b @click="rows.append('')">Add</b>
          <ForEach v-if="rows.length" :data="rows" manage-focus v-slot="{ row }"><input v-model="row.element" /></ForEach>`,
        setup: () => ({ rows: useElementBindings((window.list = ref([]))) }),
      })
    })
    await page.getByText('Add').click()
    await page.keyboard.type('hi')
    await expectList(page, 'hi')
  })

  test('but not if a text field has kept it', async () => {
    const page = await open(mountList, { outside: '<button @mousedown.prevent @click="add()">Add</button>' })
    await inputAt(page, 0).click()
    await page.getByText('Add').click()
    await page.keyboard.type('!')
    await expectList(page, 'a!,b,')
  })
})

describe('a field outside the rows', () => {
  const body = '<button @click="row.$remove">Remove</button><input v-model="row.element" />'

  test.each([
    ['keydown', '<input id="box" v-model="text" @keydown.enter="add()" />'],
    ['keyup', '<input id="box" v-model="text" @keyup.enter="add()" />'],
    ['a form', '<form @submit.prevent="add()"><input id="box" v-model="text" /><button>Add</button></form>'],
    ['a textarea', '<textarea id="box" v-model.trim="text" @keyup.enter="add()" />'],
    [
      'an editable item',
      `<li id="box" contenteditable @keydown.enter.prevent="rows.append($event.target.textContent); $event.target.textContent = ''" />`,
    ],
    ['a late answer', '<input id="box" v-model="text" @keydown.enter="add(40)" />'],
  ])('keeps the focus if it is an add box: %s', async (_, outside) => {
    const page = await open(mountList, { body, outside })
    await page.locator('#box').pressSequentially('fig\nyam\n', { delay: 25 })
    await expectList(page, 'a,b,fig,yam')
    expect(await page.evaluate(() => document.activeElement.id)).toBe('box')
  })

  test.each(['keydown.space.prevent', 'keyup.space'])('keeps the focus if it adds a tag in @%s', async (event) => {
    const page = await open(mountList, { body, outside: `<input id="box" v-model.trim="text" @${event}="add()" />` })
    await page.locator('#box').pressSequentially('fig yam ', { delay: 25 })
    await expectList(page, 'a,b,fig,yam')
  })

  test.each([
    ['Enter that leaves its text', `v-model="text" @keydown.enter="rows.append('')"`, 'Trip\nfig', 'Tripfig'],
    ['its input event', `@input.once="rows.append('')"`, 'fig', 'fig'],
  ])('keeps the focus after %s', async (_, attributes, keys, text) => {
    const page = await open(mountList, { outside: `<input id="box" ${attributes} />` })
    await page.locator('#box').pressSequentially(keys)
    await expectList(page, 'a,b,')
    expect(await page.locator('#box').inputValue()).toBe(text)
  })

  test('keeps the focus though it is inside a row of an outer list', async () => {
    const page = await open(() => {
      const Tags = {
        template: `<ForEach :data="rows" manage-focus v-slot="{ row }"><input v-model="row.element" /></ForEach>
          <input id="box" v-model="text" @keydown.enter="rows.append(text); text = ''" />`,
        setup: () => ({ rows: useElementBindings((window.list = ref([]))), text: ref('') }),
      }
      show({ components: { Tags }, template: '<ForEach :data="1" manage-focus><Tags /></ForEach>' })
    })
    await page.locator('#box').click()
    await page.keyboard.type('fig\nyam\n')
    await expectList(page, 'fig,yam')
  })
})

describe('a choice that takes its row away passes no focus', () => {
  function mountTeams({ control, isGrouped }) {
    const each = (rows) => `<ForEach :data="${rows}" manage-focus v-slot="{ row }"><p>${control}</p></ForEach>`
    show({
      template: isGrouped
        ? `<section v-for="team in teams">${each('rows.filter((row) => row.team === team)')}</section>`
        : each('rows'),
      setup() {
        window.list = ref(Array.from({ length: 3 }, () => ({ team: 'red' })))
        const filter = isGrouped ? undefined : ({ team }) => team === 'red'
        return { rows: useElementBindings(list, { filter }), teams: ['red', 'blue', 'green'] }
      },
    })
  }

  describe.each([
    ['select', '<select v-model="row.team"><option v-for="one in teams">{{ one }}</option></select>'],
    ['input', '<input v-for="one in teams" v-model="row.team" type="radio" :name="row.key" :value="one" />'],
  ])('in a <%s>', (tag, control) => {
    test.each([true, false])('grouped: %s', async (isGrouped) => {
      const page = await open(mountTeams, { control, isGrouped })
      await page.locator(tag).first().press('ArrowDown')
      await page.keyboard.press('ArrowDown')
      expect(await page.evaluate(() => list.value.map(({ team }) => team))).toEqual(['blue', 'red', 'red'])
    })
  })
})

test('a held arrow key that has removed a row leaves the next alone', async () => {
  const page = await open(mountList, { body: '<input v-model="row.element" @keydown.down="row.$remove" />' })
  await inputAt(page, 0).click()
  await hold(page, 'ArrowDown')
  await page.keyboard.type('!')
  expect(await page.evaluate(() => list.value.map((text) => [...text].sort().join('')))).toEqual(['!b'])
})

test("after a click on Remove, Space scrolls, and reaches the page's own listeners", async () => {
  const page = await open(mountList, { body: '<button @click="row.$remove">Remove</button>' })
  await page.getByText('Remove').first().click()
  await page.evaluate(() => document.addEventListener('keydown', ({ code }) => (window.heard = code)))
  await page.keyboard.press('Space')
  await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(0)
  expect(await page.evaluate(() => [heard, list.value.join()])).toEqual(['Space', 'b'])
})

test("the manual's Enter adds a row, but not when it ends a composition", async () => {
  const [, template] = readFileSync('docs/for-each.md', 'utf8').match(/^```html\n(.*?)^```/ms)
  const page = await open((template) => {
    show({ template, setup: () => ({ rows: useElementBindings((window.list = ref([{ title: '' }]))) }) })
  }, template)
  await page.locator('[data-autofocus]').click()
  const session = await page.context().newCDPSession(page)
  await session.send('Input.imeSetComposition', { text: 'に', selectionStart: 1, selectionEnd: 1 })
  await sendKey(page, { key: 'Enter', windowsVirtualKeyCode: 229 })
  await session.send('Input.insertText', { text: '日' })
  await page.keyboard.type('\nab')
  expect(await page.evaluate(() => list.value.map(({ title }) => title))).toEqual(['日', 'ab'])
})
