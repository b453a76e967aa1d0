// What the package assumes about Vue. If a new Vue fails here, start from the function or file named.
import { describe, expect, test } from 'vitest'
import {
  computed,
  createSSRApp,
  customRef,
  effect,
  getCurrentInstance,
  guardReactiveProps,
  h,
  isReadonly,
  isRef,
  nextTick,
  reactive,
  readonly,
  ref,
  shallowReactive,
  shallowReadonly,
  shallowRef,
  stop,
  toRaw,
  toRef,
  useModel,
  version,
  watch,
  watchSyncEffect,
} from 'vue'
import { renderToString } from 'vue/server-renderer'
import {
  batch,
  hasOwnSetter,
  isTrackedBy,
  isVueFlag,
  keepMounted,
  livePropsPrototype,
  RAW_FLAG,
  READONLY_FLAG,
  SKIP_FLAG,
  wrapLike,
} from '../src/reactivity/internals.ts'
import { inScope, render } from './support/helpers.js'

describe('internals.ts', () => {
  test('the flags are those that Vue reads', () => {
    const [raw, skipped, asked] = [{}, { [SKIP_FLAG]: true }, []]
    expect(toRaw({ [RAW_FLAG]: raw })).toBe(raw)
    expect(reactive(skipped)).toBe(skipped)
    expect(isReadonly({ [READONLY_FLAG]: true })).toBe(true)
    for (const inspect of [isRef, isReadonly, toRaw])
      inspect(new Proxy({}, { get: (_, name) => void asked.push(name) }))
    expect(asked.map(isVueFlag)).toEqual([true, true, true])
  })

  test('wrapLike gives what the collection gives', () => {
    const item = {}
    for (const inner of [reactive, shallowReactive]) {
      for (const list of [inner([item]), readonly(inner([item])), shallowReadonly(inner([item]))])
        expect(wrapLike(list, item)).toBe(list[0])
    }
  })

  test('livePropsPrototype makes v-bind copy an object', () => {
    let props
    render('<i />', () => void (props = Object.create(livePropsPrototype())))
    expect(guardReactiveProps(props)).not.toBe(props)
    expect(livePropsPrototype()).toBe(Object.prototype)
  })

  test('hasOwnSetter tells models from plain refs', () => {
    let model
    render('<Child />', () => ({}), {
      Child: { props: ['a'], setup: (props) => ((model = useModel(props, 'a')), () => null) },
    })
    const accessors = { get() {}, set() {} }
    expect([model, computed(accessors), customRef(() => accessors)].map(hasOwnSetter)).toEqual([true, true, true])
    expect([ref(), shallowRef(), toRef(reactive({}), 'a')].map(hasOwnSetter)).toEqual([false, false, false])
  })

  test('batch makes one update, also when it throws', () => {
    const count = ref(0)
    const seen = []
    inScope(() => watchSyncEffect(() => seen.push(count.value)))
    batch(() => (count.value++, count.value++))
    expect(() => batch(() => (count.value++, null.missing))).toThrow(TypeError)
    count.value++
    expect(seen).toEqual([0, 2, 3, 4])
  })

  test('keepMounted has Vue reuse the very vnode', async () => {
    const count = ref(0)
    const kept = keepMounted(h('b'))
    let instance
    render('<Child />', () => ({}), {
      Child: { setup: () => ((instance = getCurrentInstance()), () => h('p', [kept, count.value])) },
    })
    count.value++
    await nextTick()
    expect(instance.subTree.children[0]).toBe(kept)
  })

  test('isTrackedBy is never true inside a computed', () => {
    const probe = shallowRef()
    let answers
    const Child = () => {
      const { effect } = getCurrentInstance()
      answers = [isTrackedBy(probe, effect), computed(() => isTrackedBy(probe, effect)).value]
    }
    render('<Child />', () => ({}), { Child })
    expect(answers).toEqual([version.startsWith('3.5'), false])
  })
})

test('entries.ts: asking for an iterator tracks the whole collection', () => {
  const [list, map, set] = [reactive([1]), reactive(new Map([[1, 1]])), reactive(new Set())]
  let runs = 0
  inScope(() =>
    effect(() => (runs++, [list, map, set].forEach((collection) => readonly(collection)[Symbol.iterator]()))),
  )
  list[0] = 2
  map.set(1, 2)
  set.add(1)
  expect(runs).toBe(4)
})

describe('step.ts', () => {
  test('an effect with a scheduler is told of a change without running its computed', () => {
    const source = ref(0)
    let [told, runs] = [0, 0]
    const step = computed(() => (runs++, source.value))
    const runner = inScope(() => effect(() => step.value, { scheduler: () => told++ }))
    source.value++
    expect([told, runs, runner.effect.dirty, runs]).toEqual([1, 1, true, 2])
  })

  test("a stopped effect's reads go to its caller", () => {
    const source = ref(0)
    const runner = effect(() => source.value)
    stop(runner)
    const outer = computed(() => runner())
    expect([outer.value, ++source.value, outer.value]).toEqual([0, 1, 1])
  })

  test('a synchronous watcher is cleaned up when a server render ends', async () => {
    const events = []
    const setup = () => (
      watchSyncEffect((onCleanup) => onCleanup(() => events.push('cleanup'))),
      () => void events.push('render')
    )
    await renderToString(createSSRApp({ setup }))
    expect(events).toEqual(['render', 'cleanup'])
  })
})

test("optimistic.ts: a component's watcher runs after its parent renders and before it does", async () => {
  const [inner, outer, events] = [ref(0), ref(0), []]
  const Child = {
    setup: () => (watch(inner, () => events.push('watcher')), () => void events.push(`child ${inner.value}`)),
  }
  render('<Parent />', () => ({}), { Parent: () => (events.push(`parent ${outer.value}`), h(Child)) })
  events.length = 0
  inner.value++
  outer.value++
  await nextTick()
  expect(events).toEqual(['parent 1', 'watcher', 'child 1'])
})
