// A filtered and sorted list with a page of 50: by hand, as a live view, and as one that holds still.
import { computed, effectScope, ref, watchEffect } from 'vue'
import { useElementBindings } from 'vue-indexed-rows'
import { makeItems, median, pause, time } from './timing.js'

const makeRanked = (count) => makeItems(count).map((item) => ({ ...item, rank: (item.id * 7919) % count }))

const views = {
  computed: (source, { filter, sort }) => computed(() => source.value.filter(filter).sort(sort).slice(0, 50)),
  live: (source, { filter, sort }) => useElementBindings(source, { filter, sort, slice: [0, 50] }),
  held: (source, options) => useElementBindings(source, { ...options, slice: [0, 50] }),
}

function show(name, data) {
  const [source, leftOut, scope] = [ref(data), ref(0), effectScope()]
  const shown = { source, leftOut, scope, calls: 0 }
  const filter = ({ id }) => (shown.calls++, id % 3 !== leftOut.value)
  const sort = (a, b) => (shown.calls++, a.rank - b.rank)
  scope.run(() => {
    const page = views[name](source, { filter, sort, reapplyOn: leftOut })
    watchEffect(() => (shown.page = page.value.map(({ id, rank }) => ({ id, rank }))))
  })
  return shown
}

function checkPage({ source, leftOut, page }) {
  const expected = source.value.filter(({ id }) => id % 3 !== leftOut.value).sort((a, b) => a.rank - b.rank)
  if (page.length < 50 || page.some(({ id }, at) => id !== expected[at].id)) throw new Error('The wrong page is shown')
}

async function medianOfFive(measure) {
  const times = []
  for (let run = 1; run <= 5; run++) {
    window.gc()
    await pause()
    times.push(await measure(run))
  }
  return median(times)
}

/** Milliseconds from an edit of a shown element's sort key to the page. */
export async function measureViewEdit(name, count) {
  const shown = show(name, makeRanked(count))
  shown.calls = 0
  return medianOfFive(async (run) => {
    const element = shown.source.value[shown.page[run].id]
    const milliseconds = await time(() => (element.rank = -run))
    if (name !== 'held') checkPage(shown)
    else if (shown.calls || shown.page[run].rank !== -run) throw new Error('The view did not hold still')
    return milliseconds
  })
}

/** Milliseconds from a new search to the page. */
export async function measureViewSearch(name, count) {
  const shown = show(name, makeRanked(count))
  return medianOfFive(async (run) => {
    const milliseconds = await time(() => (shown.leftOut.value = run % 3))
    checkPage(shown)
    return milliseconds
  })
}

/** Milliseconds from the arrival of all elements in an empty list to the page. */
export const measureViewLoad = (name, count) =>
  medianOfFive(async () => {
    const [shown, data] = [show(name, []), makeRanked(count)]
    const milliseconds = await time(() => (shown.source.value = data))
    checkPage(shown)
    shown.scope.stop()
    return milliseconds
  })
