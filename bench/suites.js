// What is measured. `call` runs one of the page's functions in a fresh page, and `heapOf` weighs what one leaves.
import { median } from './timing.js'

const LABELS = {
  PlainFor: 'plain `v-for`',
  RowComponent: 'row component',
  FieldArray: '`useFieldArray`',
  RowsInFor: 'rows in `v-for`',
  ForEachRows: '`ForEach`',
  ForEachModel: '`ForEach v-model`',
  NestedFor: 'plain `v-for`',
  NestedComponents: 'components',
  NestedForEach: '`ForEach v-model`',
  TableFor: 'plain `v-for`',
  TableRows: 'rows in `v-for`',
  TableForEach: '`ForEach`',
  ContactsFor: 'plain `v-for`',
  ContactsByCopy: 'rows by copy in `v-for`',
  removeFirst: 'remove first',
}
const labelOf = (name) => LABELS[name] ?? name

const ratioOf = (times, a, b) => median(times[a].map((time, round) => time / times[b][round]))

/** Adds the times of `shown`, and for each pair the median of its ratios in each round. */
function addRounds(report, table, results, shown, pairs) {
  for (const [operation, times] of Object.entries(results)) {
    for (const name of shown) report.add(table, `${labelOf(name)}, ms`, labelOf(operation), median(times[name]))
    for (const [a, b] of pairs)
      report.add(table, `${labelOf(a)} ÷ ${labelOf(b)}`, labelOf(operation), ratioOf(times, a, b))
  }
}

/** Adds the ratios of the first mount in a page, which is the median over several fresh pages. */
async function addFirstMounts({ call, report }, table, createRun, pairs) {
  const names = [...new Set(pairs.flat())]
  const times = Object.fromEntries(names.map((name) => [name, []]))
  for (let page = 0; page < 7; page++) {
    for (const name of names) times[name].push(await call('measureFirstMount', createRun, name))
  }
  addRounds(report, table, { 'first mount': times }, new Set(pairs.map(([, baseline]) => baseline)), pairs)
}

const FLAT_PAIRS = [
  ['RowsInFor', 'PlainFor'],
  ['ForEachRows', 'PlainFor'],
  ['ForEachModel', 'PlainFor'],
  ['ForEachRows', 'RowComponent'],
]

const flatList =
  (count, rounds) =>
  async ({ call, report }) => {
    const results = await call('measureRendering', count, rounds, [...new Set(FLAT_PAIRS.flat())])
    addRounds(report, `${count.toLocaleString('en')} rows`, results, ['PlainFor', 'RowComponent'], FLAT_PAIRS)
  }

