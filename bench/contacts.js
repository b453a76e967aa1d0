// Rows as real forms have them: ten fields, among them a nested address and a list of tags.
import { ref } from 'vue'
import { prepareApp } from './app.js'
import ContactsByCopy from './contenders/ContactsByCopy.vue'
import ContactsFor from './contenders/ContactsFor.vue'
import { inRounds, time, typeInto } from './timing.js'

const contenders = { ContactsFor, ContactsByCopy }

const makeContact = (_, id) => ({
  id,
  name: `name ${id}`,
  email: `${id}@example.com`,
  phone: `555 ${id}`,
  company: `company ${id % 50}`,
  role: 'buyer',
  age: 20 + (id % 50),
  isActive: id % 3 === 0,
  address: { street: `street ${id}`, city: 'Oslo', zip: 1000 + id },
  tags: ['new', 'local', `group ${id % 7}`],
})

export function createContactsRun(name, count = 1000) {
  const contacts = ref(Array.from({ length: count }, makeContact))
  const { host, app, unmount } = prepareApp(contenders[name], 'contacts', contacts)
  return {
    async mount() {
      const sample = await time(() => app.mount(host))
      if (host.querySelectorAll('b').length !== count * 3) throw new Error(`${name} shows the wrong DOM`)
      return [sample]
    },
    async keystroke() {
      const input = host.children[count / 2].querySelectorAll('input')[2]
      const samples = await typeInto(input)
      if (contacts.value[count / 2].address.city !== input.value) throw new Error(`${name} lost a keystroke`)
      return samples
    },
    unmount,
  }
}

export const measureContacts = (rounds, names = Object.keys(contenders)) =>
  inRounds(rounds, names, ['mount', 'keystroke'], createContactsRun)
