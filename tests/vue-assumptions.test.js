// What the package assumes about Vue. If a new Vue fails here, start from the function or file named.
import { describe, expect, test } from 'vitest'
import {
  computed,
  createSSRApp,
  customRef,
  effect,
  effectScope,
  getCurrentInstance,
  guardReactiveProps,
  h,
  isReadonly,
  isRef,
  inject,
  markRaw,
  nextTick,
  reactive,
  readonly,
  ref,
  shallowReactive,
  shallowReadonly,
  shallowRef,
  ssrContextKey,
  toRaw,
  toRef,
  useModel,
  watch,
  watchSyncEffect,
  withMemo,
} from 'vue'
import { renderToString } from 'vue/server-renderer'
import {
  cachedComputed,
  asOneUpdate,
  isDirty,
  isMarkedRaw,
  isVueFlag,
  livePropsPrototype,
  RAW_FLAG,
  READONLY_FLAG,
  rowFlag,
  uncachedComputed,
  wrapLike,
} from '../src/reactivity/internals.ts'
import { hasOwnSetter, isReadonlyProperty, isReadonlyProxy, withoutReadonly } from '../src/reactivity/refs.ts'
import { isRenderDue, isTrackedByRender, isTracking } from '../src/reactivity/subscribers.ts'
import {
  collectRefInArray,
  isLeaving,
  isLooselyEqual,
  isTemplateComment,
  isUsedByVapor,
  keepMounted,
  memoOf,
  modelOf,
  nodesOf,
  parentNodeOf,
  renderingInstance,
  slotsOf,
  suspendedContentOf,
} from '../src/reactivity/vnodes.ts'
import { afterThisRender } from '../src/reactivity/timing.ts'
import { inScope, render } from './support/helpers.js'