export const suites = {
  async table({ call, report }) {
    const table = 'a table, with layout and paint'
    const results = await call('measureTable', 11)
    const pairs = ['TableRows', 'TableForEach'].map((name) => [name, 'TableFor'])
    addRounds(report, table, results, ['TableFor'], pairs)
    for (const [a, b] of pairs) {
      const ratios = Object.values(results).map((times) => ratioOf(times, a, b))
      const geometricMean = ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length)
      report.add(table, `${labelOf(a)} ÷ ${labelOf(b)}`, 'mean', geometricMean)
    }
  },

  async flat(tools) {
    await flatList(1000, 21)(tools)
    await addFirstMounts(tools, '1,000 rows', 'createFlatRun', FLAT_PAIRS)
  },

  async contacts({ call, report }) {
    const [table, pairs] = ['1,000 contacts', [['ContactsByCopy', 'ContactsFor']]]
    addRounds(report, table, await call('measureContacts', 21), ['ContactsFor'], pairs)
    await addFirstMounts({ call, report }, table, 'createContactsRun', pairs)
  },

  async form({ call, report }) {
    const pair = ['FieldArray', 'ForEachRows']
    addRounds(report, '1,000 rows', await call('measureRendering', 1000, 3, pair), [], [pair])
  },

  long: flatList(10_000, 3),

  async nested({ call, heapOf, report }) {
    const table = '500 groups of 2 rows'
    const pairs = ['NestedFor', 'NestedComponents'].map((name) => ['NestedForEach', name])
    addRounds(report, table, await call('measureNested', 21), ['NestedFor', 'NestedComponents'], pairs)
    await addFirstMounts({ call, report }, table, 'createNestedRun', pairs)
    const weigh = (name) => heapOf(`window.run = createNestedRun('${name}')`, 'run.mount()')
    const ours = await weigh('NestedForEach')
    for (const [a, b] of pairs) report.add(table, `${labelOf(a)} ÷ ${labelOf(b)}`, 'heap', ours / (await weigh(b)))
  },

  async loops({ call, report }) {
    const labels = {
      replace: '`row.element = x`, in place',
      append: '`append`, in place',
      tree: '`append({ parent })`, in place',
      object: '`row.element = x` in a batch, plain object',
      objectUnbatched: '`row.element = x` with no batch, plain object',
      objectSmallBatches: '`row.element = x` in a batch for each, plain object',
      objectRemoveAll: 'one `remove` of all, plain object',
      objectRemoveById: '`byId(id).$remove()` in a batch, plain object',
      mapRemoveById: '`byId(id).$remove()` in a batch, `Map`',
      appendReactive: '`append(reactive(…))` in a batch, to a model of as many plain elements',
      appendAndEdit: '`append(x)[0].done = y` in a batch, to a model of as many',
      sharedInCall: 'one `append` of elements that share an array of as many',
      sharedInBatch: '`append` in a batch, of elements that share an array of as many',
      dictionary: '`row.element = x` in a batch, `Map`',
      watched: 'field writes in a batch in place, a computed for each row',
      batchWrite: 'field writes in a batch, by copy',
      batchRemove: '`$remove()` in a batch, in place',
      batchRemoveByCopy: '`$remove()` in a batch, by copy',
    }
    for (const [name, label] of Object.entries(labels)) {
      const [small, large] = [await call('measureLoop', name, 300, 31), await call('measureLoop', name, 3000)]
      report.add('a loop of', label, '3,000 rows, ms', large)
      report.add('a loop of', label, '÷ 300 rows', large / small)
    }
    report.add(
      'a loop of',
      labels.appendReactive,
      '30,000 rows, ms',
      await call('measureLoop', 'appendReactive', 30_000),
    )
    const [byRows, byMap] = [await call('measureLoop', 'write', 3000), await call('measureLoop', 'map', 3000)]
    const label = '3,000 writes by copy with no batch ÷ `map`'
    report.add('against code by hand', label, 'ms', byRows)
    report.add('against code by hand', label, 'ratio', byRows / byMap)
  },

  async views({ call, report }) {
    const labels = { computed: '`computed` by hand', live: 'live view', held: '`reapplyOn`' }
    for (const [name, label] of Object.entries(labels)) {
      const add = (column, value) => report.add('100,000 filtered and sorted', label, column, value)
      add('edit, ms', await call('measureViewEdit', name, 100_000))
      add('new search, ms', await call('measureViewSearch', name, 100_000))
      const load = await call('measureViewLoad', name, 100_000)
      add('load, ms', load)
      add('load ÷ 10,000', load / (await call('measureViewLoad', name, 10_000)))
    }
  },

  async answers({ call, report }) {
    const labels = { ids: 'with ids', inOrder: 'no ids', shuffled: 'no ids, shuffled', alike: 'no ids, all alike' }
    for (const count of [10_000, 100_000]) {
      for (const [name, label] of Object.entries(labels)) {
        report.add('a refetch, ms', label, count.toLocaleString('en'), await call('measureRefetch', name, count))
      }
    }
    for (const keys of [1, 60]) {
      report.add('a late clone, ms', '10,000 rows', `after ${keys} keys`, await call('measureLateAnswer', 10_000, keys))
    }
  },

  async sizes({ call, report }) {
    for (const [count, runs] of [
      [10, 201],
      [100_000, 3],
    ]) {
      const table = `${count.toLocaleString('en')} lines with no ids`
      const plain = await call('measureSize', 'plain', count, runs)
      for (const [operation, time] of Object.entries(plain)) report.add(table, 'plain `v-for`, ms', operation, time)
      for (const name of ['useIndexed', 'useNumbered', 'useElementBindings', 'ForEach']) {
        const times = await call('measureSize', name, count, runs)
        for (const operation in times)
          report.add(table, `\`${name}\` ÷ plain`, operation, times[operation] / plain[operation])
      }
    }
    const [byRows, byHand] = [await call('measureDeepWatcher', true), await call('measureDeepWatcher', false)]
    const label = 'a keystroke under a deep watcher of 200 rows that share 200 options'
    report.add('against code by hand', label, 'ms', byRows)
    report.add('against code by hand', label, 'ratio', byRows / byHand)
  },

  async scaling({ call, heapOf, report }) {
    async function compare(label, measure, small, large) {
      const times = [await measure(small), await measure(large)]
      report.add('change', label, 'large, ms', times[1])
      report.add('change', label, '÷ small', times[1] / times[0])
    }
    await compare('turning a page: 1,000,000 and 1,000', (count) => call('measurePageTurn', count), 1000, 1_000_000)
    for (const scenario of ['shuffled', 'duplicates', 'pushes']) {
      await compare(
        `${scenario}: 100,000 and 10,000`,
        (count) => call('measureScaling', scenario, count),
        10_000,
        100_000,
      )
    }
    for (const withIds of [true, false]) {
      const bytes = await heapOf(`window.makeRows = makeUnreadRows(100_000, ${withIds}), 0`, 'makeRows()')
      report.add('an unread row', withIds ? 'with an id' : 'with a generated key', 'bytes', bytes / 100_000)
    }
  },
}