describe('internals.ts, refs.ts and subscribers.ts', () => {
  test('the flags are those that Vue reads', () => {
    const [raw, asked] = [{}, []]
    expect(toRaw({ [RAW_FLAG]: raw })).toBe(raw)
    expect(isReadonly({ [READONLY_FLAG]: true })).toBe(true)
    for (const inspect of [isRef, isReadonly, toRaw])
      inspect(new Proxy({}, { get: (_, name) => void asked.push(name) }))
    expect(asked.map(isVueFlag)).toEqual([true, true, true])
  })

  test('rowFlag keeps an object out of reactive(), and lets a deep watcher into it', () => {
    const shown = reactive({ n: 0 })
    const row = new Proxy({ shown }, { get: (fields, name) => (isVueFlag(name) ? rowFlag(name) : fields[name]) })
    let calls = 0
    inScope(() => watch(ref(row), () => calls++, { deep: true, flush: 'sync' }))
    shown.n++
    expect([reactive(row) === row, toRaw(row) === row, calls]).toEqual([true, true, 1])
    expect([row, readonly({})].map(isReadonlyProxy)).toEqual([false, true])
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

  test('asOneUpdate makes one update, also when it throws', () => {
    const count = ref(0)
    const seen = []
    inScope(() => watchSyncEffect(() => seen.push(count.value)))
    asOneUpdate(() => (count.value++, count.value++))
    expect(() => asOneUpdate(() => (count.value++, null.missing))).toThrow(TypeError)
    count.value++
    expect(seen).toEqual([0, 2, 3, 4])
  })

  test('isTrackedByRender is true in a render, and never inside a computed', () => {
    const probe = shallowRef()
    let answers
    const Child = () => {
      const instance = getCurrentInstance()
      answers = [isTrackedByRender(probe, instance), computed(() => isTrackedByRender(probe, instance)).value]
    }
    render('<Child />', () => ({}), { Child })
    expect(answers).toEqual([true, false])
  })

  test('isTracking is true in an effect and in a computed, and nowhere else', () => {
    let inEffect
    inScope(() => effect(() => (inEffect = isTracking())))
    expect([inEffect, computed(isTracking).value, isTracking()]).toEqual([true, true, false])
  })

  test('cachedComputed does not run again on the server', async () => {
    let runs = 0
    function setup() {
      const [source, other] = [ref(0), ref(0)]
      const counted = cachedComputed(() => (runs++, source.value))
      return () => String([counted.value, other.value++, counted.value, source.value++, counted.value])
    }
    expect([await renderToString(createSSRApp({ setup })), runs]).toEqual(['0,0,0,0,1', 2])
  })

  test('uncachedComputed is a ref that runs on every read', () => {
    let count = 0
    const make = (isWritable) =>
      uncachedComputed(
        () => count++,
        (value) => (count = value),
        isWritable,
      )
    const writable = make(true)
    writable.value = 5
    expect([writable.value, writable.value, isRef(writable), 'effect' in writable]).toEqual([5, 6, true, true])
    expect([isReadonly(writable), isReadonly(make(false))]).toEqual([false, true])
  })

  test('withoutReadonly gives what readonly was given', () => {
    const state = reactive({})
    expect([withoutReadonly(readonly(state)) === state, withoutReadonly(state) === state]).toEqual([true, true])
  })

  test('isMarkedRaw knows markRaw', () => {
    expect([markRaw({}), {}].map(isMarkedRaw)).toEqual([true, false])
  })

  test('isReadonlyProperty knows a toRef of props or of read-only state', () => {
    let answers
    const setup = (props) => {
      const objects = [props, getCurrentInstance().props, readonly({ a: 1 }), reactive({ a: 1 })]
      answers = [...objects.map((object) => toRef(object, 'a')), ref()].map(isReadonlyProperty)
      return () => null
    }
    render('<Child />', () => ({}), { Child: { props: ['a'], setup } })
    expect(answers).toEqual([true, true, true, false, false])
  })

  test('isRenderDue is true from a change above a component until its render', async () => {
    const count = ref(0)
    let instance
    render('<p>{{ count }}<Child /></p>', () => ({ count }), { Child: () => void (instance = getCurrentInstance()) })
    const answers = [isRenderDue(instance), (count.value++, isRenderDue(instance))]
    await nextTick()
    expect([...answers, isRenderDue(instance)]).toEqual([false, true, false])
  })
})

describe('vnodes.ts', () => {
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

  test('isTemplateComment and modelOf know what the compiler makes', () => {
    let nodes
    const Child = (_, { slots }) => (nodes = slots.default())
    const template =
      '<Child><!-- note --><i v-if="!chosen" /><select v-model="chosen" /><input v-model="chosen" /></Child>'
    render(template, () => ({ chosen: ref('a') }), { Child })
    expect(nodes.map(isTemplateComment)).toEqual([true, false, false, false])
    expect(nodes.map((node) => modelOf(node)?.value)).toEqual([undefined, undefined, 'a', undefined])
  })

  test('modelOf finds the directive of a checkbox and of a bound type, and suspendedContentOf both slots', () => {
    let nodes
    const Child = (_, { slots }) => void (nodes = slots.default())
    const template = `<Child>
      <input v-model="chosen" type="checkbox" /><input v-model="chosen" :type="chosen" />
      <Suspense><b /><template #fallback><i /></template></Suspense>
    </Child>`
    render(template, () => ({ chosen: ref('a') }), { Child })
    const [checkbox, bound, suspense] = nodes.filter(({ type }) => typeof type !== 'symbol')
    expect([modelOf(checkbox).value, modelOf(bound).value]).toEqual(['a', 'a'])
    expect(suspendedContentOf(suspense).map(({ type }) => type)).toEqual(['b', 'i'])
    expect(suspendedContentOf(checkbox)).toBeUndefined()
  })

  test('slotsOf spares a render only if the slots are stable', async () => {
    const [count, renders] = [ref(0), []]
    const Inner = (_, { slots }) => slots.default()
    const innerWith = (isStable) =>
      h(
        Inner,
        null,
        slotsOf(() => (renders.push(isStable), []), isStable),
      )
    render('<Child />', () => ({}), { Child: () => [count.value, innerWith(true), innerWith(false)] })
    count.value++
    await nextTick()
    expect(renders).toEqual([true, false, false])
  })

  test('renderingInstance gives the component that renders', () => {
    let answers
    render('<Child />', () => ({}), { Child: () => void (answers = [renderingInstance(), getCurrentInstance()]) })
    expect(answers[0]).toBe(answers[1])
  })

  test('parentNodeOf gives the parent once there is one', () => {
    let [instance, early] = []
    const Child = () => ((instance = getCurrentInstance()), (early = parentNodeOf(instance)), h('i'))
    const page = render('<p><Child /></p>', () => ({}), { Child })
    expect([early, parentNodeOf(instance) === page.element]).toEqual([undefined, true])
  })

  test('isLeaving is true inside a leave transition', async () => {
    const isShown = ref(true)
    const template = `<TransitionGroup tag="p" :css="false" @leave="(node, done) => {}">
      <b v-if="isShown" key="b"><i /></b>
    </TransitionGroup>`
    const node = render(template, () => ({ isShown })).find('i').element
    const before = isLeaving(node)
    isShown.value = false
    await nextTick()
    expect([before, isLeaving(node)]).toEqual([false, true])
  })

  test('isLooselyEqual compares as v-model does', () => {
    const answers = [
      isLooselyEqual(1, '1'),
      isLooselyEqual({ a: 1, b: 2 }, { b: 2, a: 1 }),
      isLooselyEqual({ a: 1 }, {}),
    ]
    expect(answers).toEqual([true, true, false])
  })

  test('memoOf finds where a memo is cached', () => {
    let found
    const Child = {
      render(_, cache) {
        const vnode = withMemo([], () => h('p'), cache, 3)
        found = [memoOf(vnode).cache === cache, memoOf(vnode).index, memoOf(h('p'))]
        return vnode
      },
    }
    render('<Child />', () => ({}), { Child })
    expect(found).toEqual([true, 3, undefined])
  })

  test('collectRefInArray makes an array of a ref, and nodesOf finds the nodes', () => {
    let instance
    const Child = (_, { slots }) => {
      instance = getCurrentInstance()
      return slots.default().map((vnode) => (collectRefInArray(vnode, instance), vnode))
    }
    const page = render('<p><Child><b ref="all" /><i ref="all" /></Child><u /></p>', () => ({}), { Child })
    const tags = (nodes) => nodes.flatMap((node) => node.localName ?? []).sort()
    expect([tags(page.vm.$refs.all), tags(nodesOf(instance))]).toEqual([
      ['b', 'i'],
      ['b', 'i'],
    ])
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

describe('stage.ts', () => {
  test('an effect with a scheduler is told of a change without running its computed', () => {
    const source = ref(0)
    let [told, runs] = [0, 0]
    const step = computed(() => (runs++, source.value))
    const runner = inScope(() => effect(() => step.value, { scheduler: () => told++ }))
    source.value++
    expect([told, runs, isDirty(runner.effect), runs]).toEqual([1, 1, true, 2])
  })

  test('an effect is told when its scope stops', () => {
    const scope = effectScope()
    let stops = 0
    scope.run(() => effect(() => {}, { onStop: () => stops++ }))
    scope.stop()
    expect(stops).toBe(1)
  })

  test('a server render provides its context', async () => {
    const setup = () =>
      (
        (context) => () =>
          typeof context
      )(inject(ssrContextKey))
    expect(await renderToString(createSSRApp({ setup }))).toBe('object')
  })
})

test("useElementBindings.ts: a component's watcher runs after its parent renders and before it does", async () => {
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

test('timing.ts: a watcher that a render triggers runs before the post watchers', async () => {
  const [count, events] = [ref(0), []]
  inScope(() => watch(count, () => events.push('post'), { flush: 'post' }))
  const onVnodeBeforeUpdate = () => afterThisRender(() => events.push(page.text()))
  const page = render('<Child />', () => ({}), { Child: () => h('p', { onVnodeBeforeUpdate }, count.value) })
  count.value++
  await nextTick()
  expect(events).toEqual(['1', 'post'])
})

test('isUsedByVapor reads the mark of the component whose template is rendered on the server', async () => {
  const Child = {
    setup() {
      const text = String(isUsedByVapor(getCurrentInstance()))
      return () => text
    },
  }
  const renderUnder = (marks) => renderToString(createSSRApp({ ...marks, render: () => h('p', h(Child)) }))
  expect([await renderUnder({ __vapor: true }), await renderUnder({})]).toEqual(['<p>true</p>', '<p>false</p>'])
})
